//! The reference decoder, driven by scripted waveforms.

mod display;
pub mod host;
mod memory;
pub(super) mod rules;
