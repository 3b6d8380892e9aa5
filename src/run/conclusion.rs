//! What is known when a run has been played, before any picture is written.

use super::expect::{Check, Unmet};
use super::spec::Criteria;
use super::watcher::Watcher;
use crate::device::{Device, Monitor, Report};
use crate::rules::{Finding, Shared};
use crate::{Frame, Result, Time};

pub(super) struct Conclusion {
    pub(super) end: Time,
    pub(super) devices: Vec<DeviceConclusion>,
    pub(super) unmet_ports: Vec<Unmet>,
    /// Those of a run with no device, in whose report they would be.
    pub(super) notes: Vec<String>,
}

impl Conclusion {
    pub(super) fn passed(&self) -> bool {
        self.unmet_ports.is_empty()
            && self.devices.iter().all(|device| device.report.passed())
            && self.checks().all(|check| check.miss.is_none())
    }

    /// Puts `explanation` in the place of the causes that the devices have found.
    pub(super) fn blame(&mut self, explanation: &str) {
        for device in &mut self.devices {
            device.report = device.report.clone().without_cause();
        }
        let Some(DeviceConclusion { report, display, .. }) = self.devices.first_mut() else {
            return self.notes.push(explanation.to_owned());
        };
        let rule = display.spec().rule_set.shared(Shared::Assumed);
        let earlier = report.findings.extract_if(.., |finding| finding.rule == rule.name);
        let also: String = earlier.map(|finding| format!("\n  {}", finding.message)).collect();
        report.findings.insert(0, Finding::new(rule, Time::ZERO, format!("{explanation}{also}")));
    }

    pub(super) fn checks(&self) -> impl Iterator<Item = &Check> {
        self.devices.iter().flat_map(|device| &device.checks)
    }

    /// For each expectation, the picture that was seen instead.
    pub(super) fn sightings(&self) -> Vec<Option<(&Frame, bool)>> {
        let misses = self.checks().map(|check| check.miss.as_ref());
        misses.map(|miss| miss.map(|miss| (&miss.frame, miss.is_steady))).collect()
    }
}

pub(super) struct DeviceConclusion {
    pub(super) report: Report,
    pub(super) display: Box<dyn Device>,
    pub(super) checks: Vec<Check>,
}

impl DeviceConclusion {
    /// Takes the last look at a finished `monitor`.
    pub(super) fn new(
        monitor: &Monitor,
        mut checks: Vec<Check>,
        criteria: &Criteria,
    ) -> Result<Self> {
        let (end, mut report) = (monitor.now(), criteria.weigh(monitor.report()));
        for check in checks.iter_mut().filter(|check| check.when.covers_end(end)) {
            check.look(monitor.device(), end)?;
            // Whoever expects the very picture with which the run ends knows if it is dark.
            if check.fixture().is_some() && check.miss.is_none() {
                report = report.allow("*.never-lit");
            }
        }
        assert!(checks.iter().all(|check| check.has_looked), "an expectation was passed over");
        Ok(Self { report, display: monitor.device().boxed_clone(), checks })
    }
}
