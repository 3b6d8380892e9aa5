//! Runs each test as a process of its own, so that a design that crashes or prints disturbs no other.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;
use std::{fs, io, thread};

use super::file::{Suite, Test};
use super::keys::Kind;
use super::outcome::{Outcome, Status, TestReport};
use crate::output::write_whole;
use crate::{Error, Result};

/// Beside the file. It has a folder for each test.
const RESULTS: &str = "pinframe-results";
const CACHE: &str = "PINFRAME_CACHE";

/// Runs `jobs` tests at a time, and tells `finished` of each in the order of `tests`.
pub(crate) fn run_all<'a>(
    suite: &Suite,
    tests: &[&'a Test],
    jobs: usize,
    mut finished: impl FnMut(&Outcome) -> Result<()>,
) -> Result<Vec<Outcome<'a>>> {
    let program = std::env::current_exe().map_err(Error::io("find", Path::new("pinframe")))?;
    write_whole(&suite.folder().join(RESULTS).join(".gitignore"), b"*\n")?;
    let (runner, next) = (&Runner { program, folder: suite.folder() }, &AtomicUsize::new(0));
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in vec![sender; jobs.min(tests.len())] {
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(test) = tests.get(index) else { break };
                    if sender.send((index, runner.run(test))).is_err() {
                        break;
                    }
                }
            });
        }
        let (mut outcomes, mut early) = (Vec::new(), BTreeMap::new());
        for (index, outcome) in receiver {
            early.insert(index, outcome);
            while let Some(outcome) = early.remove(&outcomes.len()) {
                finished(&outcome)?;
                outcomes.push(outcome);
            }
        }
        Ok(outcomes)
    })
}

struct Runner<'a> {
    program: PathBuf,
    folder: &'a Path,
}

impl Runner<'_> {
    fn run<'a>(&self, test: &'a Test) -> Outcome<'a> {
        let began = Instant::now();
        // An earlier run's pictures would mislead.
        let _ = fs::remove_dir_all(self.folder.join(results_of(test)));
        let (report, printed) = match Self::play(self.command(test), test) {
            Ok(output) => read(&output),
            Err(why) => (None, format!("error: cannot start {}: {why}", self.program.display())),
        };
        let (status, problems, files) = match &report {
            Some(report) if report.passed => (Status::Passed, Vec::new(), Vec::new()),
            Some(report) => {
                let mut problems = report.problems.clone();
                if let Some(seed) = report.seed.filter(|&seed| seed != 0) {
                    problems.push(format!(
                        "registers started at random; replay that with PINFRAME_SEED={seed}"
                    ));
                }
                (Status::Failed, problems, self.evidence(test, report))
            }
            None => {
                let error =
                    printed.rfind("\nerror: ").map_or(&printed[..], |at| &printed[at + 1..]);
                (Status::CouldNotRun, error.lines().map(str::to_owned).collect(), Vec::new())
            }
        };
        Outcome { test, status, took: began.elapsed(), problems, files, printed, report }
    }

    /// The command that plays `test`, less its inputs, which [`Self::play`] adds.
    fn command(&self, test: &Test) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(Path::new(".").join(self.folder));
        command.arg(test.kind.name()).arg("--as-test").args(&test.flags);
        if given(test, "--output").is_none() {
            command.arg(format!("--output={}/picture.png", results_of(test)));
        }
        // It would count from the other folder.
        let cache = std::env::var_os(CACHE).and_then(|path| std::path::absolute(path).ok());
        command.envs(cache.map(|path| (CACHE, path)));
        command
    }

    fn play(mut command: Command, test: &Test) -> io::Result<Output> {
        command.arg("--").args(&test.inputs).output()
    }

    fn evidence(&self, test: &Test, report: &TestReport) -> Vec<(String, PathBuf)> {
        let waveform = self.waveform(test, report).map(|path| ("waveform".to_owned(), path));
        let files = report.files.iter().cloned().chain(waveform);
        let files = files.map(|(what, path)| (what, self.folder.join(path)));
        files.filter(|(_, path)| path.is_file()).collect()
    }

    /// Writing a waveform is slow, so only a simulation that has failed is played again for one.
    fn waveform(&self, test: &Test, report: &TestReport) -> Option<PathBuf> {
        if let Some(own) = given(test, "--vcd") {
            return Some(own.into());
        }
        if test.kind == Kind::Decode {
            return test.inputs.first().map(PathBuf::from);
        }
        let path = format!("{}/pins.vcd", results_of(test));
        let mut command = self.command(test);
        command.arg(format!("--vcd={path}"));
        command.envs(report.seed.map(|seed| ("PINFRAME_SEED", seed.to_string())));
        Self::play(command, test).ok().map(|_| path.into())
    }
}

fn results_of(test: &Test) -> String {
    format!("{RESULTS}/{}", test.slug)
}

/// The value that the test gives the flag `name`.
fn given<'a>(test: &'a Test, name: &str) -> Option<&'a str> {
    test.flags.iter().find_map(|flag| flag.strip_prefix(name)?.strip_prefix('='))
}

/// The report, if the run gave one that its exit status bears out, and its standard error.
fn read(output: &Output) -> (Option<TestReport>, String) {
    let mut printed = String::from_utf8_lossy(&output.stderr).into_owned();
    let report = serde_json::from_slice::<TestReport>(&output.stdout).ok();
    let report = report.filter(|report| output.status.code() == Some(i32::from(!report.passed)));
    if report.is_none() && output.status.code() != Some(2) {
        printed += &format!("\nerror: the run ended with no report ({})", output.status);
    }
    (report, printed)
}
