//! The reference decoder, driven by scripted waveforms.

mod captures;
mod effects;
pub(super) mod host;
mod picture;
mod reads;
pub(super) mod rules;
