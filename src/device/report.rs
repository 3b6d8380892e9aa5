//! The verdict on a run, as data, text and JSON.

use std::fmt;

use serde::{Serialize, Serializer};
use wildmatch::WildMatch;

use super::{Spec, State};
use crate::Time;
use crate::rules::{Finding, Severity, Shared};

/// What a decoder found. It serialises to the JSON of `--json`.
#[derive(Clone, Debug)]
pub struct Report {
    /// How much input was decoded.
    pub duration: Time,
    /// The device's state at the end.
    pub state: State,
    /// One for each rule that came up, the worst first.
    pub findings: Vec<Finding>,
    /// The findings that [`Self::allow`] took out.
    pub waived: Vec<Finding>,
    spec: &'static Spec,
    fails_from: Severity,
}

impl Report {
    pub(crate) fn new(
        spec: &'static Spec,
        duration: Time,
        state: State,
        findings: Vec<Finding>,
    ) -> Self {
        Self { duration, state, findings, waived: Vec::new(), spec, fails_from: Severity::Error }
    }

    /// The device's name.
    pub fn device(&self) -> &'static str {
        self.spec.name
    }

    /// Waives the rules that match `pattern`, in which `*` stands for any text. `no-traffic` always stays.
    #[must_use]
    pub fn allow(mut self, pattern: &str) -> Self {
        let (pattern, kept) = (
            WildMatch::new_case_insensitive(pattern),
            self.spec.rule_set.shared(Shared::NoTraffic).name,
        );
        self.waived.extend(
            self.findings.extract_if(.., |found| found.rule != kept && pattern.matches(found.rule)),
        );
        self
    }

    /// Makes warnings fail too.
    #[must_use]
    pub fn deny_warnings(self) -> Self {
        Self { fails_from: Severity::Warning, ..self }
    }

    /// Whether no finding fails the run.
    pub fn passed(&self) -> bool {
        self.findings.iter().all(|finding| finding.severity < self.fails_from)
    }

    /// The finding of the rule with this full name.
    pub fn finding(&self, rule: &str) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.rule == rule)
    }

    /// Whether there is no error and no warning.
    pub fn is_clean(&self) -> bool {
        self.findings.iter().all(|finding| finding.severity == Severity::Note)
    }

    /// Panics with the findings if there is an error or a warning.
    #[track_caller]
    pub fn assert_clean(&self) {
        assert!(self.is_clean(), "{} has findings:\n{self}", self.device());
    }
}

/// A line for each finding.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.findings.iter().try_for_each(|finding| writeln!(f, "{finding}"))?;
        self.waived.iter().try_for_each(|finding| writeln!(f, "waived: {finding}"))
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            device: &'a str,
            passed: bool,
            duration_ns: u64,
            state: &'a State,
            findings: &'a [Finding],
            waived: &'a [Finding],
        }
        let Self { state, findings, waived, .. } = self;
        let (device, passed, duration_ns) = (self.device(), self.passed(), self.duration.as_ns());
        Json { device, passed, duration_ns, state, findings, waived }.serialize(serializer)
    }
}
