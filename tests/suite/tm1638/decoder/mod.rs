//! The reference decoder, driven by scripted waveforms.

mod captures;
mod display;
pub mod host;
mod keys;
pub(super) mod rules;
