//! Shows what a small display would show, from nothing but its pins.

pub mod capture;
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "rtl")]
pub mod designs;
pub mod device;
pub mod frame;
pub mod pins;
pub mod rules;
pub mod sim;

mod bus;
mod error;
mod output;
mod wiring;

pub use error::{Error, Result};
pub use frame::Frame;
pub use pins::{Frequency, Time};
