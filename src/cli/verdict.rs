//! What every command does around a run: checks the flags first, and judges and reports after.

use std::path::{Path, PathBuf};

use image::ImageFormat;
use serde::Serialize;
use serde_json::Value;
use wildmatch::WildMatch;

use super::args::{Common, Detail, Style};
use super::console;
use crate::device::{self, Device, Monitor, Report};
use crate::rules::Log;
use crate::sim::Seed;
use crate::{Error, Frame, Result};

/// One run's flags, checked before any time is spent.
pub(super) struct Request<'a> {
    pub(super) name: &'static str,
    pub(super) flags: &'a Common,
    pub(super) picture: PathBuf,
    expected: Option<Frame>,
}

/// How a run ended. Its JSON is the report with a few more keys.
pub(super) struct Verdict {
    name: &'static str,
    report: Report,
    picture: PathBuf,
    mismatch: Option<Mismatch>,
    /// Of a simulation that failed.
    seed: Option<Seed>,
}

#[derive(Serialize)]
struct Mismatch {
    pixels: usize,
    message: String,
    difference: String,
}

impl<'a> Request<'a> {
    /// `inputs` are files that no output may overwrite. With `several` runs, `-o` is a folder.
    pub(super) fn new(
        name: &'static str,
        flags: &'a Common,
        inputs: &[&Path],
        several: bool,
    ) -> Result<Self> {
        let file_name = format!("{name}.png");
        let picture = match &flags.output {
            Some(path) if several || path.is_dir() || path.to_string_lossy().ends_with('/') => {
                path.join(file_name)
            }
            Some(path) => path.clone(),
            None => file_name.into(),
        };
        if ImageFormat::from_path(&picture).is_ok_and(|format| format != ImageFormat::Png) {
            return Err(Error::Input(format!(
                "pictures are written as PNG; name {} *.png",
                picture.display()
            )));
        }
        let mut taken: Vec<_> = inputs.iter().copied().chain(flags.expect.as_deref()).collect();
        for output in [Some(picture.as_path()), flags.vcd.as_deref()].into_iter().flatten() {
            refuse_overwrite(output, &taken)?;
            taken.push(output);
        }
        for pattern in &flags.allow {
            let (matcher, devices) = (WildMatch::new_case_insensitive(pattern), device::all());
            if !devices
                .iter()
                .flat_map(|device| device.spec().rules())
                .any(|rule| matcher.matches(rule.name))
            {
                return Err(Error::Input(format!(
                    "--allow {pattern:?} matches no rule; `pinframe list` names them, such as tm1638.PWCLK"
                )));
            }
        }
        Ok(Self {
            name,
            flags,
            picture,
            expected: flags.expect.as_ref().map(Frame::open).transpose()?,
        })
    }

    /// Applies `--option`.
    pub(super) fn configure<V: Device + ?Sized>(&self, device: &mut V) -> Result<()> {
        self.flags.options.iter().try_for_each(|(key, value)| device.set_option(key, value))
    }

    pub(super) fn log(&self) -> Log {
        match self.flags.log {
            None => Log::Off,
            Some(Detail::Commands) => Log::Commands,
            Some(Detail::Bytes) => Log::Bytes,
        }
    }

    /// The display now, in the style asked for.
    pub(super) fn draw<V: Device + ?Sized>(&self, monitor: &Monitor<V>) -> Frame {
        if self.flags.style == Style::Raw { monitor.frame() } else { monitor.panel() }
    }

    /// Judges the end of the run, and writes the picture unless it is an animation.
    pub(super) fn judge<V: Device + ?Sized>(
        &self,
        monitor: &Monitor<V>,
        seed: Option<Seed>,
    ) -> Result<Verdict> {
        if self.flags.animate.is_none() {
            self.draw(monitor).save(&self.picture)?;
        }
        let report =
            self.flags.allow.iter().fold(monitor.report(), |report, pattern| report.allow(pattern));
        let report = if self.flags.deny_warnings { report.deny_warnings() } else { report };
        let mut verdict = Verdict {
            name: self.name,
            report,
            picture: self.picture.clone(),
            mismatch: None,
            seed: None,
        };
        if let Some(difference) =
            self.expected.as_ref().and_then(|expected| monitor.frame().compare(expected))
        {
            // Beside /dev/null is no place for it.
            let beside = if self.picture.is_file() { &self.picture } else { Path::new(self.name) };
            let path = beside.with_extension("diff.png");
            refuse_overwrite(&path, self.flags.expect.as_deref().as_slice())?;
            difference.picture().save(&path)?;
            let (pixels, message) = (difference.count(), difference.to_string());
            verdict.mismatch =
                Some(Mismatch { pixels, message, difference: path.display().to_string() });
        }
        verdict.seed = seed.filter(|_| !verdict.passed());
        Ok(verdict)
    }
}

pub(super) fn refuse_overwrite(output: &Path, others: &[&Path]) -> Result<()> {
    if output == Path::new("-") {
        return Err(Error::Input(
            "pictures and waveforms cannot go to standard output; name a file".to_owned(),
        ));
    }
    let identity = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    let is_device = output.exists() && !output.is_file();
    if !is_device && others.iter().any(|other| identity(other) == identity(output)) {
        let output = output.display();
        return Err(Error::Input(format!(
            "writing {output} would overwrite another file of this run; choose another name"
        )));
    }
    Ok(())
}

impl Verdict {
    pub(super) fn passed(&self) -> bool {
        self.report.passed() && self.mismatch.is_none()
    }

    pub(super) fn to_json(&self) -> Value {
        let mut json = serde_json::json!(self.report);
        json["passed"] = self.passed().into();
        json["picture"] = self.picture.display().to_string().into();
        if let Some(mismatch) = &self.mismatch {
            json["mismatch"] = serde_json::json!(mismatch);
        }
        if let Some(seed) = self.seed {
            json["seed"] = seed.number().into();
        }
        json
    }

    pub(super) fn to_text(&self) -> String {
        let outcome = if self.passed() { "passed" } else { "FAILED" };
        let mut lines = vec![format!("{}: {outcome} after {}", self.name, self.report.duration)];
        lines.extend(self.report.to_string().lines().map(str::to_owned));
        if let Some(Mismatch { message, difference, .. }) = &self.mismatch {
            lines.push(format!("not the expected picture: {message}; see {difference}"));
        }
        let state = self.report.state.as_object().into_iter().flatten();
        lines.push(format!(
            "state: {}",
            state
                .map(|(key, value)| format!("{key}={}", brief(value)))
                .collect::<Vec<_>>()
                .join(" ")
        ));
        lines.push(format!("picture: {}", self.picture.display()));
        lines.extend(self.seed.filter(|&seed| seed != Seed::ZEROS).map(|seed| {
            format!(
                "registers with no reset or initial value started at random: {}, or zero them with 0",
                seed.replay_hint()
            )
        }));
        lines.join("\n  ") + "\n"
    }

    /// Prints it, and returns whether it passed.
    pub(super) fn announce(&self, as_json: bool) -> Result<bool> {
        console::print(&if as_json { format!("{:#}\n", self.to_json()) } else { self.to_text() })?;
        Ok(self.passed())
    }
}

/// A row of booleans as ones and zeros, and anything else as JSON.
fn brief(value: &Value) -> String {
    let digit = |item: &Value| item.as_bool().map(|lit| if lit { '1' } else { '0' });
    value
        .as_array()
        .and_then(|items| items.iter().map(digit).collect())
        .unwrap_or_else(|| value.to_string())
}
