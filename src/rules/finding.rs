//! All the cases of one broken rule.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{Rule, Severity};
use crate::Time;

/// All the cases of one rule. The details are those of the first case with the worst severity.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's name.
    pub rule: &'static str,
    /// The worst severity among the cases.
    pub severity: Severity,
    /// How many cases there were.
    pub count: u64,
    /// When.
    #[serde(rename = "first_ns", serialize_with = "whole_ns")]
    pub first: Time,
    /// What happened, with bytes in hexadecimal.
    pub message: String,
    /// The pin at fault, for a timing limit or an unknown level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pin: Option<&'static str>,
    /// The time measured, for a timing limit.
    #[serde(
        rename = "measured_ns",
        serialize_with = "exact_ns",
        skip_serializing_if = "Option::is_none"
    )]
    pub measured: Option<Time>,
    /// The limit that it misses.
    #[serde(
        rename = "limit_ns",
        serialize_with = "exact_ns",
        skip_serializing_if = "Option::is_none"
    )]
    pub limit: Option<Time>,
    /// The rule of the finding that explains this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub follows_from: Option<&'static str>,
}

impl Finding {
    /// One case of `rule`.
    pub(crate) fn new(rule: &Rule, first: Time, message: String) -> Self {
        Self {
            rule: rule.name,
            severity: rule.severity,
            count: 1,
            first,
            message,
            pin: None,
            measured: None,
            limit: None,
            follows_from: None,
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} at {}", self.severity, self.rule, self.first)?;
        if let Some(pin) = self.pin {
            write!(f, " on {pin}")?;
        }
        write!(f, ": {}", self.message)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        Ok(())
    }
}

fn whole_ns<S: Serializer>(time: &Time, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_u64(time.as_ns())
}

fn exact_ns<S: Serializer>(time: &Option<Time>, serializer: S) -> Result<S::Ok, S::Error> {
    time.map(|time| time.as_ps() as f64 / 1e3).serialize(serializer)
}
