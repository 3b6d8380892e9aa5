//! The reference decoder, driven by scripted waveforms.

mod display;
mod host;
mod memory;
mod rules;
