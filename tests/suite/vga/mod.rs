//! The VGA monitor.

mod dac;
mod example;
mod host;
mod picture;
mod rules;
pub mod samples;
mod start_up;
