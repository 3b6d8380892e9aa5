//! The DLG2416.

mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
