//! The reference decoder, driven by scripted waveforms.

mod cut_input;
mod host;
mod picture;
mod rules;
