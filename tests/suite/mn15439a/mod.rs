//! The MN15439A.

mod decoder;
#[cfg(feature = "rtl")]
mod rtl;
pub mod samples;
