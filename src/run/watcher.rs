//! What follows one device while a run is played.

use std::ops::RangeInclusive;

use crate::device::Device;
use crate::{Result, Time};

/// Is shown its device at the moments that it asks for, after any change of the pins at that instant.
pub(super) trait Watcher {
    /// The next stretch of time that it wants to see, from `now` on.
    fn next_span(&self, now: Time) -> Option<RangeInclusive<Time>>;

    fn look(&mut self, display: &dyn Device, now: Time) -> Result<()>;
}
