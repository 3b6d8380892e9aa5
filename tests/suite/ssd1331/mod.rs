//! The SSD1331.

mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
