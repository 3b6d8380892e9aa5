//! The TM1638.

mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
