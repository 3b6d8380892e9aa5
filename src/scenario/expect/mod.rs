//! What a run must show: pictures and entries of the state, at its end, at a time or over a span.

mod check;
mod state;
mod unmet;
mod watched;
mod when;

use std::path::{Path, PathBuf};

use super::flags::Common;
use crate::device::{Device, Monitor};
use crate::{Error, Result, Time};
use check::{Check, Wanted};
use unmet::Evidence;
use watched::{Checks, Watched};
use when::When;

pub(crate) use state::brief;
pub(crate) use unmet::Unmet;

/// Refuses the value of an `--expect`, whose path counts from `folder`, if its time is misspelt.
pub(super) fn check_picture(argument: &str, folder: &Path) -> Result<()> {
    check::split_picture(Path::new(argument), folder).map(drop)
}

/// The same for an `--expect-state`.
pub(super) fn check_state(argument: &str) -> Result<()> {
    check::split_value(argument).map(drop)
}

/// Every `--expect` and `--expect-state` of a run.
pub(super) struct Expectations {
    checks: Checks,
    is_test: bool,
}

impl Expectations {
    pub(super) fn open(flags: &Common) -> Result<Self> {
        let pictures = flags.expect.iter().map(|argument| Check::picture(argument, flags.as_test));
        let states = flags.expect_state.iter().map(|(key, value)| Check::state(key, value));
        let checks = pictures.chain(states).collect::<Result<_>>()?;
        Ok(Self { checks: Checks::new(checks), is_test: flags.as_test })
    }

    /// The files of the expected pictures, but for those that the run has missed.
    pub(super) fn fixtures(&self) -> Vec<PathBuf> {
        let path = |check: &Check| match &check.wanted {
            Wanted::Picture { path, .. } if check.miss.is_none() => Some(path.clone()),
            _ => None,
        };
        self.checks.lock().iter().filter_map(path).collect()
    }

    /// The run must be played on the display that this returns.
    pub(super) fn watch(&self, display: Box<dyn Device>) -> Box<dyn Device> {
        if self.checks.lock().iter().all(|check| check.when == When::End) {
            return display;
        }
        Box::new(Watched::new(display, self.checks.clone()))
    }

    /// Refuses an expectation that a run which ends at `end` does not reach.
    pub(super) fn check_reached(&self, end: Time) -> Result<()> {
        match self.checks.lock().iter().find(|check| check.when.latest() > end) {
            Some(check) => Err(Error::Input(format!(
                "{} is expected {}, but the run ends at {end}; run for longer, or expect it earlier",
                check.name(),
                check.when
            ))),
            None => Ok(()),
        }
    }

    /// Takes the last look, and returns whether all were met.
    pub(super) fn conclude(&self, monitor: &Monitor) -> Result<bool> {
        let end = monitor.now();
        self.check_reached(end)?;
        let mut checks = self.checks.lock();
        for check in checks.iter_mut().filter(|check| check.when.covers_end(end)) {
            check.look(monitor.device(), end);
        }
        assert!(checks.iter().all(|check| check.has_looked), "the run was played unwatched");
        Ok(checks.iter().all(|check| check.miss.is_none()))
    }

    /// Whether the picture with which a concluded run ends, at `end`, is one that was expected.
    pub(super) fn foresaw_last_picture(&self, end: Time) -> bool {
        self.checks.lock().iter().any(|check| {
            matches!(check.wanted, Wanted::Picture { .. })
                && check.when.covers_end(end)
                && check.miss.is_none()
        })
    }

    /// What a concluded run did not meet. Its pictures are named after `beside`, and spare `inputs`.
    pub(super) fn unmet(&self, beside: &Path, inputs: &[&Path]) -> Result<Vec<Unmet>> {
        let mut unmet = Vec::new();
        for check in self.checks.lock().iter() {
            let Some(miss) = &check.miss else { continue };
            let ending = match unmet.len() {
                0 => "png".to_owned(),
                earlier => format!("{}.png", earlier + 1),
            };
            let keeps_actual = self.is_test || check.when != When::End;
            let evidence = Evidence { beside: beside.with_extension(ending), inputs, keeps_actual };
            unmet.push(Unmet::new(check, miss, &evidence)?);
        }
        Ok(unmet)
    }
}
