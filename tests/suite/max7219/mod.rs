//! The MAX7219, on digits and on matrices.

mod bus;
mod display;
pub mod host;
mod published_driver;
mod rules;
pub mod samples;
mod wrong_pictures;
