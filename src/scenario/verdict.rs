//! How a run ended.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::expect::Mismatch;
use super::request::Request;
use crate::Result;
use crate::device::{Monitor, Report};
use crate::sim::Seed;

/// How a run ended. Its JSON is the report with a few more keys.
pub(crate) struct Verdict {
    pub(crate) name: &'static str,
    pub(crate) report: Report,
    pub(crate) picture: PathBuf,
    pub(crate) mismatch: Option<Mismatch>,
    /// Of a simulation that failed.
    pub(crate) seed: Option<Seed>,
}

impl Verdict {
    /// Judges the end of the run, and writes the picture unless it is an animation.
    pub(super) fn judge(request: &Request, monitor: &Monitor, seed: Option<Seed>) -> Result<Self> {
        let (name, flags, picture) = (request.name, request.flags, request.picture.clone());
        if flags.animate.is_none() {
            request.draw(monitor).save(&picture)?;
        }
        let report = report(request, monitor);
        // Beside /dev/null is no place for a picture.
        let beside = if picture.is_file() { &picture } else { Path::new(name) };
        let mismatch = match &request.expected {
            Some(expected) => expected.compare(monitor, beside)?,
            None => None,
        };
        let mut verdict = Self { name, report, picture, mismatch, seed: None };
        if !verdict.passed() {
            verdict.seed = seed;
        }
        Ok(verdict)
    }

    /// Whether [`Self::judge`] would pass the run. This writes nothing.
    pub(super) fn passes(request: &Request, monitor: &Monitor) -> bool {
        report(request, monitor).passed()
            && request.expected.as_ref().is_none_or(|expected| expected.is_shown(monitor))
    }

    pub(crate) fn passed(&self) -> bool {
        self.report.passed() && self.mismatch.is_none()
    }

    pub(crate) fn to_json(&self) -> Value {
        let mut json = json!(self.report);
        json["passed"] = self.passed().into();
        json["picture"] = self.picture.display().to_string().into();
        if let Some(mismatch) = &self.mismatch {
            json["mismatch"] = json!(mismatch);
        }
        if let Some(seed) = self.seed {
            json["seed"] = seed.number().into();
        }
        json
    }
}

/// The findings, weighed as `--allow` and `--deny-warnings` say.
fn report(request: &Request, monitor: &Monitor) -> Report {
    let mut report = monitor.report();
    for pattern in &request.flags.allow {
        report = report.allow(pattern);
    }
    if request.flags.deny_warnings { report.deny_warnings() } else { report }
}
