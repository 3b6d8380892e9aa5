//! A [`Spec`] that has been checked, before any time is spent on it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use wildmatch::WildMatch;

use super::catalog::Catalog;
use super::expect::{self, Check, PortCheck, When};
use super::files::FilesRead;
use super::lineup::Lineup;
use super::pin_source::{PinSource, Simulation};
use super::spec::{Products, Spec, Stimulus};
use super::survey::{self, Survey};
use super::values::SeedChoice;
use crate::device::Device;
use crate::sim::{Seed, TraceRequest};
use crate::trace::TraceFormat;
use crate::{Error, Result, Time};

#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) spec: Spec,
    pub(crate) lineup: Lineup,
    /// For each device.
    pub(super) checks: Vec<Vec<Check>>,
    pub(super) ports: Vec<PortCheck>,
    /// `None` unless one was asked for.
    pub(crate) seed: Option<Seed>,
    pub(super) inputs: Arc<FilesRead>,
    /// The folder of a test's evidence.
    pub(super) results: Option<PathBuf>,
    pub(super) trace: Option<TraceRequest>,
    /// The user did not ask for this run, so the design must leave no mark.
    pub(super) is_rehearsal: bool,
    /// On the top and the devices, if they were found and not named.
    pub(super) notes: Vec<String>,
    /// `None` if the design is to be read anew at each start.
    pub(super) survey: Option<Arc<Survey>>,
}

impl Plan {
    pub(crate) fn new(spec: Spec, catalog: &Catalog) -> Result<Self> {
        Self::with_results(spec, catalog, None)
    }

    /// For the live page, which writes no picture, and needs no device. It follows edits, so it keeps no survey.
    pub(crate) fn live(spec: Spec, catalog: &Catalog) -> Result<Self> {
        Ok(Self { survey: None, ..Self::resolve(spec, catalog, None, true)? })
    }

    /// With a folder for its `results` it is a test, whose fixtures need not exist yet.
    pub(super) fn with_results(
        spec: Spec,
        catalog: &Catalog,
        results: Option<&Path>,
    ) -> Result<Self> {
        let plan = Self::resolve(spec, catalog, results, false)?;
        if plan.lineup.members.is_empty() && plan.ports.is_empty() {
            return Err(Error::Input(
                "there is nothing to check; name a --device from `pinframe list`, or give --expect-port".into(),
            ));
        }
        plan.inputs.check(plan.lineup.outputs().chain(plan.spec.products.trace.as_deref()))?;
        plan.spec.stimulus.duration.map_or(Ok(()), |end| plan.check_reached(end))?;
        Ok(plan)
    }

    fn resolve(
        mut spec: Spec,
        catalog: &Catalog,
        results: Option<&Path>,
        is_live: bool,
    ) -> Result<Self> {
        check_coherence(&spec)?;
        let (survey, notes) = survey::complete(&mut spec, catalog, is_live)?;
        spec.criteria.allow.iter().try_for_each(|pattern| check_waiver(pattern, catalog))?;
        let lineup = Lineup::new(&spec, catalog)?;
        for press in &spec.stimulus.presses {
            lineup.owner_of_key(&press.key)?;
        }
        for sending in &spec.stimulus.sendings {
            lineup.sender_of(sending)?;
        }
        let checks = expect::checks(&spec.criteria, &lineup, results.is_some())?;
        let ports = spec.criteria.ports.iter().map(PortCheck::new).collect::<Result<_>>()?;
        let fixtures = checks.iter().flatten().filter_map(Check::fixture).map(Path::to_owned);
        let sources = match &survey {
            Some(survey) => [survey.project.files(), spec.stimulus.files_sent()].concat(),
            None => spec.sources(),
        };
        let inputs = Arc::new(sources.into_iter().chain(fixtures).collect());
        let seed = match spec.stimulus.seed {
            _ if matches!(spec.pin_source, PinSource::CaptureFile(_)) => None,
            Some(SeedChoice::Seeded(seed)) => Some(seed),
            Some(SeedChoice::Random) => Some(Seed::replayed()?.unwrap_or_else(Seed::random)),
            None => Seed::replayed()?,
        };
        let (results, trace) = (results.map(Path::to_owned), trace_request(&spec)?);
        Ok(Self {
            spec,
            lineup,
            checks,
            ports,
            seed,
            inputs,
            results,
            trace,
            notes,
            survey: survey.map(Arc::new),
            is_rehearsal: false,
        })
    }

