//! Shows what a small display would show, from nothing but its pins.

pub mod capture;
pub mod device;
pub mod frame;
pub mod pins;
pub mod rules;

mod bus;
mod error;
mod output;
mod wiring;

pub use error::{Error, Result};
pub use frame::Frame;
pub use pins::{Frequency, Time};
