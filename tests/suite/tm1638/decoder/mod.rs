//! The reference decoder, driven by scripted waveforms.

mod captures;
mod display;
mod host;
mod keys;
mod rules;
