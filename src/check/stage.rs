//! The stages, by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stage {
    Lint,
    Tests,
    PowerOn,
    Synthesis,
    Crossings,
    Netlist,
    Timing,
}

impl Stage {
    pub(crate) const ALL: [Self; 7] = [
        Self::Lint,
        Self::Tests,
        Self::PowerOn,
        Self::Synthesis,
        Self::Crossings,
        Self::Netlist,
        Self::Timing,
    ];
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(serde_json::json!(self).as_str().unwrap_or_default())
    }
}

impl FromStr for Stage {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self, Error> {
        let names = Self::ALL.map(|stage| stage.to_string()).join(", ");
        serde_json::from_value(name.into())
            .map_err(|_| Error::Input(format!("the stages are {names}")))
    }
}
