//! Waveform files: reads VCD, FST, sigrok sessions and CSV as pin changes, and writes VCD.
//!
//! Start with [`Capture::builder`].

mod builder;
mod caveat;
mod collector;
mod csv;
mod detect;
mod fault;
mod foreign;
mod format;
mod fst;
mod hierarchy;
mod options;
mod playback;
mod session;
mod source;
mod text;
mod ticks;
mod time_unit;
mod timebase;
mod vcd;

pub use builder::CaptureBuilder;
pub use caveat::Caveat;
pub use options::Options;
pub use playback::{Capture, Summary};
pub use time_unit::TimeUnit;
pub use vcd::VcdWriter;
