//! A stage's row in the report.

use std::path::Path;
use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde::{Deserialize, Serialize};

use super::outcome::{Halt, StageOutcome};
use super::settings::GateSettings;
use super::stage::Stage;
use crate::Result;
use crate::run::suite::write_cases;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum GateColour {
    Green,
    NotRun,
    Red,
    Error,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StageResult {
    pub(crate) stage: Stage,
    pub(crate) status: GateColour,
    pub(crate) seconds: f64,
    /// It was green for the same inputs before, and has not run again.
    pub(crate) unchanged: bool,
    #[serde(flatten)]
    pub(crate) outcome: StageOutcome,
}

impl StageResult {
    pub(super) fn new(
        stage: Stage,
        ended: Result<StageOutcome, Halt>,
        settings: &GateSettings,
        took: Duration,
    ) -> Self {
        let saying = |summary| StageOutcome { summary, ..StageOutcome::default() };
        let (mut status, mut outcome) = match ended {
            Ok(outcome) => (GateColour::Green, outcome),
            Err(Halt::NotRun(why)) => (GateColour::NotRun, saying(why)),
            Err(Halt::Broken(why)) => (GateColour::Error, saying(why)),
            Err(Halt::Refused(hazard, log)) => {
                let outcome = saying("the design is refused".to_owned());
                (GateColour::Red, StageOutcome { hazards: vec![hazard], log: Some(log), ..outcome })
            }
        };
        outcome.hazards.retain(|hazard| {
            let Some(name) = &hazard.name else { return true };
            let Some(reason) = settings.waiver(stage, name) else { return true };
            outcome.notes.push(format!("waived {name}: {reason}"));
            false
        });
        if !outcome.hazards.is_empty() {
            status = GateColour::Red;
        }
        Self { stage, status, seconds: took.as_secs_f64(), unchanged: false, outcome }
    }

    /// What a person should know beyond its row.
    pub(crate) fn details(&self) -> Vec<String> {
        let StageOutcome { hazards, notes, log, .. } = &self.outcome;
        let mut lines = Vec::from_iter(hazards.iter().map(ToString::to_string));
        if let Some(name) = hazards.iter().find_map(|hazard| hazard.name.as_ref()) {
            lines.push(format!(
                "if that is as it should be, write under [gate]: waive.{}.{name:?} = \"why\"",
                self.stage
            ));
        }
        lines.extend_from_slice(notes);
        lines.extend(
            log.iter().filter(|_| !hazards.is_empty()).map(|log| format!("log: {}", log.display())),
        );
        lines
    }
}

/// A stage that did not run is skipped.
pub(crate) fn write_junit(path: &Path, results: &[StageResult]) -> Result<()> {
    let case = |result: &StageResult| {
        let mut status = match result.status {
            GateColour::Green => TestCaseStatus::success(),
            GateColour::NotRun => TestCaseStatus::skipped(),
            GateColour::Red => TestCaseStatus::non_success(NonSuccessKind::Failure),
            GateColour::Error => TestCaseStatus::non_success(NonSuccessKind::Error),
        };
        let details = result.details().join("\n");
        status.set_message(&result.outcome.summary).set_description(&details);
        let mut case = TestCase::new(result.stage.to_string(), status);
        case.set_classname("pinframe gate").set_time(Duration::from_secs_f64(result.seconds));
        case
    };
    let mut stages = TestSuite::new("gate");
    stages.add_test_cases(results.iter().map(case));
    write_cases(path, stages)
}
