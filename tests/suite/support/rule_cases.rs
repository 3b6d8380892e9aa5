//! A table with a test for every rule of a chip.

use pinframe::Time;
use pinframe::device::{Report, Spec};
use pinframe::rules::{Bound, Limit, Rule};

/// A waveform that trips one rule. The name has no chip prefix.
#[derive(Clone, Copy)]
pub enum RuleCase {
    /// The rule must come up, with a message that contains the text.
    Trips(&'static str, &'static str, fn() -> Report),
    /// A timing rule with its datasheet value, and a waveform in which the measured time is the argument.
    /// Exactly on the limit it must pass; one picosecond beyond, it must be reported.
    Limit(&'static str, Bound, fn(Time) -> Report),
    /// The same, where the limit that applies is shorter than the rule's, because there is less to wait for.
    ScaledLimit(&'static str, Bound, fn(Time) -> Report),
}

impl RuleCase {
    /// Runs every case, and fails if a rule of `spec` has none.
    pub fn check_all(spec: &Spec, cases: &[Self]) {
        let full_name = |case: &Self| {
            let (Self::Trips(name, ..) | Self::Limit(name, ..) | Self::ScaledLimit(name, ..)) =
                case;
            format!("{}.{name}", spec.chip)
        };
        for case in cases {
            let name = full_name(case);
            let rule = spec
                .rules()
                .find(|rule| rule.name == name)
                .unwrap_or_else(|| panic!("no rule {name}"));
            match *case {
                Self::Trips(_, text, waveform) => check_trip(rule, text, &waveform()),
                Self::Limit(_, bound, waveform) => {
                    let is_its_limit =
                        |limit: Limit| bound == limit.bound || Some(bound) == limit.advised;
                    assert!(rule.limit.is_some_and(is_its_limit), "{name} is not {bound}");
                    check_limit(rule, bound, waveform);
                }
                Self::ScaledLimit(_, bound, waveform) => check_limit(rule, bound, waveform),
            }
        }
        let is_tested = |rule: &&Rule| {
            let right_kind = |case: &Self| rule.limit.is_none() || !matches!(case, Self::Trips(..));
            cases.iter().any(|case| full_name(case) == rule.name && right_kind(case))
        };
        let untested: Vec<_> = spec
            .rules()
            .filter(|rule| !is_tested(rule) && !is_tested_for_all(rule))
            .map(|rule| rule.name)
            .collect();
        assert!(untested.is_empty(), "rules with no test: {untested:?}");
    }
}

/// The tests in `devices/` try these on every display's sample traffic.
fn is_tested_for_all(rule: &Rule) -> bool {
    let is_named = |name: &&str| rule.name.ends_with(name);
    rule.description.starts_with("Cause:")
        || [".never-lit", ".assumed", ".unverified", ".two-drivers"].iter().any(is_named)
}

fn check_trip(rule: &Rule, text: &str, report: &Report) {
    let finding = report
        .finding(rule.name)
        .unwrap_or_else(|| panic!("{} not reported:\n{report}", rule.name));
    assert!(finding.message.contains(text), "{text:?} is not in: {finding}");
    assert_eq!(finding.severity, rule.severity, "{finding}");
}

fn check_limit(rule: &Rule, bound: Bound, waveform: fn(Time) -> Report) {
    let limit = rule.limit.unwrap_or_else(|| panic!("{} is not a timing rule", rule.name));

    let on_limit = waveform(bound.time());
    // On the hard limit of a rule that also has a stricter advised one, the warning remains.
    let broken = on_limit.finding(rule.name).filter(|finding| {
        Some(bound) == limit.advised || finding.limit != limit.advised.map(Bound::time)
    });
    assert!(broken.is_none(), "{} reported exactly on its limit:\n{on_limit}", rule.name);

    let beyond = match bound {
        Bound::AtLeast(time) => time - Time::ps(1),
        Bound::AtMost(time) => time + Time::ps(1),
    };
    let report = waveform(beyond);
    let finding = report
        .finding(rule.name)
        .unwrap_or_else(|| panic!("{} missed at {beyond}:\n{report}", rule.name));
    assert_eq!((finding.measured, finding.limit), (Some(beyond), Some(bound.time())), "{finding}");
    assert!(finding.pin.is_some(), "{finding}");
}
