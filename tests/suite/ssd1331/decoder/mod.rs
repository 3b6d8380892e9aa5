//! The reference decoder, driven by scripted waveforms.

mod blank;
mod drawing;
mod host;
mod late_start;
mod picture;
mod power;
mod published_driver;
mod real_hosts;
mod rules;
mod sampled;
mod scrolling;
