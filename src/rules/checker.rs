//! The one place where limits are applied and findings and log lines are collected.

use super::{Bound, Finding, Limit, Log, LogEntry, Rule, RuleSet, Severity, Shared};
use crate::pins::{Pin, Time};

/// Collects what a decoder finds. Messages are closures, because only a rule's first case is worded.
#[derive(Clone)]
pub struct Checker {
    rules: &'static RuleSet,
    findings: Vec<Finding>,
    sample_period: Time,
    detail: Log,
    log: Vec<LogEntry>,
    /// How many commands have been logged, whether or not the log is kept.
    commands: u64,
    /// The same for the bytes of a serial bus.
    bytes: u64,
}

impl Checker {
    pub(crate) fn new(rules: &'static RuleSet, sample_period: Time, detail: Log) -> Self {
        Self {
            rules,
            findings: Vec::new(),
            sample_period,
            detail,
            log: Vec::new(),
            commands: 0,
            bytes: 0,
        }
    }

    /// Checks the time from `since` to `now` against a timing rule, and returns whether it is broken.
    /// No `since` means that the first event was not seen, which is no fault.
    #[inline(always)]
    pub fn measure(
        &mut self,
        rule: &'static Rule,
        pin: &Pin,
        since: Option<Time>,
        now: Time,
    ) -> bool {
        assert!(rule.limit.is_some(), "{} is not a timing rule", rule.name);
        let (Some(since), Some(bound)) = (since, rule.strictest_bound()) else { return false };
        bound.missed_by(now - since) > Time::ZERO
            && self.missed(rule, rule.limit, pin.name(), now - since, now)
    }

    /// Checks a wait that depends on the work to be done: `needed`, or the rule's minimum if that is less.
    pub(crate) fn measure_up_to(
        &mut self,
        rule: &'static Rule,
        needed: Time,
        pin: &Pin,
        since: Time,
        now: Time,
    ) {
        let needed = rule.limit.map_or(needed, |limit| needed.min(limit.bound.time()));
        if now - since < needed {
            self.missed(rule, Some(Limit::at_least(needed)), pin.name(), now - since, now);
        }
    }

    #[cold]
    fn missed(
        &mut self,
        rule: &'static Rule,
        limit: Option<Limit>,
        pin: &'static str,
        measured: Time,
        at: Time,
    ) -> bool {
        let Some(limit) = limit else { return false };
        let period = self.sample_period;
        let proven = |bound: &Bound| self.proves_miss(*bound, measured);
        let (bound, severity) = if proven(&limit.bound) {
            (limit.bound, rule.severity)
        } else if let Some(advised) = limit.advised.filter(proven) {
            (advised, Severity::Warning)
        } else {
            self.report(self.rules.shared(Shared::SamplePeriod), at, || {
                format!(
                    "{} measures {measured} and should be {}, but samples {period} apart cannot prove so small \
                     a miss; this and any like it are not counted. Sample faster to be sure",
                    rule.name,
                    limit.advised.unwrap_or(limit.bound),
                )
            });
            return false;
        };
        let source =
            if severity == Severity::Error { "the datasheet needs" } else { "it should be" };
        let message = || format!("{}: {measured}; {source} {bound}", rule.description);
        if let Some(finding) = self.record(rule, severity, at, message) {
            (finding.pin, finding.measured, finding.limit) =
                (Some(pin), Some(measured), Some(bound.time()));
        }
        true
    }

    /// Records that `count` periods in a row, which took `span` in all, are proven to break `rule`.
    #[cold]
    pub(crate) fn missed_on_average(
        &mut self,
        rule: &'static Rule,
        pin: &Pin,
        span: Time,
        count: u64,
        at: Time,
    ) {
        let Some(bound) = rule.strictest_bound() else { return };
        let mean = span / count;
        let message = || {
            format!(
                "{}: {mean} on average over {count} periods; the datasheet needs {bound}",
                rule.description
            )
        };
        if let Some(finding) = self.record(rule, rule.severity, at, message) {
            (finding.pin, finding.measured, finding.limit) =
                (Some(pin.name()), Some(mean), Some(bound.time()));
        }
    }

    /// Whether `measured` lies beyond `bound` by more than sampling can explain.
    pub(crate) fn proves_miss(&self, bound: Bound, measured: Time) -> bool {
        bound.missed_by(measured) >= self.sample_period.max(Time::ps(1))
    }

    /// Whether `rule` has come up.
    pub(crate) fn has_found(&self, rule: &Rule) -> bool {
        self.findings.iter().any(|finding| finding.rule == rule.name)
    }

    /// Records one case of `rule`.
    #[cold]
    pub fn report(&mut self, rule: &'static Rule, at: Time, message: impl FnOnce() -> String) {
        self.record(rule, rule.severity, at, message);
    }

