//! Runs a sample's tests on its mutants, the most promising test first.

use std::collections::HashMap;
use std::path;
use std::sync::{Mutex, MutexGuard};
use std::time::Instant;

use super::plant::{Mutants, UNMUTATED};
use crate::Result;
use crate::files::empty;
use crate::suite::{Suite, run_on};
use crate::tool::{Finished, verilator};

/// Every bench starts from this power-on state, so that a score can be repeated.
const POWER_ON_SEED: &str = "1";

pub struct Trial<'a> {
    suite: &'a Suite,
    mutants: &'a Mutants<'a>,
    /// Each test, and the seconds that it takes to pass.
    tests: Vec<(&'a str, f64)>,
    /// How each test has done against the mutants of each source file. It decides only the order.
    history: Mutex<HashMap<(&'a str, &'a str), Tally>>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    tries: u32,
    catches: u32,
}

impl<'a> Trial<'a> {
    /// Finds the tests that the mutants fit. With no fault switched on, all must pass.
    pub fn prepare(suite: &'a Suite, mutants: &'a Mutants) -> Result<Self> {
        let name = &mutants.sample.name;
        let mut trial = Self { suite, mutants, tests: Vec::new(), history: Mutex::default() };
        empty(&trial.verilator_results())?;
        let sound = mutants.stand_in(UNMUTATED);
        let tests = suite.tests(|wanted| sound.fits(wanted));
        let first = tests.first().ok_or_else(|| format!("no test takes the build of {name}"))?;
        // This run compiles the netlist, which must not count as that test's cost.
        trial.run(first, UNMUTATED)?;
        for test in tests {
            let start = Instant::now();
            let Finished { succeeded, output, .. } = trial.run(test, UNMUTATED)?;
            if !succeeded {
                return Err(format!("{test} fails with no fault in {name}:\n{output}"));
            }
            trial.tests.push((test, start.elapsed().as_secs_f64()));
        }
        Ok(trial)
    }

    /// All the tests, by their chance of catching this mutant for each second spent.
    pub fn tests_for(&self, number: u32) -> Vec<&'a str> {
        let (file, history) = (self.mutants.fault(number).file(), self.history());
        let promise = |&(test, seconds): &(&str, f64)| {
            let tally = history.get(&(test, file)).copied().unwrap_or_default();
            let chance = (f64::from(tally.catches) + 0.3) / (f64::from(tally.tries) + 1.0);
            chance / seconds
        };
        let mut tests = self.tests.clone();
        tests.sort_by(|one, other| promise(other).total_cmp(&promise(one)));
        tests.into_iter().map(|(test, _)| test).collect()
    }

    /// Runs `tests` on a mutant up to the first that fails, and returns that one.
    pub fn first_to_catch(&self, number: u32, tests: &[&'a str]) -> Result<Option<&'a str>> {
        for &test in tests {
            let caught = !self.run(test, number)?.succeeded;
            let mut history = self.history();
            let tally = history.entry((test, self.mutants.fault(number).file())).or_default();
            tally.tries += 1;
            if caught {
                tally.catches += 1;
                return Ok(Some(test));
            }
        }
        Ok(None)
    }

    fn run(&self, test: &str, number: u32) -> Result<Finished> {
        let absolute = |file: &str| path::absolute(file).map_err(|why| format!("{file}: {why}"));
        let mut command = self.suite.command(test);
        command.env("PINFRAME_SEED", POWER_ON_SEED).env("RUST_BACKTRACE", "0");
        command.env("VERILATOR", absolute("gate/verilator-once.sh")?);
        command.env("REAL_VERILATOR", verilator().get_program());
        command.env("VERILATOR_RESULTS", absolute(&self.verilator_results())?);
        run_on(&mut command, &self.mutants.stand_in(number)).map_err(|why| {
            format!("{test}, on mutant {number} of {}: {why}", self.mutants.sample.name)
        })
    }

    fn verilator_results(&self) -> String {
        format!("{}/verilated", self.mutants.folder)
    }

    fn history(&self) -> MutexGuard<'_, HashMap<(&'a str, &'a str), Tally>> {
        self.history.lock().expect("no worker panics with the lock")
    }
}
