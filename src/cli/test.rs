//! `pinframe test`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::Args;

use super::console;
use crate::run::Catalog;
use crate::run::suite::{self, Agenda, Standing, Suite, TestResult};
use crate::sim::is_set;
use crate::{Error, Result};

#[derive(Args)]
pub(super) struct TestFlags {
    /// Run only the test of this name, or else those with this in their name
    filter: Option<String>,
    /// Rewrite the fixtures that differ. Refused if CI is set
    #[arg(long)]
    accept: bool,
    #[command(flatten)]
    files: SuiteFlags,
    /// How many tests run at once [default: one for each processor]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZero<usize>>,
}

/// What `test` and `gate` share.
#[derive(Args)]
pub(super) struct SuiteFlags {
    /// Write a JUnit XML report to this file
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The file of tests [default: pinframe.toml, here or in a folder above]
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
}

impl SuiteFlags {
    /// Also gives the report's path in full, since the current folder will change.
    pub(super) fn open(&self) -> Result<(Suite, Option<PathBuf>)> {
        let suite = Suite::open(&self.file.clone().map_or_else(Suite::find, Ok)?)?;
        let in_full = |path: &PathBuf| std::path::absolute(path).map_err(Error::io("write", path));
        Ok((suite, self.junit.as_ref().map(in_full).transpose()?))
    }
}

/// Returns whether every test passed. A test that could not run is an error.
pub(super) fn run(flags: &TestFlags, catalog: &Catalog) -> Result<bool> {
    if flags.accept && is_set("CI") {
        return Err(Error::Input(
            "--accept is refused because CI is set; accept on your own machine, and commit the fixtures".to_owned(),
        ));
    }
    let ((suite, junit), threads) = (flags.files.open()?, flags.jobs.map(NonZero::get));
    let tests = suite.matching(flags.filter.as_deref())?;
    let agenda = Agenda::new(&suite, tests, flags.accept, junit.as_deref(), threads, catalog)?;
    let print =
        |result: &TestResult| console::print(&console::harmless(&text(&suite, result, flags)));
    // What is accepted depends on all of the tests, so then the lines come at the end.
    let mut results = agenda.run(|result| if flags.accept { Ok(()) } else { print(result) })?;
    if flags.accept {
        agenda.accept(&mut results)?;
        results.iter().try_for_each(print)?;
    }
    if let Some(path) = &junit {
        suite::write_junit(path, &suite, &results)?;
    }
    console::print(&summary(&results))?;
    match results.iter().find(|result| result.standing == Standing::CouldNotRun) {
        Some(result) => Err(Error::Input(format!(
            "{}:{}: {:?} could not run",
            suite.path.display(),
            result.test.line,
            result.test.name
        ))),
        None => Ok(results.iter().all(|result| result.standing < Standing::Failed)),
    }
}

fn text(suite: &Suite, result: &TestResult, flags: &TestFlags) -> String {
    let word = match result.standing {
        Standing::Passed => "passed",
        Standing::Accepted => "accepted",
        Standing::Failed => "FAILED",
        Standing::CouldNotRun => "ERROR",
    };
    let mut head = format!("{word:8} {} ({:.1} s)", result.test.name, result.took.as_secs_f64());
    if result.standing >= Standing::Failed {
        head += &format!(" at {}:{}", suite.path.display(), result.test.line);
    }
    let mut lines = vec![head];
    lines.extend_from_slice(&result.lines);
    if result.can_be_accepted() && !flags.accept {
        lines.push(format!(
            "if the actual picture is right: {}",
            accept_command(&result.test.name, flags)
        ));
    }
    lines.join("\n    ") + "\n"
}

fn accept_command(name: &str, flags: &TestFlags) -> String {
    let file = flags.files.file.as_ref().map(|file| file.to_string_lossy());
    // Another crate's program has this command line too.
    let program = std::env::args_os().next().unwrap_or_default();
    let program = program.to_string_lossy();
    let mut words = vec![program.as_ref(), "test", "--accept"];
    words.extend(file.iter().flat_map(|file| ["--file", file]));
    words.extend(name.starts_with('-').then_some("--"));
    words.push(name);
    shlex::try_join(words).unwrap_or_default()
}

fn summary(results: &[TestResult]) -> String {
    let kinds = [
        (Standing::Passed, "passed"),
        (Standing::Accepted, "accepted"),
        (Standing::Failed, "failed"),
        (Standing::CouldNotRun, "could not run"),
    ];
    let counted = |(standing, word): (Standing, &str)| {
        let count = results.iter().filter(|result| result.standing == standing).count();
        (count > 0).then(|| format!("{count} {word}"))
    };
    let counts = Vec::from_iter(kinds.into_iter().filter_map(counted)).join(", ");
    match results.iter().filter(|result| result.has_warnings()).count() {
        0 => format!("\n{counts}\n"),
        warned => format!("\n{counts} ({warned} with warnings)\n"),
    }
}
