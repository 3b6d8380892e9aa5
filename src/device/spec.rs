//! What is known of a device before any pin moves.

use crate::pins::Pin;
use crate::rules::{Rule, RuleSet};
use crate::{Error, Result};

/// A device's name, pins, options and rules.
#[derive(Debug)]
pub struct Spec {
    /// As `--device` takes it.
    pub name: &'static str,
    /// The chip, which is also the prefix of its rules.
    pub chip: &'static str,
    /// One line for people.
    pub title: &'static str,
    /// Its pins.
    pub pins: &'static [Pin],
    /// Its board variants, each as `KEY=VALUES` and a description.
    pub options: &'static [(&'static str, &'static str)],
    pub(crate) rule_set: &'static RuleSet,
}

impl Spec {
    /// Every rule that can appear in its report.
    pub fn rules(&self) -> impl Iterator<Item = &'static Rule> + use<> {
        let rules = self.rule_set;
        let absent_pin = self.pins.iter().any(Pin::is_optional).then_some(&rules.absent_pin);
        let shared = [&rules.no_traffic, &rules.unknown_level, &rules.blank, &rules.sample_period];
        rules.own.iter().copied().chain(shared).chain(absent_pin)
    }

    /// The pin with this name.
    pub fn pin(&self, name: &str) -> Result<&'static Pin> {
        self.pins.iter().find(|pin| pin.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = self.pins.iter().map(Pin::name).collect();
            Error::Input(format!(
                "{} has no pin {name:?}; its pins are {}",
                self.name,
                names.join(", ")
            ))
        })
    }

    pub(crate) fn unknown_option(&self, key: &str) -> Error {
        let known: Vec<_> = self.options.iter().map(|&(usage, _)| usage).collect();
        let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
        Error::Input(format!("{} has no option {key:?}; it takes {known}", self.name))
    }
}
