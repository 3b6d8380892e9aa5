//! What a test's process is asked, and what it answers. Both are JSON, with paths that count from the file of tests.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::output::write_whole;
use crate::rules::Severity;
use crate::run::catalog::Catalog;
use crate::run::conclusion::Conclusion;
use crate::run::listener::Listener;
use crate::run::pin_source::PinSource;
use crate::run::plan::Plan;
use crate::run::spec::Spec;
use crate::run::verdict::Verdict;
use crate::{Error, Result, Time};

/// The hidden command that does a job.
pub(crate) const JOB_COMMAND: &str = "do-job";

/// It comes on standard input.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct TestJob {
    pub(super) spec: Spec,
    /// The test's own folder.
    pub(super) results: PathBuf,
    /// Its pictures are to become fixtures, so they must not depend on the seed.
    pub(super) is_accepting: bool,
}

impl TestJob {
    /// A file, since a design can write to standard output.
    pub(super) fn reply_file(&self) -> PathBuf {
        self.results.join("reply.json")
    }
}

pub(super) type Reply = std::result::Result<TestReport, Breakdown>;

/// The file, or why there is none.
pub(super) type TraceOutcome = std::result::Result<PathBuf, String>;

/// Why a test gave no verdict.
#[derive(Serialize, Deserialize)]
pub(super) struct Breakdown {
    pub(super) kind: BreakdownKind,
    pub(super) message: String,
    /// Of a design that stopped the run.
    pub(super) trace: Option<TraceOutcome>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum BreakdownKind {
    Input,
    Io,
    Build,
    Timeout,
    Stopped,
    /// The process gave no reply.
    Crash,
}

impl From<Error> for Breakdown {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Io { .. } => BreakdownKind::Io,
            Error::Build(_) | Error::MissingModules { .. } => BreakdownKind::Build,
            Error::Timeout(_) => BreakdownKind::Timeout,
            Error::Stopped(_) => BreakdownKind::Stopped,
            _ => BreakdownKind::Input,
        };
        Self { kind, message: error.to_string(), trace: None }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct TestReport {
    pub(super) passed: bool,
    /// If it failed from a random start.
    pub(super) seed: Option<u32>,
    /// What went wrong, the cause first.
    pub(super) problems: Vec<String>,
    pub(super) warnings: Vec<String>,
    /// What there is to look at, and where.
    pub(super) files: Vec<(String, PathBuf)>,
    pub(super) waveforms: Vec<PathBuf>,
    pub(super) trace: Option<TraceOutcome>,
    /// Why the pictures that it saw must not become its fixtures.
    pub(super) objection: Option<String>,
    /// Each expected picture's file, with that of the picture that was seen instead.
    pub(super) fixtures: Vec<(PathBuf, Option<PathBuf>)>,
}

/// Reads a job from standard input, plays it, and leaves the reply.
pub(crate) fn do_job(catalog: &Catalog, listener: Arc<dyn Listener>) -> Result<()> {
    let job: TestJob = serde_json::from_reader(std::io::stdin().lock())
        .map_err(|why| Error::io("read", Path::new("standard input"))(why.into()))?;
    let reply = play(&job, catalog, listener);
    write_whole(&job.reply_file(), serde_json::json!(reply).to_string().as_bytes())
}

fn play(job: &TestJob, catalog: &Catalog, listener: Arc<dyn Listener>) -> Reply {
    let plan = Arc::new(Plan::with_results(job.spec.clone(), catalog, Some(&job.results))?);
    let conclusion = plan.play_and_explain(listener).map_err(|error| {
        let trace = matches!(error, Error::Stopped(_)).then(|| trace(job, &plan, None));
        Breakdown { trace, ..error.into() }
    })?;
    let verdict = Verdict::new(&plan, &conclusion)?;
    let mut report = TestReport::new(&verdict);
    let met =
        conclusion.checks().filter(|check| check.miss.is_none()).filter_map(|it| it.fixture());
    report.fixtures.extend(met.map(|path| (path.to_owned(), None)));
    report.waveforms.extend(plan.lineup.members.iter().filter_map(|it| it.waveform.clone()));
    if report.passed {
        return Ok(report);
    }
    report.objection = objection(job, &plan, &conclusion).map(str::to_owned);
    let capture = match &job.spec.pin_source {
        PinSource::CaptureFile(capture) => Some(capture.path.clone()),
        _ => None,
    };
    // A picture that is about to be accepted, or has nothing to be compared with, is no fault of the design.
    let is_fault = report.objection.is_some()
        || !job.is_accepting && verdict.unmet.iter().any(|unmet| unmet.difference.is_some());
    report.trace =
        (is_fault && capture.is_none()).then(|| trace(job, &plan, verdict.first_fault()));
    if report.waveforms.is_empty() && !plan.lineup.members.is_empty() {
        let pins = || plan.write_pins(&job.results.join("pins.vcd"), catalog).unwrap_or_default();
        report.waveforms = capture.map_or_else(pins, |path| vec![path]);
    }
    Ok(report)
}

/// The trace that the test asks for itself, or else a new one around its `fault`.
fn trace(job: &TestJob, plan: &Plan, fault: Option<Time>) -> TraceOutcome {
    let file = job.results.join("trace.fst");
    match &job.spec.products.trace {
        Some(own) => Ok(own.clone()),
        None => plan.write_trace(&file, fault).map(|()| file).map_err(|why| why.to_string()),
    }
}

fn objection(job: &TestJob, plan: &Plan, conclusion: &Conclusion) -> Option<&'static str> {
    let saw_darkness = conclusion.devices.iter().any(|device| {
        let of_pictures = device.checks.iter().filter(|check| check.fixture().is_some());
        let mut misses = of_pictures.filter_map(|check| check.miss.as_ref());
        misses.any(|miss| miss.frame.is_black()) && !plan.allows_darkness(&*device.display)
    });
    let only_fixtures_differ = conclusion.unmet_ports.is_empty()
        && conclusion.devices.iter().all(|device| device.report.passed())
        && conclusion.sightings().iter().flatten().all(|&(_, is_steady)| is_steady);
    if saw_darkness {
        Some("the display is dark; if it should be, say so with allow = [\"*.never-lit\"]")
    } else if !only_fixtures_differ {
        Some("a new fixture would not make it pass")
    } else if job.is_accepting
        && !plan.holds_from_any_start(|it| it.sightings() == conclusion.sightings())
    {
        Some(
            "the picture depends on the seed; reset the register that it shows, or give it an initial value",
        )
    } else {
        None
    }
}

