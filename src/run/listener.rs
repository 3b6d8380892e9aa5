//! Whoever follows a run: the terminal, or the live page.

use std::path::Path;

use crate::{Result, Time};

/// Hears how a run is going. What it has no use for is dropped.
pub(crate) trait Listener: Send + Sync {
    /// Something that was assumed, in one sentence. It will be in the report too.
    fn note(&self, _text: &str) {}

    /// What the design prints.
    fn printed(&self, _text: &str) {}

    /// The design has opened `file`, or has tried to.
    fn opened(&self, _file: &Path, _is_written: bool) {}

    /// New lines of `--log`, each with its end.
    fn log(&self, _lines: &str) -> Result<()> {
        Ok(())
    }

    /// The run `name` has reached `now`, which is `share` of the whole; 0 if that is not known.
    fn progress(&self, _name: &str, _now: Time, _share: f32) {}

    /// No more progress will come.
    fn finished(&self) {}
}

/// For a run that the user did not ask for.
pub(super) struct Nobody;

impl Listener for Nobody {}

/// For a run from Rust, where the test harness keeps what is printed.
pub(super) struct TestOutput;

impl Listener for TestOutput {
    fn printed(&self, text: &str) {
        eprint!("{text}");
    }

    fn log(&self, lines: &str) -> Result<()> {
        eprint!("{lines}");
        Ok(())
    }
}