    /// Records that the chip acted on `pin` while its level was unknown; `when` ends the sentence.
    #[cold]
    pub fn unknown_level(&mut self, pin: &Pin, at: Time, when: &str) {
        let message = || format!("{} is unknown or floating {when}", pin.name());
        self.report_on(self.rules.shared(Shared::UnknownLevel), pin, at, message);
    }

    /// Records one case of `rule`, for which `pin` is at fault.
    #[cold]
    pub(crate) fn report_on(
        &mut self,
        rule: &'static Rule,
        pin: &Pin,
        at: Time,
        message: impl FnOnce() -> String,
    ) {
        if let Some(finding) = self.record(rule, rule.severity, at, message) {
            finding.pin = Some(pin.name());
        }
    }

    /// Counts a case, and returns the finding if this case is the one that it describes.
    fn record(
        &mut self,
        rule: &'static Rule,
        severity: Severity,
        first: Time,
        message: impl FnOnce() -> String,
    ) -> Option<&mut Finding> {
        let finding = self.count_case(rule, severity, first)?;
        finding.message = message();
        Some(finding)
    }

    /// The part of [`Self::record`] that need not be compiled anew for each message.
    #[inline(never)]
    fn count_case(
        &mut self,
        rule: &'static Rule,
        severity: Severity,
        first: Time,
    ) -> Option<&mut Finding> {
        let mut count = 1;
        if let Some(index) = self.findings.iter().position(|finding| finding.rule == rule.name) {
            self.findings[index].count += 1;
            if severity <= self.findings[index].severity {
                return None;
            }
            count = self.findings.remove(index).count;
        }
        self.findings.push(Finding { severity, count, ..Finding::new(rule, first, String::new()) });
        self.findings.last_mut()
    }

    /// Logs a decoded command, for `--log`. Diagnosis counts these as signs that the traffic makes sense.
    #[inline]
    pub fn log(&mut self, at: Time, text: impl FnOnce() -> String) {
        self.commands += 1;
        self.log_event(at, text);
    }

    /// Logs something that is no command, such as a reset.
    #[inline]
    pub fn log_event(&mut self, at: Time, text: impl FnOnce() -> String) {
        if self.detail >= Log::Commands {
            self.log.push(LogEntry { at, text: text() });
        }
    }

    /// Logs a byte on a serial bus.
    #[inline]
    pub(crate) fn log_byte(&mut self, at: Time, byte: u8) {
        self.bytes += 1;
        if self.detail >= Log::Bytes {
            self.keep_byte(at, byte);
        }
    }

    #[cold]
    fn keep_byte(&mut self, at: Time, byte: u8) {
        self.log.push(LogEntry { at, text: format!("byte {byte:02X}") });
    }

    /// Counts something that is as good as a command for diagnosis, but too frequent for the log.
    pub(crate) fn count_command(&mut self) {
        self.commands += 1;
    }

    /// How many cases there are of the rule with this full name.
    pub(crate) fn count_of(&self, rule: &str) -> u64 {
        self.findings.iter().find(|finding| finding.rule == rule).map_or(0, |finding| finding.count)
    }

    /// Logs what `conclude` would, and keeps none of its findings.
    pub(crate) fn log_only(&mut self, conclude: impl FnOnce(&mut Self)) {
        if self.detail > Log::Off {
            let mut copy = Self { detail: self.detail, ..self.fork() };
            conclude(&mut copy);
            self.log.append(&mut copy.log);
        }
    }

    pub(crate) fn commands(&self) -> u64 {
        self.commands
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// The findings so far, in no order.
    pub(crate) fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Takes out the findings so far.
    pub(crate) fn take_findings(&mut self) -> Vec<Finding> {
        std::mem::take(&mut self.findings)
    }

    /// Counts the cases that another checker has held back. A rule keeps the details that it has.
    pub(crate) fn add_findings(&mut self, findings: Vec<Finding>) {
        for finding in findings {
            match self.findings.iter_mut().find(|known| known.rule == finding.rule) {
                Some(known) => known.count += finding.count,
                None => self.findings.push(finding),
            }
        }
    }

    /// The time between a capture's samples; zero when times are exact.
    pub(crate) fn sample_period(&self) -> Time {
        self.sample_period
    }

    pub(crate) fn log_everything(&mut self) {
        self.detail = Log::Bytes;
    }

    pub(crate) fn take_log(&mut self) -> Vec<LogEntry> {
        std::mem::take(&mut self.log)
    }

    /// A copy that takes the findings about the end of the input, so that decoding can go on.
    pub(crate) fn fork(&self) -> Self {
        Self {
            findings: self.findings.clone(),
            commands: self.commands,
            bytes: self.bytes,
            ..Self::new(self.rules, self.sample_period, Log::Off)
        }
    }

    /// The worst first, then the earliest.
    pub(crate) fn into_findings(mut self) -> Vec<Finding> {
        self.findings.sort_by_key(|finding| (std::cmp::Reverse(finding.severity), finding.first));
        self.findings
    }
}
