//! What moves the pins in a run: a design of the user's, a capture, or a bundled design.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::values::{ClockRate, Pair, ResetCycles, ResetInput};
use crate::capture::TimeUnit;
#[cfg(feature = "rtl")]
use crate::designs::scene::{Scene, Shows};
use crate::device::Device;
use crate::sim::Source;
use crate::{Frequency, Result, Time};

/// What moves the pins.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "command")]
#[non_exhaustive]
pub enum PinSource {
    /// As `pinframe sim`.
    #[serde(rename = "sim")]
    Simulation(Simulation),
    /// As `pinframe decode`.
    #[serde(rename = "decode")]
    CaptureFile(CaptureFile),
    /// As `pinframe render`.
    #[serde(rename = "render")]
    BundledDesign(BundledDesign),
}

macro_rules! pin_sources {
    ($($kind:ident)*) => {$(
        impl From<$kind> for PinSource {
            fn from(pin_source: $kind) -> Self {
                Self::$kind(pin_source)
            }
        }
    )*};
}
pin_sources!(Simulation CaptureFile BundledDesign);

impl PinSource {
    /// Of a bundled design, which is also what its device is called.
    pub(super) fn design_name(&self) -> Option<&str> {
        if let Self::BundledDesign(design) = self { Some(&design.name) } else { None }
    }
}

/// The user's own design.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Simulation {
    /// Source files, or folders that hold them.
    pub files: Vec<PathBuf>,
    /// `--file-list`
    #[serde(rename = "file-list")]
    pub file_lists: Vec<PathBuf>,
    /// `--top`
    pub top: Option<String>,
    /// `-I`
    #[serde(rename = "include")]
    pub includes: Vec<PathBuf>,
    /// `-D`
    #[serde(rename = "define")]
    pub defines: Vec<String>,
    /// `--param`
    #[serde(rename = "param")]
    pub parameters: Vec<Pair>,
    /// `--clock`
    #[serde(rename = "clock")]
    pub clocks: Vec<ClockRate>,
    /// `--reset`
    pub reset: Option<ResetInput>,
    /// `--reset-cycles`
    pub reset_cycles: Option<ResetCycles>,
    /// `--patience`
    pub patience: Option<Time>,
}

impl Simulation {
    pub(crate) fn source(&self) -> Source {
        let source = self.top.as_deref().map_or_else(Source::default, Source::new);
        let source = self.file_lists.iter().fold(source, Source::list);
        let source = self.files.iter().fold(source, Source::file);
        let source = self.includes.iter().fold(source, Source::include);
        let source = self.defines.iter().map(String::as_str).fold(source, Source::define);
        self.parameters.iter().fold(source, |source, it| source.parameter(&it.name, &it.value))
    }
}

/// A waveform file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct CaptureFile {
    /// The file, or `-` for standard input.
    #[serde(rename = "capture")]
    pub path: PathBuf,
    /// `--running`
    pub running: bool,
    /// `--at`
    pub at: Option<Time>,
    /// `--sample-rate`
    pub sample_rate: Option<Frequency>,
    /// `--time-unit`
    pub time_unit: Option<TimeUnit>,
}

/// One of the designs that `pinframe list` names.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct BundledDesign {
    /// Its name.
    #[serde(rename = "design")]
    pub name: String,
    /// `--image`
    pub image: Option<PathBuf>,
    /// `--text`
    pub text: Option<String>,
}

impl BundledDesign {
    #[cfg(feature = "rtl")]
    pub(super) fn scene(&self) -> Result<&'static Scene> {
        Scene::named(&self.name, Shows::given(self.image.is_some(), self.text.is_some()))
    }

    /// Its name as `pinframe list` spells it, and its display.
    pub(super) fn display(&self) -> Result<(&'static str, Box<dyn Device>)> {
        #[cfg(feature = "rtl")]
        return self.scene().map(|scene| (scene.name, (scene.device)()));
        #[cfg(not(feature = "rtl"))]
        Err(no_bundled_designs())
    }
}

#[cfg(not(feature = "rtl"))]
pub(crate) fn no_bundled_designs() -> crate::Error {
    let why =
        "this pinframe was built without the bundled designs; install it with the default features";
    crate::Error::Input(why.to_owned())
}
