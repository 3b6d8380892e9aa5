//! Waveform files: reads VCD, FST, sigrok sessions and CSV as pin changes, and writes VCD.

mod writer;

pub use writer::VcdWriter;
