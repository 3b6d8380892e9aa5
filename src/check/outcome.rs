//! What a stage finds.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::Error;

/// One thing that makes a stage red.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hazard {
    /// What a waiver calls it. One with no name cannot be waived.
    pub name: Option<String>,
    /// `FILE:LINE`
    pub place: Option<String>,
    /// The cause, and then the cure.
    pub message: String,
    #[serde(skip)]
    pub(super) yosys_limit: Option<YosysLimit>,
}

/// A refusal that may be no fault of the design.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum YosysLimit {
    Syntax,
    /// It lacks this module, or a port or parameter of it.
    UnknownModule(String),
}

impl Hazard {
    pub(super) fn nameless(place: Option<String>, message: String) -> Self {
        Self { name: None, place, message, yosys_limit: None }
    }

    pub(super) fn named(name: &str, place: Option<String>, message: String) -> Self {
        Self { name: Some(name.to_owned()), ..Self::nameless(place, message) }
    }
}

impl fmt::Display for Hazard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|place| write!(f, "{place}: "))?;
        f.write_str(&self.message)
    }
}

/// What a design takes of its FPGA.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FpgaArea {
    /// Look-up tables.
    pub luts: usize,
    /// Bits of registers.
    pub flip_flops: usize,
    /// Blocks of RAM, not what is made of look-up tables.
    pub ram_blocks: usize,
}

/// Of a stage that has run.
#[derive(Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StageOutcome {
    /// What it has shown, in a few words.
    pub summary: String,
    /// It is green if there are none.
    #[serde(rename = "findings")]
    pub hazards: Vec<Hazard>,
    /// What else a person should know.
    pub notes: Vec<String>,
    /// The tool's own words.
    pub log: Option<PathBuf>,
    /// Of `synthesis`.
    pub area: Option<FpgaArea>,
    /// Of the clock with the least to spare.
    pub fmax_mhz: Option<f64>,
}

/// Why a stage did not get to its end.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// A tool refuses the design. The path is that of its log.
    #[error("{} (the log is {})", .0, .1.display())]
    Refused(Hazard, PathBuf),
    /// The tools cannot do this for the part or the design, or another stage must be green first.
    #[error("{0}")]
    NotRun(String),
    /// A tool is missing, or a file cannot be read or written.
    #[error("{0}")]
    Broken(String),
}

impl Halt {
    pub(super) fn after_red_synthesis(cause: &Hazard) -> Self {
        Self::NotRun(format!("synthesis is red: {cause}"))
    }

    /// What a failure of synthesis means to a later stage.
    pub(super) fn blocked(self) -> Self {
        match self {
            Self::Refused(hazard, _) => Self::after_red_synthesis(&hazard),
            other => other,
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Broken(error.to_string())
    }
}
