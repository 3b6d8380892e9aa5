//! The DLG2416.

pub mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
