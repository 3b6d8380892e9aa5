//! The stages that run the tests: as they are, from random starts, and on the netlist.

use std::path::PathBuf;
use std::sync::OnceLock;

use super::design::GatedDesign;
use super::outcome::{Halt, Hazard, StageOutcome};
use super::settings::GateSettings;
use super::stage::Stage;
use crate::run::suite::{Agenda, Standing, Suite, Test};
use crate::run::{Catalog, PinSource, SeedChoice, Simulation, Spec};

/// Always the same ones, so that the verdict is. A missed bit starts wrong in one of them 15 times out of 16.
const SEEDS: [&str; 4] = ["1", "2", "3", "4"];

pub(super) struct Replays<'a> {
    suite: &'a Suite,
    catalog: &'a Catalog,
    failures: OnceLock<Result<Vec<Hazard>, Halt>>,
    /// With the number of tests that ran.
    failures_at_random: OnceLock<Result<(Vec<Hazard>, usize), Halt>>,
}

impl<'a> Replays<'a> {
    pub(super) fn new(suite: &'a Suite, catalog: &'a Catalog) -> Self {
        Self { suite, catalog, failures: OnceLock::new(), failures_at_random: OnceLock::new() }
    }

    pub(super) fn as_written(&self) -> Result<StageOutcome, Halt> {
        let (hazards, count) = (self.failures()?, self.suite.tests.len());
        let summary = format!("{} of {count} pass", count - hazards.len());
        // A test is mended or taken out, not waived.
        let hazards = hazards.into_iter().map(|hazard| Hazard { name: None, ..hazard }).collect();
        Ok(StageOutcome { summary, hazards, ..StageOutcome::default() })
    }

    /// `suspects` gives a line for each register that may be at fault.
    pub(super) fn at_random_starts(
        &self,
        suspects: impl Fn() -> Vec<String>,
    ) -> Result<StageOutcome, Halt> {
        let (hazards, count) = self.failures_at_random()?;
        if count == 0 {
            return Err(Halt::NotRun("no test that simulates the design passes".to_owned()));
        }
        let summary =
            format!("{} of {count} pass from {} random starts", count - hazards.len(), SEEDS.len());
        let notes = if hazards.is_empty() { Vec::new() } else { suspects() };
        Ok(StageOutcome { summary, hazards, notes, ..StageOutcome::default() })
    }

    pub(super) fn on_netlist(
        &self,
        design: &GatedDesign,
        settings: &GateSettings,
        netlist: PathBuf,
    ) -> Result<StageOutcome, Halt> {
        let mut notes = Vec::new();
        let tests = self.varied("netlist", |test, spec| {
            let PinSource::Simulation(simulation) = &mut spec.pin_source else { return false };
            if !design.is_built_by(simulation) {
                notes.push(format!(
                    "{:?} did not run: it has another top, or other files, macros or parameters",
                    test.name
                ));
                return false;
            }
            *simulation = Simulation {
                files: vec![netlist.clone()],
                file_lists: Vec::new(),
                top: Some(design.sources.top.clone()),
                includes: design.sources.all_folders(),
                defines: Vec::new(),
                parameters: Vec::new(),
                ..simulation.clone()
            };
            true
        })?;
        let count = tests.tests.len();
        if count == 0 {
            return Err(Halt::NotRun(format!(
                "no test that passes has {} as its top",
                design.sources.top
            )));
        }
        let cause = "fails on the netlist; look for what only a simulator does: `ifdef SYNTHESIS, translate_off, an x, \
                     or a blocking assignment that another clocked block reads";
        let hazards = self.run(&tests, cause)?;
        // Synthesis may give any first value to a register that has none.
        if !hazards.is_empty() {
            let mut earlier = self.failures_at_random()?.0;
            earlier.retain(|it| !settings.is_waived(Stage::PowerOn, it));
            if hazards.iter().all(|hazard| earlier.iter().any(|it| it.name == hazard.name)) {
                return Err(Halt::NotRun(
                    "power-on is red, and the same tests fail here".to_owned(),
                ));
            }
        }
        let summary = format!("{} of {count} pass", count - hazards.len());
        Ok(StageOutcome { summary, hazards, notes, log: Some(netlist), ..StageOutcome::default() })
    }

    fn failures(&self) -> Result<Vec<Hazard>, Halt> {
        self.failures.get_or_init(|| self.run(self.suite, "fails")).clone()
    }

    fn failures_at_random(&self) -> Result<(Vec<Hazard>, usize), Halt> {
        let run = || {
            let (mut hazards, mut count) = (Vec::<Hazard>::new(), 0);
            for seed in SEEDS {
                let start = SeedChoice::Seeded(seed.parse()?);
                let tests = self.varied(&format!("power-on-{seed}"), |test, spec| {
                    spec.stimulus.seed = Some(start);
                    let has_failed = hazards.iter().any(|it| it.name.as_ref() == Some(&test.name));
                    !has_failed && matches!(spec.pin_source, PinSource::Simulation(_))
                })?;
                count = count.max(tests.tests.len());
                let cause = format!(
                    "fails with seed = {seed}; reset the register that it depends on, or give it an initial value"
                );
                hazards.extend(self.run(&tests, &cause)?);
            }
            Ok((hazards, count))
        };
        self.failures_at_random.get_or_init(run).clone()
    }

    /// Only of the tests that pass as they are, so that one fault turns one stage red.
    fn varied(
        &self,
        label: &str,
        mut change: impl FnMut(&Test, &mut Spec) -> bool,
    ) -> Result<Suite, Halt> {
        let failures = self.failures()?;
        let passes = |test: &Test| failures.iter().all(|it| it.name.as_ref() != Some(&test.name));
        Ok(self
            .suite
            .varied(&format!("_gate/{label}"), |test, spec| passes(test) && change(test, spec)))
    }

    /// A hazard for each test that fails.
    fn run(&self, suite: &Suite, cause: &str) -> Result<Vec<Hazard>, Halt> {
        let agenda =
            Agenda::new(suite, suite.tests.iter().collect(), false, None, None, self.catalog)?;
        let mut hazards = Vec::new();
        for result in agenda.run(|_| Ok(()))?.iter().filter(|it| it.standing >= Standing::Failed) {
            let (name, place) =
                (&result.test.name, format!("{}:{}", suite.path.display(), result.test.line));
            let evidence = result.lines.join("\n    ");
            if result.standing == Standing::CouldNotRun && !result.was_stopped() {
                return Err(Halt::Broken(format!(
                    "{place}: {name:?} could not run\n    {evidence}"
                )));
            }
            hazards.push(Hazard::named(
                name,
                Some(place),
                format!("{name:?} {cause}\n    {evidence}"),
            ));
        }
        Ok(hazards)
    }
}
