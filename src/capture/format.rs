//! What the reader of each format provides.

use super::caveat::Caveat;
use super::collector::Collector;
use super::fault::Outcome;
use crate::{Frequency, Time};

/// A file of any format, read as far as its first levels.
pub(super) struct Opened {
    /// `None` when times are exact.
    pub sample_rate: Option<Frequency>,
    /// It divides every time.
    pub step: Time,
    pub caveats: Vec<Caveat>,
    pub body: Box<dyn Body>,
}

/// The part of a file that holds the levels.
pub(super) trait Body {
    /// Hands every time and level to `collector`.
    fn read(&mut self, collector: &mut Collector) -> Outcome;
}
