//! What describes a run. With serde, its keys are those of a test in `pinframe.toml`, and each value is text.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::pin_source::PinSource;
use super::values::{
    AnimationLength, Detail, DeviceChoice, Pair, PinChoice, Press, Rotation, SeedChoice, Sending,
    Setting, Style,
};
use crate::device::{Device, Report};
use crate::rules::Log;
use crate::sim::TraceSpan;
use crate::{Frame, Time};

/// One run. Each field names the flag that sets it, and what is left out has that flag's default.
///
/// With several devices, `NAME:` before a pin, an option, a key or an expectation says whose it is.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spec {
    /// What moves the pins.
    #[serde(flatten)]
    pub pin_source: PinSource,
    /// `--device`. A bundled design brings its own.
    #[serde(default, rename = "device")]
    pub devices: Vec<DeviceChoice>,
    /// `--pin`
    #[serde(default, rename = "pin")]
    pub pins: Vec<PinChoice>,
    /// `--option`
    #[serde(default, rename = "option")]
    pub options: Vec<Pair>,
    /// What is done to a design. A capture takes none.
    #[serde(flatten)]
    pub stimulus: Stimulus,
    /// What it takes to pass.
    #[serde(flatten)]
    pub criteria: Criteria,
    /// What is written.
    #[serde(flatten)]
    pub products: Products,
}

impl Spec {
    /// A run of `pin_source` with every default, and no device yet.
    pub fn new(pin_source: impl Into<PinSource>) -> Self {
        Self {
            pin_source: pin_source.into(),
            devices: Vec::new(),
            pins: Vec::new(),
            options: Vec::new(),
            stimulus: Stimulus::default(),
            criteria: Criteria::default(),
            products: Products::default(),
        }
    }

    /// The files that it would read now, fixtures aside.
    pub(crate) fn sources(&self) -> Vec<PathBuf> {
        let files = match &self.pin_source {
            PinSource::Simulation(design) => design.source().files(),
            PinSource::CaptureFile(capture) => vec![capture.path.clone()],
            PinSource::BundledDesign(design) => Vec::from_iter(design.image.clone()),
        };
        [files, self.stimulus.files_sent()].concat()
    }
}

/// What is done to a design, and for how long.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stimulus {
    /// `--seed`
    pub seed: Option<SeedChoice>,
    /// `--set`
    #[serde(rename = "set")]
    pub settings: Vec<Setting>,
    /// `--press`
    #[serde(rename = "press")]
    pub presses: Vec<Press>,
    /// `--send`
    #[serde(rename = "send")]
    pub sendings: Vec<Sending>,
    /// `--for`
    #[serde(rename = "for")]
    pub duration: Option<Time>,
}

impl Stimulus {
    pub(super) fn files_sent(&self) -> Vec<PathBuf> {
        self.sendings.iter().filter_map(Sending::file).cloned().collect()
    }
}

/// What it takes to pass, beyond the devices' rules.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Criteria {
    /// `--expect`: each is `PNG[@WHEN]`.
    #[serde(rename = "expect")]
    pub pictures: Vec<PathBuf>,
    /// `--expect-state`
    #[serde(rename = "expect-state")]
    pub states: Vec<Pair>,
    /// `--expect-port`
    #[serde(rename = "expect-port")]
    pub ports: Vec<Pair>,
    /// `--allow`
    pub allow: Vec<String>,
    /// `--deny-warnings`
    pub deny_warnings: bool,
}

impl Criteria {
    /// `report` with the waivers and the strictness that are asked for.
    pub(crate) fn weigh(&self, report: Report) -> Report {
        let report = self.allow.iter().fold(report, |report, pattern| report.allow(pattern));
        if self.deny_warnings { report.deny_warnings() } else { report }
    }
}

/// What a run writes, and how it is drawn.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Products {
    /// `--output`
    #[serde(rename = "output")]
    pub picture: Option<PathBuf>,
    /// `--style`
    pub style: Style,
    /// `--rotate`
    pub rotate: Rotation,
    /// `--animate`
    pub animate: Option<AnimationLength>,
    /// `--vcd`
    pub vcd: Option<PathBuf>,
    /// `--trace`
    pub trace: Option<PathBuf>,
    /// `--trace-span`
    #[serde(rename = "trace-span")]
    pub trace_span: Option<TraceSpan>,
    /// `--log`
    pub log: Option<Detail>,
}

impl Products {
    /// A raw frame is never turned, since fixtures hold it.
    pub(crate) fn draw(&self, display: &dyn Device, now: Time) -> Frame {
        match self.style {
            Style::Raw => display.raw_frame(now),
            Style::Panel => display.panel_frame(now).turned_clockwise(self.rotate as u32),
        }
    }

    pub(super) fn log_level(&self) -> Log {
        match self.log {
            None => Log::Off,
            Some(Detail::Commands) => Log::Commands,
            Some(Detail::Bytes) => Log::Bytes,
        }
    }
}
