//! The reference decoder, driven by scripted waveforms.

mod cut_input;
pub mod host;
mod picture;
pub(super) mod rules;
