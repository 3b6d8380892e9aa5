//! How one test went, and how its process tells of that.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::file::Test;
use crate::scenario::Verdict;

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Passed,
    /// It passes now that its fixtures have been rewritten.
    Accepted,
    Failed,
    CouldNotRun,
}

pub(crate) struct Outcome<'a> {
    pub(crate) test: &'a Test,
    pub(crate) status: Status,
    pub(crate) took: Duration,
    /// What went wrong, the cause first.
    pub(crate) problems: Vec<String>,
    /// What there is to look at, and where.
    pub(crate) files: Vec<(String, PathBuf)>,
    /// The notes of the run, and what the design printed.
    pub(crate) printed: String,
    pub(super) report: Option<TestReport>,
}

impl Outcome<'_> {
    /// Whether new fixtures are all that it takes to pass.
    pub(crate) fn can_be_accepted(&self) -> bool {
        self.status == Status::Failed
            && self.report.as_ref().is_some_and(|report| report.only_fixtures_differ)
    }

    /// The problems and the files, a line each.
    pub(crate) fn details(&self) -> Vec<String> {
        let files = self.files.iter().map(|(what, path)| format!("{what}: {}", path.display()));
        self.problems.iter().cloned().chain(files).collect()
    }
}

/// What a run with `--as-test` prints, as JSON. Its paths count from the file of tests.
#[derive(Serialize, Deserialize)]
pub(crate) struct TestReport {
    pub(super) passed: bool,
    pub(super) seed: Option<u32>,
    pub(super) problems: Vec<String>,
    pub(super) files: Vec<(String, PathBuf)>,
    pub(super) only_fixtures_differ: bool,
    /// Each expected picture's file, with that of the picture that was seen instead.
    pub(super) fixtures: Vec<(PathBuf, Option<PathBuf>)>,
}

impl TestReport {
    pub(crate) fn new(verdict: &Verdict) -> Self {
        let findings = verdict.report.to_string();
        let mut problems: Vec<_> = findings.lines().map(str::to_owned).collect();
        // The cause comes first: a broken rule if there is one, and else the expectation.
        let place = if verdict.report.passed() { 0 } else { problems.len() };
        problems.splice(place..place, verdict.unmet.iter().map(ToString::to_string));

        let mut files = vec![("picture".to_owned(), verdict.picture.clone())];
        files.extend(verdict.cured.iter().map(|path| ("after the cure".to_owned(), path.clone())));
        let mut fixtures: Vec<_> = verdict.met.iter().map(|path| (path.clone(), None)).collect();
        for unmet in &verdict.unmet {
            let Some(actual) = &unmet.actual else { continue };
            files.push(("expected".to_owned(), unmet.expected.clone().into()));
            files.push(("actual".to_owned(), actual.into()));
            files
                .extend(unmet.difference.iter().map(|path| ("difference".to_owned(), path.into())));
            fixtures.push((unmet.expected.clone().into(), Some(actual.into())));
        }
        Self {
            passed: verdict.passed(),
            seed: verdict.seed.map(|seed| seed.number()),
            problems,
            files,
            only_fixtures_differ: verdict.report.passed()
                && verdict.unmet.iter().all(|unmet| unmet.can_be_accepted),
            fixtures,
        }
    }
}
