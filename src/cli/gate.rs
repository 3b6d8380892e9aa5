//! `pinframe gate`.

use clap::Args;

use super::console;
use super::test::SuiteFlags;
use crate::check::{self, GateColour, Stage, StageResult};
use crate::run::Catalog;
use crate::run::suite::Suite;
use crate::{Error, Result};

#[derive(Args)]
pub(super) struct GateFlags {
    /// Only these of lint, tests, power-on, synthesis, crossings, netlist and timing
    #[arg(value_name = "STAGE")]
    stages: Vec<Stage>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    files: SuiteFlags,
}

/// Returns whether no stage is red. A stage that breaks is an error, and so is one that is named and does not run.
pub(super) fn run(flags: &GateFlags, catalog: &Catalog) -> Result<bool> {
    let (suite, junit) = flags.files.open()?;
    let stages = Vec::from_iter(
        Stage::ALL.into_iter().filter(|it| flags.stages.is_empty() || flags.stages.contains(it)),
    );
    let results = check::run(&suite, &stages, junit.as_deref(), catalog)?;

    let with = |colour| Vec::from_iter(results.iter().filter(|result| result.status == colour));
    let (red, not_run) = (with(GateColour::Red), with(GateColour::NotRun));
    let is_incomplete =
        red.is_empty() && (!flags.stages.is_empty() || not_run.len() == results.len());
    let broken =
        with(GateColour::Error).first().or(not_run.first().filter(|_| is_incomplete)).copied();
    if let Some(path) = &junit {
        check::write_junit(path, &results)?;
    }
    if flags.json {
        let report =
            serde_json::json!({ "passed": red.is_empty() && broken.is_none(), "stages": results });
        console::print(&format!("{report:#}\n"))?;
    } else {
        console::print(&console::harmless(&text(&suite, &results)))?;
    }
    match broken {
        Some(result) => {
            Err(Error::Input(format!("{} did not run: {}", result.stage, result.outcome.summary)))
        }
        None => Ok(red.is_empty()),
    }
}

fn text(suite: &Suite, results: &[StageResult]) -> String {
    let mut text = String::new();
    for result in results {
        let word = match result.status {
            GateColour::Green => "green",
            GateColour::NotRun => "not run",
            GateColour::Red => "RED",
            GateColour::Error => "ERROR",
        };
        let took = if result.unchanged {
            "unchanged".to_owned()
        } else {
            format!("{:.1} s", result.seconds)
        };
        let summary = result.outcome.summary.lines().next().unwrap_or_default();
        text += &format!("{:10} {word:8} {took:>9}  {summary}\n", result.stage);
    }
    for (result, details) in
        results.iter().map(|it| (it, it.details())).filter(|(_, details)| !details.is_empty())
    {
        text += &format!("\n{}:\n  {}\n", result.stage, details.join("\n  "));
    }
    if suite.folder().components().next().is_some() {
        text += &format!("\nPaths count from {}.", suite.folder().display());
    }
    text + &format!("\nThe logs are in {}.\n", check::gate_folder().display())
}
