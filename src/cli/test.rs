//! `pinframe test`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::Args;

use super::console;
use crate::scenario::suite::{self, Outcome, Status, Suite};
use crate::{Error, Result};

#[derive(Args)]
pub(super) struct Test {
    /// Run only the test of this name, or else those with this in their name
    filter: Option<String>,
    /// Rewrite the fixtures that differ. Refused if CI is set
    #[arg(long)]
    accept: bool,
    /// Write a JUnit XML report to this file
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The file of tests [default: pinframe.toml, here or in a folder above]
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// How many tests run at once [default: one for each processor]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZero<usize>>,
}

/// Returns whether every test passed. A test that could not run is an error.
pub(super) fn run(flags: &Test) -> Result<bool> {
    if flags.accept && is_ci() {
        return Err(Error::Input(
            "--accept is refused because CI is set; accept on your own machine, and commit the fixtures".to_owned(),
        ));
    }
    let suite = Suite::open(&flags.file.clone().map_or_else(Suite::find, Ok)?)?;
    let tests = suite.matching(flags.filter.as_deref())?;
    if let Some(junit) = &flags.junit {
        crate::scenario::refuse_overwrite(junit, &[&suite.path])?;
    }
    let jobs = flags.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let print =
        |outcome: &Outcome| console::print(&console::harmless(&text(&suite, outcome, flags)));
    // What is accepted depends on all of the tests, so then the lines come at the end.
    let mut outcomes =
        suite::run_all(
            &suite,
            &tests,
            jobs,
            |outcome| if flags.accept { Ok(()) } else { print(outcome) },
        )?;
    if flags.accept {
        suite::accept(&suite, &mut outcomes)?;
        outcomes.iter().try_for_each(print)?;
    }
    if let Some(path) = &flags.junit {
        suite::write_junit(path, &suite, &outcomes)?;
    }
    console::print(&summary(&outcomes))?;
    match outcomes.iter().find(|outcome| outcome.status == Status::CouldNotRun) {
        Some(outcome) => Err(Error::Input(format!(
            "{}:{}: {:?} could not run",
            suite.path.display(),
            outcome.test.line,
            outcome.test.name
        ))),
        None => Ok(outcomes.iter().all(|outcome| outcome.status < Status::Failed)),
    }
}

fn is_ci() -> bool {
    let value = std::env::var_os("CI").unwrap_or_default();
    !["", "0", "false"].iter().any(|no| value.eq_ignore_ascii_case(no))
}

fn text(suite: &Suite, outcome: &Outcome, flags: &Test) -> String {
    let word = match outcome.status {
        Status::Passed => "passed",
        Status::Accepted => "accepted",
        Status::Failed => "FAILED",
        Status::CouldNotRun => "ERROR",
    };
    let mut head = format!("{word:8} {} ({:.1} s)", outcome.test.name, outcome.took.as_secs_f64());
    if outcome.status >= Status::Failed {
        head += &format!(" at {}:{}", suite.path.display(), outcome.test.line);
    }
    let mut lines = vec![head];
    lines.extend(outcome.details());
    if outcome.can_be_accepted() && !flags.accept {
        lines.push(format!(
            "if the actual picture is right: {}",
            accept_command(&outcome.test.name, flags)
        ));
    }
    lines.join("\n    ") + "\n"
}

fn accept_command(name: &str, flags: &Test) -> String {
    let file = flags.file.as_ref().map(|file| file.to_string_lossy());
    // Another crate's program has this command line too.
    let program = std::env::args_os().next().unwrap_or_default();
    let program = program.to_string_lossy();
    let mut words = vec![program.as_ref(), "test", "--accept"];
    words.extend(file.iter().flat_map(|file| ["--file", file]));
    words.extend(name.starts_with('-').then_some("--"));
    words.push(name);
    shlex::try_join(words).unwrap_or_default()
}

fn summary(outcomes: &[Outcome]) -> String {
    let kinds = [
        (Status::Passed, "passed"),
        (Status::Accepted, "accepted"),
        (Status::Failed, "failed"),
        (Status::CouldNotRun, "could not run"),
    ];
    let counted = |(status, word): (Status, &str)| {
        let count = outcomes.iter().filter(|outcome| outcome.status == status).count();
        (count > 0).then(|| format!("{count} {word}"))
    };
    format!("\n{}\n", kinds.into_iter().filter_map(counted).collect::<Vec<_>>().join(", "))
}
