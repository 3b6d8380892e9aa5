//! Whoever watches a run: the terminal, or the live page.

use crate::rules::LogEntry;
use crate::{Result, Time};

/// Hears how a run is going.
pub(crate) trait Listener: Send + Sync {
    /// Something that was assumed or repaired, in one sentence.
    fn note(&self, text: &str);

    /// New lines of `--log`.
    fn log(&self, entries: &[LogEntry]) -> Result<()>;

    /// The run `name` has reached `now`, which is `share` of the whole; 0 if that is not known.
    fn progress(&self, name: &str, now: Time, share: f32);

    /// No more progress will come.
    fn finished(&self);
}