    pub(super) fn surveyed(&self, design: &Simulation) -> Result<Arc<Survey>> {
        self.survey.clone().map_or_else(|| Survey::new(design).map(Arc::new), Ok)
    }

    /// The same run from another power-on state. It writes nothing.
    pub(super) fn rehearsal(&self, seed: Seed) -> Self {
        let mut plan = Self { seed: Some(seed), trace: None, is_rehearsal: true, ..self.clone() };
        plan.spec.products = Products::default();
        plan.lineup.members.iter_mut().for_each(|member| member.waveform = None);
        plan
    }

    /// After this, no input moves and nothing is expected but of the end.
    pub(super) fn last_event(&self) -> Time {
        let Stimulus { settings, presses, sendings, .. } = &self.spec.stimulus;
        let checks = self.expectations().map(|(_, when)| when.latest());
        let inputs = settings.iter().map(|it| it.at).chain(presses.iter().map(|it| it.span.end));
        checks.chain(inputs).chain(sendings.iter().map(|it| it.at)).max().unwrap_or_default()
    }

    fn expectations(&self) -> impl Iterator<Item = (String, When)> {
        let of_devices = self.checks.iter().flatten().map(|check| (check.name(), check.when));
        of_devices.chain(self.ports.iter().map(|port| (port.name(), port.when)))
    }

    pub(super) fn starts_at_random(&self) -> bool {
        self.seed.is_some_and(|seed| seed != Seed::ZEROS)
    }

    /// Whether the run says that `display` may be dark.
    pub(super) fn allows_darkness(&self, display: &dyn Device) -> bool {
        let rule = format!("{}.never-lit", display.spec().chip);
        self.spec.criteria.allow.iter().any(|pattern| waives(pattern, &rule))
    }

    /// Refuses an expectation that a run which ends at `end` does not reach.
    pub(super) fn check_reached(&self, end: Time) -> Result<()> {
        match self.expectations().find(|(_, when)| when.latest() > end) {
            Some((name, when)) => Err(Error::Input(format!(
                "{name} is expected {when}, but the run ends at {end}; run for longer, or expect it earlier"
            ))),
            None => Ok(()),
        }
    }
}

/// Refuses what is missing, or would be passed over in silence.
fn check_coherence(spec: &Spec) -> Result<()> {
    let (has_ports, has_devices) = (!spec.criteria.ports.is_empty(), !spec.devices.is_empty());
    let problem = match &spec.pin_source {
        PinSource::Simulation(design)
            if design.reset_cycles.is_some() && design.reset.is_none() =>
        {
            "--reset-cycles needs a --reset"
        }
        PinSource::CaptureFile(_) if !has_devices => "name a --device from `pinframe list`",
        PinSource::CaptureFile(_) if has_ports || spec.stimulus != Stimulus::default() => {
            "a capture has no ports, and its pins and its length cannot be changed"
        }
        PinSource::CaptureFile(_) if spec.products.trace.is_some() => {
            "a capture has no inner signals to trace; --vcd writes its pins"
        }
        _ if spec.products.trace_span.is_some() && spec.products.trace.is_none() => {
            "--trace-span needs a --trace FILE"
        }
        PinSource::BundledDesign(_) if has_devices || !spec.pins.is_empty() => {
            "a bundled design has its own device and pins"
        }
        PinSource::BundledDesign(design) if design.image.is_some() && design.text.is_some() => {
            "give --image or --text, not both"
        }
        _ => return Ok(()),
    };
    Err(Error::Input(problem.to_owned()))
}

fn trace_request(spec: &Spec) -> Result<Option<TraceRequest>> {
    let Some(file) = &spec.products.trace else { return Ok(None) };
    let span = spec.products.trace_span.unwrap_or((..).into());
    TraceFormat::of(file)?;
    span.check(spec.stimulus.duration.unwrap_or(Time::MAX))?;
    Ok(Some(TraceRequest::new(file.clone(), span)))
}

fn waives(pattern: &str, rule: &str) -> bool {
    WildMatch::new_case_insensitive(pattern).matches(rule)
}

fn check_waiver(pattern: &str, catalog: &Catalog) -> Result<()> {
    let rules = || catalog.specs().flat_map(|spec| spec.rules()).map(|rule| rule.name);
    if rules().any(|rule| waives(pattern, rule)) {
        return Ok(());
    }
    let example = rules().next().unwrap_or_default();
    Err(Error::Input(format!(
        "--allow {pattern:?} matches no rule; `pinframe list` names them, such as {example}"
    )))
}
