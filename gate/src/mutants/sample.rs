//! Reads `gate/mutants.toml`: which builds get mutants, and how many.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::designs::Design;
use crate::files::read_toml;
use crate::{Result, choice};

const FILE: &str = "gate/mutants.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SampleList {
    samples: BTreeMap<String, Sample>,
    /// Designs, each with its reason.
    left_out: BTreeMap<String, String>,
}

/// The file's header explains the fields.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sample {
    #[serde(skip)]
    pub name: String,
    design: Option<String>,
    pub count: u32,
    pub clock_hz: u64,
    #[serde(default)]
    pub parameters: BTreeMap<String, i64>,
    #[serde(default)]
    pub files: Vec<String>,
    #[serde(default)]
    pub only_while: BTreeMap<String, String>,
    second_build: Option<SecondBuild>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct SecondBuild {
    clock_hz: u64,
    parameters: BTreeMap<String, i64>,
}

impl Sample {
    /// The samples with these names, or all of them if there is no name.
    pub fn named(names: &[String]) -> Result<Vec<Self>> {
        let SampleList { samples, left_out } = read_toml(FILE)?;
        let samples: Vec<_> =
            samples.into_iter().map(|(name, sample)| Self { name, ..sample }).collect();
        for Design { name, .. } in Design::all()? {
            let has_sample = samples.iter().any(|sample| sample.design_name() == name);
            if !has_sample && !left_out.contains_key(&name) {
                return Err(format!(
                    "{FILE} does not name {name}; add a sample or a line in [left_out]"
                ));
            }
        }
        choice::named(samples, |sample| &sample.name, names, [FILE, "sample"])
    }

    /// The same sample for its second build, if it has one.
    pub fn second(&self) -> Option<Self> {
        let SecondBuild { clock_hz, parameters } = self.second_build.clone()?;
        let (name, design) = (format!("{}-second", self.name), Some(self.design_name().to_owned()));
        Some(Self { name, design, clock_hz, parameters, second_build: None, ..self.clone() })
    }

    pub fn design_name(&self) -> &str {
        self.design.as_deref().unwrap_or(&self.name)
    }

    pub fn design(&self) -> Result<Design> {
        Ok(Design::named(&[self.design_name().to_owned()])?.remove(0))
    }
}
