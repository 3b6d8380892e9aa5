//! Seven-segment digits on a design's own pins.

mod host;
mod picture;
mod ports;
mod rules;
pub mod samples;
