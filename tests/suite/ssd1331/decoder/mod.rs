//! The reference decoder, driven by scripted waveforms.

mod blank;
mod drawing;
pub mod host;
mod late_start;
mod picture;
mod power;
mod published_driver;
mod real_hosts;
pub(super) mod rules;
mod sampled;
mod scrolling;