impl TestReport {
    fn new(verdict: &Verdict) -> Self {
        let seed = verdict.suspect_seed().map(|seed| seed.number());
        let mut report = Self { passed: verdict.passed(), seed, ..Self::default() };
        let mut findings = verdict.notes.clone();
        for device in &verdict.devices {
            findings
                .extend(device.report.to_string().lines().map(|it| verdict.attributed(device, it)));
            let warnings =
                device.report.findings.iter().filter(|it| it.severity == Severity::Warning);
            report.warnings.extend(warnings.map(|finding| verdict.attributed(device, finding)));
            for (what, path) in [("picture", &device.picture), ("after the cure", &device.cured)] {
                report.files.extend(path.clone().map(|path| (what.to_owned(), path)));
            }
        }
        // The cause comes first: a broken rule if there is one, and else the expectation.
        let unmet = Vec::from_iter(verdict.unmet.iter().map(ToString::to_string));
        report.problems = match verdict.keeps_the_rules() {
            true => [unmet, findings].concat(),
            false => [vec![verdict.summary()], findings, unmet].concat(),
        };
        for unmet in &verdict.unmet {
            let Some(actual) = &unmet.actual else { continue };
            let files = [("expected", &unmet.expected), ("actual", actual)].into_iter();
            let files = files.chain(unmet.difference.iter().map(|path| ("difference", path)));
            report.files.extend(files.map(|(what, path)| (what.to_owned(), path.into())));
            report.fixtures.push((unmet.expected.clone().into(), Some(actual.into())));
        }
        report
    }
}
