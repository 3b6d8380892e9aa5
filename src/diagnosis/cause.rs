//! What diagnosis finds, and its place in a report.

use crate::device::Decoding;
use crate::rules::Finding;

/// A mistake that explains a run.
pub(crate) struct Cause {
    /// With the evidence and the cure.
    pub(crate) finding: Finding,
    /// The rules whose findings merely follow from it.
    pub(super) explains: Vec<&'static str>,
    /// The decoder after the same traffic without the mistake, if that can be told.
    pub(crate) cured: Option<Decoding>,
}

impl Cause {
    /// Puts the cause at the head of `findings`, and marks those that follow from it. Returns the
    /// finding that its rule had.
    pub(crate) fn add_to(&self, findings: &mut Vec<Finding>) -> Option<Finding> {
        let rule = self.finding.rule;
        let replaced = findings.extract_if(.., |finding| finding.rule == rule).next();
        for finding in findings.iter_mut().filter(|it| self.explains.contains(&it.rule)) {
            finding.follows_from = Some(rule);
        }
        findings.insert(0, self.finding.clone());
        replaced
    }
}
