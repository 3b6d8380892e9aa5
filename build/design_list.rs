//! Reads `rtl/designs.toml`. The build script and the gate both use this file.

use std::collections::BTreeMap;
use std::fs;

use serde::Deserialize;

/// Relative to the project, like every path here.
pub const LIST: &str = "rtl/designs.toml";

/// One table of the list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Design {
    /// The table's name, which is also the Rust type's.
    #[serde(skip)]
    pub name: String,
    #[allow(dead_code, reason = "the gate has no use for it")]
    pub about: String,
    /// The top module's file, relative to `rtl/`.
    pub file: String,
    pub clock_hz: u64,
    /// Those other than `CLK_HZ`.
    #[serde(default)]
    pub parameters: BTreeMap<String, i64>,
}

impl Design {
    /// Every design, in the order of their names.
    pub fn all() -> Result<Vec<Self>, String> {
        let text = fs::read_to_string(LIST).map_err(|why| format!("cannot read {LIST}: {why}"))?;
        let tables: BTreeMap<String, Self> =
            toml::from_str(&text).map_err(|why| format!("{LIST}: {why}"))?;
        Ok(tables.into_iter().map(|(name, design)| Self { name, ..design }).collect())
    }

    /// Its folder under `rtl/`.
    pub fn chip(&self) -> &str {
        self.file.split('/').next().unwrap_or_default()
    }

    /// The top module's file.
    pub fn path(&self) -> String {
        format!("rtl/{}", self.file)
    }

    /// Where its other modules are found, each in a file named like it.
    pub fn folders(&self) -> Vec<String> {
        vec![format!("rtl/{}", self.chip()), "rtl/common".to_owned()]
    }

    /// Its parameters, `CLK_HZ` included.
    pub fn all_parameters(&self) -> BTreeMap<String, i64> {
        let mut parameters = self.parameters.clone();
        parameters.insert("CLK_HZ".to_owned(), self.clock_hz.cast_signed());
        parameters
    }
}
