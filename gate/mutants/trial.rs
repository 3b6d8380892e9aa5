//! Runs a controller's tests on one mutant after another: the cheap ones first, and only up to the first failure.

use std::io::{self, BufRead, BufReader};
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::plant::{Mutants, UNMUTATED};
use crate::Result;
use crate::suite::Suite;

/// A process runs its tests in the order of their names, and each new one runs Verilator again. So the tests go
/// in a few rounds: the first may take this long, and each of the others three times as long as the one before.
const FIRST_ROUND: Duration = Duration::from_millis(600);
/// Every bench starts from this power-on state, so that a score can be repeated.
const POWER_ON_SEED: &str = "1";

pub struct Trial<'a> {
    suite: &'a Suite,
    mutants: &'a Mutants<'a>,
    rounds: Vec<Vec<String>>,
}

/// One test that ran to its end.
struct Outcome {
    test: String,
    passed: bool,
    /// How long it ran on the stand-in. `None` if it never had it, which includes one that did not build.
    on_stand_in: Option<Duration>,
    printed: String,
}

impl<'a> Trial<'a> {
    /// Runs all of the chip's RTL tests with no fault switched on, and keeps those that take the stand-in.
    pub fn prepare(suite: &'a Suite, mutants: &'a Mutants) -> Result<Self> {
        let (mut trial, design) = (Self { suite, mutants, rounds: Vec::new() }, mutants.design);
        let mut costs = Vec::new();
        for outcome in trial.run(UNMUTATED, &suite.list(&format!("{}::rtl::", design.chip()))?)? {
            let Outcome { test, passed, on_stand_in, printed } = outcome;
            if !passed {
                return Err(format!("{test} fails with no fault in {}:\n{printed}", design.name));
            }
            costs.extend(on_stand_in.map(|cost| (cost, test)));
        }
        if costs.is_empty() {
            return Err(format!("no test takes {} through `design()`", design.name));
        }
        costs.sort();
        let (mut spent, mut allowed) = (Duration::ZERO, Duration::ZERO);
        for (cost, test) in costs {
            spent += cost;
            match trial.rounds.last_mut() {
                Some(round) if spent <= allowed => round.push(test),
                _ => {
                    (spent, allowed) = (cost, FIRST_ROUND.max(allowed * 3));
                    trial.rounds.push(vec![test]);
                }
            }
        }
        Ok(trial)
    }

    pub fn tests(&self) -> usize {
        self.rounds.iter().map(Vec::len).sum()
    }

    /// The test that catches this mutant, if one does.
    pub fn first_to_catch(&self, number: u32) -> Result<Option<String>> {
        for round in &self.rounds {
            for Outcome { test, passed, on_stand_in, printed } in self.run(number, round)? {
                if on_stand_in.is_none() {
                    return Err(format!(
                        "{test} did not run on mutant {number}, so it proves nothing:\n{printed}"
                    ));
                }
                if !passed {
                    return Ok(Some(test));
                }
            }
        }
        Ok(None)
    }

    /// Runs `tests` one at a time, all of them or up to the first that fails. A crash is an error, not a catch.
    fn run(&self, number: u32, tests: &[String]) -> Result<Vec<Outcome>> {
        let name = &self.mutants.design.name;
        let failed = |why: io::Error| format!("cannot run the suite: {why}");
        let (reader, writer) = io::pipe().map_err(failed)?;
        let mut command = self.suite.command_for(&self.mutants.stand_in(number), tests);
        command.args(["--test-threads=1", "--nocapture"]);
        command.env("PINFRAME_SEED", POWER_ON_SEED).env("RUST_BACKTRACE", "0");
        command.stdin(Stdio::null()).stdout(writer.try_clone().map_err(failed)?).stderr(writer);
        let mut child = command.spawn().map_err(failed)?;
        // The pipe ends only when the command has let go of it too.
        drop(command);

        let outcomes = follow(BufReader::new(reader).lines().map_while(io::Result::ok), name);
        child.kill().and_then(|()| child.wait()).map_err(failed)?;
        if outcomes.len() == tests.len() || outcomes.last().is_some_and(|outcome| !outcome.passed) {
            return Ok(outcomes);
        }
        Err(format!(
            "The suite stopped after {} of {} tests on mutant {number} of {name}.",
            outcomes.len(),
            tests.len()
        ))
    }
}

/// Reads the suite's output as it comes: `test NAME ... `, what that test prints, and `ok` or `FAILED`.
fn follow(lines: impl Iterator<Item = String>, design: &str) -> Vec<Outcome> {
    let marker = format!("standing in for {design}");
    let (mut outcomes, mut running) = (Vec::new(), None);
    for line in lines {
        let opening = line.strip_prefix("test ").and_then(|rest| rest.split_once(" ... "));
        let line = match opening.filter(|_| running.is_none()) {
            Some((test, rest)) => {
                running = Some((test.to_owned(), None, String::new()));
                rest
            }
            None => &line,
        };
        if let Some((test, since, printed)) = running.take_if(|_| line == "ok" || line == "FAILED")
        {
            let on_stand_in = since.as_ref().map(Instant::elapsed);
            outcomes.push(Outcome { test, passed: line == "ok", on_stand_in, printed });
            if line != "ok" {
                break;
            }
        } else if let Some((_, since, printed)) = &mut running {
            if line == marker {
                since.get_or_insert_with(Instant::now);
            } else {
                *printed += &format!("{line}\n");
            }
        }
    }
    outcomes
}
