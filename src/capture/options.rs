//! What the user adds to a waveform file.

use super::time_unit::TimeUnit;
use crate::Frequency;

/// What a waveform file may not say itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Pairs of a pin and its signal, as `--pin PIN=SIGNAL` gives them. Other pins are matched by name.
    pub pins: Vec<(String, String)>,
    /// The rate at which the pins were sampled, for a file that does not state it.
    pub sample_rate: Option<Frequency>,
    /// The unit of the file's times, for a file that does not state it.
    pub time_unit: Option<TimeUnit>,
}
