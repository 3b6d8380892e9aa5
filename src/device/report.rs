//! The verdict on a run, as data, text and JSON.

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer};
use wildmatch::WildMatch;

use super::{Decoding, Spec, State};
use crate::rules::{Finding, Severity, Shared};
use crate::{Frame, Time};

/// What a decoder found. It serialises to the JSON of `--json`.
///
/// ```
/// use pinframe::device::{Max7219, Monitor, Setup};
///
/// let report = Monitor::new(Max7219::new(), &Setup::capture())?.report();
/// assert!(!report.passed());
/// assert_eq!(report.findings[0].rule, "max7219.no-traffic");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    /// How much input was decoded.
    pub duration: Time,
    /// The device's state at the end.
    pub state: State,
    /// One for each rule that came up: the [cause](Self::cause), and then the worst first.
    pub findings: Vec<Finding>,
    /// The findings that [`Self::allow`] took out.
    pub waived: Vec<Finding>,
    spec: &'static Spec,
    fails_from: Severity,
    pub(crate) was_seen: bool,
    /// The rule of the cause.
    pub(crate) cause: Option<&'static str>,
    /// What the cause's rule had found before it became the cause.
    pub(crate) replaced: Option<Finding>,
    /// The display after the same traffic without the cause.
    pub(crate) cured: Option<Arc<Decoding>>,
}

impl Report {
    pub(crate) fn new(
        spec: &'static Spec,
        duration: Time,
        state: State,
        findings: Vec<Finding>,
    ) -> Self {
        Self {
            duration,
            state,
            findings,
            waived: Vec::new(),
            spec,
            fails_from: Severity::Error,
            was_seen: false,
            cause: None,
            replaced: None,
            cured: None,
        }
    }

    /// The device's name.
    pub fn device(&self) -> &'static str {
        self.spec.name
    }

    /// Waives the rules that match `pattern`, in which `*` stands for any text. `no-traffic` always stays.
    /// A cause goes with the last error or warning that follows from it.
    #[must_use]
    pub fn allow(mut self, pattern: &str) -> Self {
        let (pattern, kept) = (
            WildMatch::new_case_insensitive(pattern),
            self.spec.rule_set.shared(Shared::NoTraffic).name,
        );
        self.waived.extend(
            self.findings.extract_if(.., |found| found.rule != kept && pattern.matches(found.rule)),
        );
        // One that the decoder had found by itself stands by itself.
        if let Some(cause) = self.cause().filter(|_| self.replaced.is_none()).map(|it| it.rule) {
            let follows =
                |it: &Finding| it.follows_from == Some(cause) && it.severity > Severity::Note;
            if self.waived.iter().any(follows) && !self.findings.iter().any(follows) {
                self.waived.push(self.findings.remove(0));
            }
        }
        self
    }

    /// The one mistake that explains the faults, if there is strong evidence of one. It is the first finding.
    pub fn cause(&self) -> Option<&Finding> {
        self.findings.first().filter(|first| Some(first.rule) == self.cause)
    }

    /// The report as it was before diagnosis, for a caller that knows the cause to lie elsewhere.
    #[must_use]
    pub fn without_cause(mut self) -> Self {
        if let Some(cause) = self.cause().map(|cause| cause.rule) {
            self.findings.splice(..1, self.replaced.take());
            for finding in self.findings.iter_mut().chain(&mut self.waived) {
                finding.follows_from.take_if(|rule| *rule == cause);
            }
        }
        Self { cause: None, cured: None, ..self }
    }

    /// The exact picture that the same traffic would give without the [cause](Self::cause), if that can be told.
    pub fn cured_frame(&self) -> Option<Frame> {
        self.cured().map(|cured| cured.device.raw_frame(cured.now))
    }

    /// That picture, drawn like the real part.
    pub fn cured_panel(&self) -> Option<Frame> {
        self.cured().map(|cured| cured.device.panel_frame(cured.now))
    }

    pub(crate) fn cured(&self) -> Option<&Decoding> {
        self.cause().and(self.cured.as_deref())
    }

    /// Makes warnings fail too.
    #[must_use]
    pub fn deny_warnings(self) -> Self {
        Self { fails_from: Severity::Warning, ..self }
    }

    /// Whether no finding fails the run.
    pub fn passed(&self) -> bool {
        self.failing().next().is_none()
    }

    pub(crate) fn failing(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.severity >= self.fails_from)
    }

    /// Whether a person would have seen something: the display is lit at the end, or was for 20 ms in all.
    /// Waiving `never-lit` does not alter it.
    pub fn has_picture(&self) -> bool {
        self.was_seen
    }

    /// The kind of run, in a few words: `no picture`, `a picture`, `a picture, with 2 limits broken` or
    /// `a picture, but unverified`. Each rule that fails the run counts once, and its cause not at all.
    pub fn summary(&self) -> String {
        let unverified = self.spec.rule_set.shared(Shared::Unverified).name;
        let failing = || self.findings.iter().filter(|it| it.severity >= self.fails_from);
        let broken = failing().filter(|it| it.rule != unverified).count();
        match broken - usize::from(broken > 1 && failing().any(|it| Some(it.rule) == self.cause)) {
            _ if !self.was_seen => "no picture".to_owned(),
            0 if self.passed() => "a picture".to_owned(),
            0 => "a picture, but unverified".to_owned(),
            1 => "a picture, with 1 limit broken".to_owned(),
            count => format!("a picture, with {count} limits broken"),
        }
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

impl Report {
    /// A line for each finding, with its `ending`. Those that follow from another are only named, beneath it.
    pub(crate) fn lines(&self, ending: impl Fn(&Finding) -> String) -> Vec<String> {
        let is_folded =
            |it: &&Finding| it.follows_from.is_some_and(|rule| self.finding(rule).is_some());
        let mut lines = Vec::new();
        for finding in self.findings.iter().filter(|it| !is_folded(it)) {
            lines.push(format!("{finding}{}", ending(finding)));
            let follows = |it: &&Finding| {
                it.follows_from == Some(finding.rule) && it.severity > Severity::Note
            };
            let names: Vec<_> = self.findings.iter().filter(follows).map(|it| it.rule).collect();
            if !names.is_empty() {
                lines.push(format!("  this explains {}", names.join(", ")));
            }
        }
        lines.extend(self.waived.iter().map(|finding| format!("waived: {finding}")));
        lines
    }
}

/// A line for each finding. Those that follow from another are only named, beneath it.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines(|_| String::new()).iter().try_for_each(|line| writeln!(f, "{line}"))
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
