//! The regression suite's binary, run on the bundled designs or on a stand-in for one of them.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde::Serialize;
use serde_json::Value;

use crate::Result;
use crate::tool::{Finished, attempt, run};

/// What to simulate in a design's place; `tests/suite/support/designs.rs` reads it.
#[derive(Serialize)]
pub struct StandIn<'a> {
    pub design: &'a str,
    pub clock_hz: u64,
    /// Files that hold a netlist and its cells. Without them, the RTL is built for `clock_hz`.
    pub netlist: Option<Vec<String>>,
    /// For a netlist with planted faults: the one to switch on.
    pub mutant: Option<u32>,
}

/// Built once and then run directly, since Cargo would take a lock and look for changes each time.
pub struct Suite(PathBuf);

/// The tests that passed in one run, with what each printed.
pub struct Passed(Vec<(String, String)>);

impl Suite {
    pub fn build() -> Result<Self> {
        let mut cargo = cargo();
        cargo.args([
            "test",
            "--locked",
            "--no-run",
            "--test=suite",
            "--message-format=json-render-diagnostics",
        ]);
        let messages = run(cargo.stderr(Stdio::inherit()), "");
        let messages = messages.map_err(|_| "the suite does not build; Cargo says why above")?;
        let mut messages =
            messages.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let suite = messages.find(|message| message["target"]["name"] == "suite");
        let program = suite.as_ref().and_then(|suite| suite["executable"].as_str());
        Ok(Self(program.ok_or("Cargo did not name the suite's binary")?.into()))
    }

    /// Runs the tests whose names contain any of `filters`, on the bundled designs. All must pass.
    pub fn run(&self, filters: &[&str]) -> Result<Passed> {
        let said = run(self.command().args(filters), "").map_err(|said| failures(&said))?;
        Ok(Passed::parse(&said))
    }

    /// The names of the tests that contain `filter`.
    pub fn list(&self, filter: &str) -> Result<Vec<String>> {
        let said =
            run(self.command().args(["--list", filter]), "The suite does not list its tests:")?;
        Ok(said.lines().filter_map(|line| line.strip_suffix(": test")).map(str::to_owned).collect())
    }

    /// Runs exactly these tests on a stand-in. All must pass, and each must have taken the stand-in.
    pub fn run_on(&self, stand_in: &StandIn, tests: &[String]) -> Result<()> {
        if tests.is_empty() {
            return Err(format!("no test simulates {}", stand_in.design));
        }
        let Finished { succeeded, said } = attempt(&mut self.command_for(stand_in, tests))?;
        if !succeeded {
            return Err(failures(&said));
        }
        let took_it =
            Passed::parse(&said).printing(&format!("standing in for {}", stand_in.design));
        match tests.iter().find(|test| !took_it.contains(test)) {
            Some(test) => Err(format!("{test} did not run on the stand-in, so it proves nothing")),
            None => Ok(()),
        }
    }

    /// The command that runs exactly these tests on a stand-in.
    pub fn command_for(&self, stand_in: &StandIn, tests: &[String]) -> Command {
        let json = serde_json::to_string(stand_in).expect("a stand-in is plain data");
        let mut command = self.command();
        command.env("PINFRAME_STAND_IN", json).arg("--exact").args(tests);
        command
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.0);
        command.args(["--include-ignored", "--show-output", "--color=never"]);
        without_overrides(&mut command);
        command
    }
}

impl Passed {
    fn parse(said: &str) -> Self {
        let sections =
            said.split("\n---- ").filter_map(|section| section.split_once(" stdout ----\n"));
        Self(sections.map(|(test, printed)| (test.to_owned(), printed.to_owned())).collect())
    }

    /// The tests that took this design or board from the suite's support code, and so would take its stand-in.
    pub fn using(&self, design: &str) -> Vec<String> {
        self.printing(&format!("simulating the bundled {design}"))
    }

    fn printing(&self, line: &str) -> Vec<String> {
        let tests =
            self.0.iter().filter(|(_, printed)| printed.lines().any(|printed| printed == line));
        tests.map(|(test, _)| test.clone()).collect()
    }
}

/// The Cargo that started the gate.
pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    without_overrides(&mut command);
    command
}

/// A variable left in the user's shell must not swap a design, accept a wrong picture or hide what tests print.
fn without_overrides(command: &mut Command) {
    for variable in ["PINFRAME_STAND_IN", "PINFRAME_ACCEPT", "RUST_TEST_NOCAPTURE"] {
        command.env_remove(variable);
    }
}

/// The part of a test run's output that says what failed.
pub fn failures(said: &str) -> String {
    said.split_once("\nfailures:\n").map_or(said, |(_, failures)| failures).trim().to_owned()
}
