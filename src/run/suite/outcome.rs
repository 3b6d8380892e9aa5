//! How one test went.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::file::Test;
use super::job::{BreakdownKind, Reply, TestReport, TraceOutcome};

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Passed,
    /// It passes now that its fixtures have been rewritten.
    Accepted,
    Failed,
    CouldNotRun,
}

pub(crate) struct TestResult<'a> {
    pub(crate) test: &'a Test,
    pub(crate) standing: Standing,
    pub(crate) took: Duration,
    /// What a person should know of it, a line each, the cause of a failure first.
    pub(crate) lines: Vec<String>,
    /// The start and the end of what the design printed.
    pub(super) printed: String,
    pub(super) reply: Reply,
}

impl<'a> TestResult<'a> {
    /// `folder` is that of the file of tests, as the user would name it.
    pub(super) fn new(
        test: &'a Test,
        (reply, printed): (Reply, String),
        took: Duration,
        folder: &Path,
    ) -> Self {
        let (standing, lines) = match &reply {
            Ok(report) if report.passed => (Standing::Passed, report.warnings.clone()),
            Ok(report) => (Standing::Failed, evidence(report, folder)),
            Err(breakdown) => {
                let text = format!("error: {}", breakdown.message);
                let trace = breakdown.trace.iter().map(|trace| trace_line(trace, folder));
                (Standing::CouldNotRun, text.lines().map(str::to_owned).chain(trace).collect())
            }
        };
        Self { test, standing, took, lines, printed, reply }
    }

    /// Whether new fixtures are all that it takes to pass.
    pub(crate) fn can_be_accepted(&self) -> bool {
        self.standing == Standing::Failed
            && self.reply.as_ref().is_ok_and(|report| report.objection.is_none())
    }

    /// Whether it could not run because the design itself stopped it.
    pub(crate) fn was_stopped(&self) -> bool {
        self.reply
            .as_ref()
            .is_err_and(|it| matches!(it.kind, BreakdownKind::Stopped | BreakdownKind::Timeout))
    }

    /// Whether it passes, but not cleanly.
    pub(crate) fn has_warnings(&self) -> bool {
        self.standing < Standing::Failed
            && self.reply.as_ref().is_ok_and(|report| !report.warnings.is_empty())
    }
}

fn evidence(report: &TestReport, folder: &Path) -> Vec<String> {
    let seed = report
        .seed
        .map(|seed| format!("registers started at random; replay that with PINFRAME_SEED={seed}"));
    let files = report.files.iter().map(|(what, path)| (what.as_str(), path));
    let files = files.chain(report.waveforms.iter().map(|path| ("waveform", path)));
    let line = |(what, path): (&str, &PathBuf)| {
        path.is_file().then(|| format!("{what}: {}", folder.join(path).display()))
    };
    let trace = report.trace.iter().map(|trace| trace_line(trace, folder));
    report.problems.iter().cloned().chain(seed).chain(files.filter_map(line)).chain(trace).collect()
}

fn trace_line(trace: &TraceOutcome, folder: &Path) -> String {
    match trace {
        Ok(path) => format!("trace: {}", folder.join(path).display()),
        Err(why) => format!("no trace: {why}"),
    }
}
