//! The `[gate]` table of `pinframe.toml`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use wildmatch::WildMatch;

use super::outcome::Hazard;
use super::part::FpgaPart;
use super::stage::Stage;
use crate::run::ClockRate;
use crate::run::suite::Suite;
use crate::{Error, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct GateSettings {
    pub(super) part: FpgaPart,
    pub(super) constraints: Option<PathBuf>,
    pub(super) max_luts: Option<usize>,
    /// These two are for tests whose top is a testbench.
    pub(super) top: Option<String>,
    #[serde(default)]
    pub(super) clock: Vec<ClockRate>,
    /// For each stage, names or patterns with their reasons.
    #[serde(default)]
    waive: BTreeMap<Stage, BTreeMap<String, WaiverReason>>,
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct WaiverReason(String);

impl TryFrom<String> for WaiverReason {
    type Error = &'static str;
    fn try_from(reason: String) -> Result<Self, Self::Error> {
        if reason.trim().is_empty() { Err("a waiver needs its reason") } else { Ok(Self(reason)) }
    }
}

impl GateSettings {
    pub(super) fn read(suite: &Suite) -> Result<Self> {
        #[derive(Deserialize)]
        struct Tables {
            gate: Option<GateSettings>,
        }
        let path = suite.path.display();
        let tables: Tables = toml::from_str(&suite.text).map_err(|why| {
            let before = &suite.text[..why.span().map_or(0, |span| span.start)];
            Error::Input(format!("{path}:{}: {}", before.matches('\n').count() + 1, why.message()))
        })?;
        tables.gate.ok_or_else(|| {
            Error::Input(format!(
                "{path} names no FPGA; add such as\n\n[gate]\npart = \"ice40hx8k-ct256\""
            ))
        })
    }

    pub(super) fn is_waived(&self, stage: Stage, hazard: &Hazard) -> bool {
        hazard.name.as_ref().is_some_and(|name| self.waiver(stage, name).is_some())
    }

    pub(super) fn first_unwaived<'h>(&self, stage: Stage, all: &'h [Hazard]) -> Option<&'h Hazard> {
        all.iter().find(|hazard| !self.is_waived(stage, hazard))
    }

    /// The reason why the finding about `name` is waived, if it is.
    pub(super) fn waiver(&self, stage: Stage, name: &str) -> Option<&str> {
        let mut waivers = self.waive.get(&stage)?.iter();
        waivers
            .find(|(pattern, _)| WildMatch::new(pattern).matches(name))
            .map(|(_, reason)| &*reason.0)
    }
}
