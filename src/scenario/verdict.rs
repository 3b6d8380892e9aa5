//! How a run ended.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::expect::Unmet;
use super::paths::refuse_overwrite;
use super::request::Request;
use crate::Result;
use crate::device::{Monitor, Report};
use crate::sim::Seed;

/// How a run ended. Its JSON is the report with a few more keys.
pub(crate) struct Verdict {
    pub(crate) name: &'static str,
    pub(crate) report: Report,
    pub(crate) picture: PathBuf,
    /// The picture that the run would give without its cause.
    pub(crate) cured: Option<PathBuf>,
    /// The files of the expected pictures that were seen.
    pub(crate) met: Vec<PathBuf>,
    pub(crate) unmet: Vec<Unmet>,
    /// Of a simulation that failed.
    pub(crate) seed: Option<Seed>,
}

impl Verdict {
    /// Judges a run whose `monitor` is finished, and writes the picture unless it is an animation.
    pub(super) fn judge(request: &Request, monitor: &Monitor, seed: Option<Seed>) -> Result<Self> {
        let (report, passed) = Self::weigh(request, monitor)?;
        Self::write_pictures(request, monitor, report, seed.filter(|_| !passed))
    }

    /// [`Self::judge`] for a capture. The memory that diagnosis needed is free again for the pictures.
    pub(super) fn judge_capture(request: &Request, mut monitor: Monitor) -> Result<Self> {
        let (report, _) = Self::weigh(request, &monitor)?;
        monitor.forget_changes();
        Self::write_pictures(request, &monitor, report, None)
    }

    fn write_pictures(
        request: &Request,
        monitor: &Monitor,
        report: Report,
        seed: Option<Seed>,
    ) -> Result<Self> {
        let (name, picture) = (request.name, request.picture.clone());
        if request.flags.animate.is_none() {
            request.draw(monitor).save(&picture)?;
        }
        // Beside /dev/null is no place for a picture.
        let beside = if picture.is_file() { &picture } else { Path::new(name) };
        let inputs: Vec<_> = request.inputs.iter().map(PathBuf::as_path).collect();
        let unmet = request.expectations.unmet(beside, &inputs)?;
        let met = request.expectations.fixtures();
        let mut cured = None;
        if let Some(decoding) = report.cured()
            && picture.is_file()
        {
            let path = picture.with_extension("cured.png");
            refuse_overwrite(&path, &inputs)?;
            request.look().draw(&*decoding.device, decoding.now).save(&path)?;
            cured = Some(path);
        }
        Ok(Self { name, report, picture, cured, met, unmet, seed })
    }

    /// The report, and whether the run passed.
    fn weigh(request: &Request, monitor: &Monitor) -> Result<(Report, bool)> {
        let all_met = request.expectations.conclude(monitor)?;
        let mut report = request.flags.apply_waivers(monitor.report());
        if request.expectations.foresaw_last_picture(monitor.now()) {
            report = report.allow("*.never-lit");
        }
        let passed = all_met && report.passed();
        Ok((report, passed))
    }

    /// Whether [`Self::judge`] would pass the run. This writes nothing.
    pub(super) fn passes(request: &Request, monitor: &Monitor) -> Result<bool> {
        Self::weigh(request, monitor).map(|(_, passed)| passed)
    }

    pub(crate) fn passed(&self) -> bool {
        self.report.passed() && self.unmet.is_empty()
    }

    pub(crate) fn to_json(&self) -> Value {
        let mut json = json!(self.report);
        json["passed"] = self.passed().into();
        json["picture"] = self.picture.display().to_string().into();
        if let Some(cured) = &self.cured {
            json["cured"] = cured.display().to_string().into();
        }
        if let Some(mismatch) = self.unmet.iter().find(|unmet| unmet.difference.is_some()) {
            json["mismatch"] = json!(mismatch);
        }
        if !self.unmet.is_empty() {
            json["unmet"] = json!(self.unmet);
        }
        if let Some(seed) = self.seed {
            json["seed"] = seed.number().into();
        }
        json
    }
}
