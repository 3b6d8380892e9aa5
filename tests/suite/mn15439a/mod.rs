//! The MN15439A.

pub mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
