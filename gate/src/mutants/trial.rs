//! Runs a sample's tests on its mutants, the most promising test first.

use std::path;
use std::sync::{Mutex, MutexGuard};

use super::plant::{Mutants, UNMUTATED};
use crate::Result;
use crate::files::empty;
use crate::suite::{SuiteBinary, run_on};
use crate::tool::{Finished, program};

/// Every bench starts from this power-on state, so that a score can be repeated.
const POWER_ON_SEED: &str = "1";

pub struct Trial<'a> {
    suite: &'a SuiteBinary,
    mutants: &'a Mutants<'a>,
    tests: Vec<&'a str>,
    /// How the tests have done so far. It decides only their order.
    history: Mutex<Vec<Try<'a>>>,
}

/// One test, run on a mutant of this source file.
struct Try<'a> {
    test: &'a str,
    file: &'a str,
    caught: bool,
}

impl<'a> Trial<'a> {
    /// Finds the tests that the mutants fit. With no fault switched on, all must pass.
    pub fn prepare(suite: &'a SuiteBinary, mutants: &'a Mutants) -> Result<Self> {
        let name = &mutants.sample.name;
        let sound = mutants.stand_in(UNMUTATED);
        let tests = Vec::from_iter(suite.tests(|wanted| sound.fits(wanted)));
        if tests.is_empty() {
            return Err(format!("no test takes the build of {name}"));
        }
        let trial = Self { suite, mutants, tests, history: Mutex::default() };
        empty(&trial.verilator_results())?;
        for test in &trial.tests {
            let Finished { succeeded, output, .. } = trial.run(test, UNMUTATED)?;
            if !succeeded {
                return Err(format!("{test} fails with no fault in {name}:\n{output}"));
            }
        }
        Ok(trial)
    }

    /// All the tests, by their chance of catching this mutant.
    pub fn tests_for(&self, number: u32) -> Vec<&'a str> {
        let (file, history) = (self.mutants.fault(number).file(), self.history());
        let promise = |&test: &&'a str| {
            let tries = history.iter().filter(|tried| tried.test == test);
            let anywhere = chance(tries.clone(), 0.3);
            (test, chance(tries.filter(|tried| tried.file == file), anywhere))
        };
        let mut tests: Vec<_> = self.tests.iter().map(promise).collect();
        tests.sort_by(|(_, one), (_, other)| other.total_cmp(one));
        tests.into_iter().map(|(test, _)| test).collect()
    }

    /// Runs `tests` on a mutant up to the first that fails, and returns that one.
    pub fn first_to_catch(&self, number: u32, tests: &[&'a str]) -> Result<Option<&'a str>> {
        for &test in tests {
            let caught = !self.run(test, number)?.succeeded;
            self.history().push(Try { test, file: self.mutants.fault(number).file(), caught });
            if caught {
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
        command.env("REAL_VERILATOR", program("verilator")?.get_program());
        command.env("VERILATOR_RESULTS", absolute(&self.verilator_results())?);
        run_on(&mut command, &self.mutants.stand_in(number)).map_err(|why| {
            format!("{test}, on mutant {number} of {}: {why}", self.mutants.sample.name)
        })
    }

    fn verilator_results(&self) -> String {
        format!("{}/verilated", self.mutants.folder)
    }

    fn history(&self) -> MutexGuard<'_, Vec<Try<'a>>> {
        self.history.lock().expect("no worker panics with the lock")
    }
}

/// The share of `tries` that caught their mutant. `guess` counts as one more try.
fn chance<'a>(tries: impl Iterator<Item = &'a Try<'a>>, guess: f64) -> f64 {
    let (mut count, mut catches) = (1.0, guess);
    for tried in tries {
        count += 1.0;
        catches += f64::from(tried.caught);
    }
    catches / count
}
