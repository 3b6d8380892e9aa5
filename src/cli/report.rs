//! A verdict on the terminal.

use serde_json::Value;

use super::console;
use crate::Result;
use crate::scenario::Verdict;
use crate::sim::Seed;

/// Prints `verdict`, and returns whether it passed.
pub(super) fn announce(verdict: &Verdict, as_json: bool) -> Result<bool> {
    console::print(&if as_json { format!("{:#}\n", verdict.to_json()) } else { text(verdict) })?;
    Ok(verdict.passed())
}

fn text(verdict: &Verdict) -> String {
    let outcome = if verdict.passed() { "passed" } else { "FAILED" };
    let mut lines = vec![format!("{}: {outcome} after {}", verdict.name, verdict.report.duration)];
    lines.extend(verdict.report.to_string().lines().map(str::to_owned));
    if let Some(mismatch) = &verdict.mismatch {
        let (message, difference) = (&mismatch.message, &mismatch.difference);
        lines.push(format!("not the expected picture: {message}; see {difference}"));
    }
    let state = verdict.report.state.as_object().into_iter().flatten();
    lines.push(format!(
        "state: {}",
        state.map(|(key, value)| format!("{key}={}", brief(value))).collect::<Vec<_>>().join(" ")
    ));
    lines.push(format!("picture: {}", verdict.picture.display()));
    lines.extend(verdict.seed.filter(|&seed| seed != Seed::ZEROS).map(|seed| {
        format!(
            "registers with no reset or initial value started at random: {}, or zero them with 0",
            seed.replay_hint()
        )
    }));
    lines.join("\n  ") + "\n"
}

/// A row of booleans as ones and zeros, and anything else as JSON.
fn brief(value: &Value) -> String {
    let digit = |item: &Value| item.as_bool().map(|lit| if lit { '1' } else { '0' });
    value
        .as_array()
        .and_then(|items| items.iter().map(digit).collect())
        .unwrap_or_else(|| value.to_string())
}
