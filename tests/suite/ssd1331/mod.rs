//! The SSD1331.

pub mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
