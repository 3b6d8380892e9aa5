//! The HT16D35A.

mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
