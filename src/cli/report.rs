//! A verdict on the terminal.

use super::console;
use crate::Result;
use crate::scenario::flags::Common;
use crate::scenario::suite::TestReport;
use crate::scenario::{Verdict, brief};
use crate::sim::Seed;

/// Prints `verdict`, and returns whether it passed.
pub(super) fn announce(verdict: &Verdict, flags: &Common) -> Result<bool> {
    if flags.as_test {
        console::print(&serde_json::json!(TestReport::new(verdict)).to_string())?;
    } else if flags.json {
        console::print(&format!("{:#}\n", verdict.to_json()))?;
    } else {
        console::print(&text(verdict))?;
    }
    Ok(verdict.passed())
}

fn text(verdict: &Verdict) -> String {
    let outcome = if verdict.passed() { "passed" } else { "FAILED" };
    let mut lines = vec![format!("{}: {outcome} after {}", verdict.name, verdict.report.duration)];
    lines.extend(verdict.report.to_string().lines().map(str::to_owned));
    for unmet in &verdict.unmet {
        let files: Vec<_> = unmet.difference.iter().chain(&unmet.actual).cloned().collect();
        let see = if files.is_empty() { "" } else { "; see " };
        lines.push(format!("{unmet}{see}{}", files.join(" and ")));
    }
    let state = verdict.report.state.as_object().into_iter().flatten();
    lines.push(format!(
        "state: {}",
        state.map(|(key, value)| format!("{key}={}", brief(value))).collect::<Vec<_>>().join(" ")
    ));
    lines.push(format!("picture: {}", verdict.picture.display()));
    lines.extend(verdict.cured.iter().map(|path| format!("after the cure: {}", path.display())));
    lines.extend(verdict.seed.filter(|&seed| seed != Seed::ZEROS).map(|seed| {
        format!(
            "registers with no reset or initial value started at random: {}, or zero them with 0",
            seed.replay_hint()
        )
    }));
    lines.join("\n  ") + "\n"
}
