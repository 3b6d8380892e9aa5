//! The reference decoder, driven by scripted waveforms.
