//! What diagnosis finds, and its place in a report.

use crate::device::Decoding;
use crate::pins::Time;
use crate::rules::{Finding, Rule};

/// A mistake that explains a run.
pub(crate) struct Cause {
    pub(crate) rule: &'static Rule,
    /// When it begins.
    pub(super) at: Time,
    pub(super) pin: Option<&'static str>,
    /// The evidence and the cure.
    pub(super) message: String,
    /// The rules whose findings merely follow from it.
    pub(super) explains: Vec<&'static str>,
    /// The decoder after the same traffic without the mistake, if that can be told.
    pub(crate) cured: Option<Decoding>,
}

impl Cause {
    /// Puts the cause at the head of `findings`, and marks those that follow from it. Returns the
    /// finding that its rule had.
    pub(crate) fn add_to(&self, findings: &mut Vec<Finding>) -> Option<Finding> {
        let rule = self.rule;
        let replaced = findings.extract_if(.., |finding| finding.rule == rule.name).next();
        for finding in findings.iter_mut().filter(|it| self.explains.contains(&it.rule)) {
            finding.follows_from = Some(rule.name);
        }
        let finding = Finding::new(rule, self.at, self.message.clone());
        findings.insert(0, Finding { pin: self.pin, ..finding });
        replaced
    }
}
