//! What a stage finds.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::Error;

/// One thing that makes a stage red.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Hazard {
    /// What a waiver calls it. One with no name cannot be waived.
    pub(crate) name: Option<String>,
    /// `FILE:LINE`
    pub(crate) place: Option<String>,
    /// The cause, and then the cure.
    pub(crate) message: String,
}

impl Hazard {
    pub(super) fn named(name: &str, place: Option<String>, message: String) -> Self {
        Self { name: Some(name.to_owned()), place, message }
    }
}

impl fmt::Display for Hazard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|place| write!(f, "{place}: "))?;
        f.write_str(&self.message)
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct FpgaArea {
    pub(crate) luts: usize,
    pub(crate) flip_flops: usize,
    pub(crate) ram_blocks: usize,
}

/// Of a stage that has run.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct StageOutcome {
    /// What it has shown, in a few words.
    pub(crate) summary: String,
    #[serde(rename = "findings")]
    pub(crate) hazards: Vec<Hazard>,
    pub(crate) notes: Vec<String>,
    pub(crate) log: Option<PathBuf>,
    pub(crate) area: Option<FpgaArea>,
    /// Of the clock with the least to spare.
    pub(crate) fmax_mhz: Option<f64>,
}

/// Why a stage did not get to its end.
#[derive(Clone)]
pub(super) enum Halt {
    /// A tool refuses the design.
    Refused(Hazard, PathBuf),
    /// The tools cannot do this for the part or the design, or another stage must be green first.
    NotRun(String),
    /// A tool is missing, or a file cannot be read or written.
    Broken(String),
}

impl Halt {
    pub(super) fn refused(place: Option<String>, message: String, log: &Path) -> Self {
        Self::Refused(Hazard { name: None, place, message }, log.to_owned())
    }

    /// What a failure of synthesis means to a later stage.
    pub(super) fn blocked(self) -> Self {
        match self {
            Self::Refused(..) => Self::NotRun("synthesis is red".to_owned()),
            other => other,
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Broken(error.to_string())
    }
}
