//! The bundled designs, as `rtl/designs.toml` lists them.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::Result;
use crate::files::read_toml;
use crate::top::Top;

const LIST: &str = "rtl/designs.toml";

#[derive(Deserialize)]
pub struct Design {
    #[serde(skip)]
    pub name: String,
    /// Relative to `rtl/`.
    file: String,
    pub clock_hz: u64,
    #[serde(default)]
    parameters: BTreeMap<String, i64>,
}

impl Design {
    /// The designs with these names, or all of them if there is no name.
    pub fn named(names: &[String]) -> Result<Vec<Self>> {
        let list: BTreeMap<String, Self> = read_toml(LIST)?;
        if let Some(unknown) = names.iter().find(|&name| !list.contains_key(name)) {
            let known: Vec<_> = list.keys().map(String::as_str).collect();
            return Err(format!(
                "{LIST} has no design {unknown:?}; choose among {}",
                known.join(", ")
            ));
        }
        let chosen = list.into_iter().filter(|(name, _)| names.is_empty() || names.contains(name));
        Ok(chosen.map(|(name, design)| Self { name, ..design }).collect())
    }

    /// Its folder under `rtl/`, which is also the name of its module in the suite.
    pub fn chip(&self) -> &str {
        self.file.split('/').next().unwrap_or_default()
    }

    /// Its top module, set up for the default clock.
    pub fn top(&self) -> Top {
        let mut parameters = self.parameters.clone();
        parameters.insert("CLK_HZ".to_owned(), self.clock_hz.cast_signed());
        Top {
            name: self.name.clone(),
            file: format!("rtl/{}", self.file),
            folders: vec![format!("rtl/{}", self.chip()), "rtl/common".to_owned()],
            parameters,
        }
    }
}
