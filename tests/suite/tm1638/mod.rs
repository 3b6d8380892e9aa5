//! The TM1638.

pub mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
