//! The reference decoder, driven by scripted waveforms.

mod captures;
mod effects;
mod host;
mod picture;
mod reads;
mod rules;
