//! Runs the suite's tests, on the bundled designs or on a stand-in for one of them.
//!
//! A verdict is an exit status, and all else comes from the journal of `gate_protocol`. What the
//! tests print is only shown to the user.

use std::collections::BTreeSet;
use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use cargo_metadata::Message;
use tempfile::NamedTempFile;

use crate::Result;
use crate::files::read;
use crate::gate_protocol::{ORDER_VARIABLE, Order, Record, StandIn, Task, Wanted};
use crate::tool::{Finished, attempt, run};

/// The suite's modules that test RTL. A survey leaves the others out, since nothing stops them early.
const RTL_MODULES: [&str; 2] = ["::rtl::", "boards::"];

/// Built once and then run directly, since Cargo would take a lock and look for changes each time.
pub struct SuiteBinary {
    program: PathBuf,
    /// The first design that each test asks for.
    survey: Vec<Record>,
}

impl SuiteBinary {
    /// Builds the suite, and asks its tests which designs they take.
    pub fn build() -> Result<Self> {
        let program = build_program()?;
        let mut command = Command::new(&program);
        command.arg("--include-ignored").args(RTL_MODULES);
        // The tests stop themselves, so this run always fails.
        let (finished, survey) = give_order(&mut command, Task::Survey)?;
        if finished.crashed || survey.is_empty() {
            return Err(format!("The suite does not say what it tests:\n{}", finished.output));
        }
        Ok(Self { program, survey })
    }

    /// The tests for whose wanted build `is_chosen` holds.
    pub fn tests(&self, is_chosen: impl Fn(&Wanted) -> bool) -> BTreeSet<&str> {
        let records = self.survey.iter().filter(|record| is_chosen(&record.wanted));
        records.map(|record| record.test.as_str()).collect()
    }

    /// The command that runs just this test.
    pub fn command(&self, test: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["--include-ignored", "--quiet", "--color=never", "--exact", test]);
        command
    }
}

/// Runs one test's `command` on a stand-in, and returns whether it passed and what it printed.
///
/// It is an error if the test crashes or never gets the stand-in: that says nothing about the design.
pub fn run_on(command: &mut Command, stand_in: &StandIn) -> Result<Finished> {
    let (finished, records) = give_order(command, Task::RunOn(stand_in.clone()))?;
    if finished.crashed {
        return Err(format!("The suite crashed:\n{}", finished.output));
    }
    if !records.iter().any(|record| record.took_stand_in) {
        return Err(format!(
            "A test did not get the stand-in for {}, so it proves nothing:\n{}",
            stand_in.design, finished.output
        ));
    }
    Ok(finished)
}

/// Runs a command that starts the suite, and returns how it ended and what its tests recorded.
pub fn give_order(command: &mut Command, task: Task) -> Result<(Finished, Vec<Record>)> {
    let journal = NamedTempFile::new().map_err(|why| format!("cannot make a journal: {why}"))?;
    let order = Order { journal: journal.path().to_owned(), task };
    let order =
        serde_json::to_string(&order).map_err(|why| format!("cannot give an order: {why}"))?;
    // Left over in the user's shell, this would accept a wrong picture.
    command.env_remove("PINFRAME_ACCEPT");
    let finished = attempt(command.env(ORDER_VARIABLE, order))?;

    let lines = read(&journal.path().to_string_lossy())?;
    let records: serde_json::Result<_> = lines.lines().map(serde_json::from_str).collect();
    Ok((finished, records.map_err(|why| format!("the suite's journal is damaged: {why}"))?))
}

/// `cargo test` for the packages of `make test`, with the Cargo that started the gate.
pub fn cargo_test() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    // These describe the gate's own package. Build scripts that watch them would run again.
    for (variable, _) in env::vars_os() {
        let name = variable.to_string_lossy();
        if name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_") {
            command.env_remove(&variable);
        }
    }
    command.args(["test", "--locked", "--workspace", "--exclude=gate"]);
    command
}

fn build_program() -> Result<PathBuf> {
    let mut cargo = cargo_test();
    cargo.args(["--no-run", "--test=suite", "--message-format=json-render-diagnostics"]);
    let messages = run(cargo.stderr(Stdio::inherit()), "")
        .map_err(|_| "the suite does not build; Cargo says why above")?;
    let program = Message::parse_stream(messages.as_bytes()).find_map(|message| match message {
        Ok(Message::CompilerArtifact(built)) if built.target.name == "suite" => built.executable,
        _ => None,
    });
    Ok(program.ok_or("Cargo did not name the suite's binary")?.into())
}
