//! The clocks of a design, and their rates.

use wildmatch::WildMatch;

use super::fact::Fact;
use crate::hdl::verilog::Purpose;
use crate::project::{Constraints, StatedClock};
use crate::run::values::ClockRate;
use crate::sim::Outline;
use crate::{Error, Frequency, Result};

/// A smaller number with no unit only counts the clocks, as in `clk2`.
const LEAST_BARE_MHZ: u64 = 8;

pub(super) fn find(outline: &Outline, stated: &[Constraints]) -> Result<Vec<Fact<ClockRate>>> {
    let (uses, mut inputs) = (&outline.uses, outline.inputs.clone());
    inputs.retain(|(name, width)| *width == 1 && !uses.idle.contains(name));
    let (mut clocks, mut problems) = (Vec::new(), Vec::new());
    for (port, _) in &inputs {
        let mut readings = readings(port, stated).into_iter();
        let Some((rate, origin)) = readings.next() else { continue };
        match readings.find(|(other, _)| other.as_hz().abs_diff(rate.as_hz()) > rate.as_hz() / 1000) {
            None => clocks.push(Fact { value: ClockRate { port: port.clone(), rate }, origin }),
            Some((other, elsewhere)) => problems.push(format!(
                "{port} runs at {rate} by {origin}, and at {other} by {elsewhere}; choose with --clock {port}=RATE"
            )),
        }
    }
    let clocks_something =
        |name: &&String| uses.purposes.contains(&((*name).clone(), Purpose::Clock));
    let names = || inputs.iter().map(|(name, _)| name);
    let likely =
        names().filter(|name| is_named_as_clock(name)).min_by_key(|name| !clocks_something(name));
    // A design with an oscillator inside may need none.
    if clocks.is_empty()
        && problems.is_empty()
        && (likely.is_some() || !outline.makes_its_own_clock)
    {
        let example = likely.or(names().find(clocks_something)).map_or("PORT", String::as_str);
        problems.push(format!(
            "no constraint gives the rate of a clock; name the clock of {} with --clock {example}=RATE; its inputs are: {}",
            outline.name,
            Vec::from_iter(outline.inputs.iter().map(|(name, _)| name.as_str())).join(", ")
        ));
    }
    if problems.is_empty() { Ok(clocks) } else { Err(Error::Input(problems.join("\n"))) }
}

/// Each rate that something gives `port`, with its origin.
fn readings(port: &str, stated: &[Constraints]) -> Vec<(Frequency, String)> {
    let reading = |it: &StatedClock| {
        let is_of_port = WildMatch::new_case_insensitive(&it.port).matches(port);
        is_of_port.then(|| (it.rate, it.origin.clone()))
    };
    let mut readings = Vec::from_iter(stated.iter().flat_map(|it| &it.clocks).filter_map(reading));
    readings.extend(rate_in_name(port).map(|rate| (rate, "its name".to_owned())));
    if readings.is_empty() {
        readings.extend(stated.iter().flat_map(|it| &it.commented_out_clocks).filter_map(reading));
    }
    readings
}

fn is_named_as_clock(name: &str) -> bool {
    ["clk", "clock", "osc", "xtal"].iter().any(|word| name.to_ascii_lowercase().contains(word))
}

/// Reads such as `CLOCK_50`, `CLK100MHZ`, `i_clk_12m` and `MAX10_CLK1_50`.
fn rate_in_name(name: &str) -> Option<Frequency> {
    let name = name.to_ascii_lowercase();
    let stem = ["_in", "_i", "_p"].iter().find_map(|mark| name.strip_suffix(mark)).unwrap_or(&name);
    let (stem, unit) = stem.split_at(stem.rfind(|c: char| c.is_ascii_digit())? + 1);
    let unit = match unit.trim_start_matches('_') {
        "" | "m" | "mhz" => "MHz",
        "k" | "khz" => "kHz",
        _ => return None,
    };
    let digits_of =
        |text: &str| text.len() - text.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (before, last) = stem.split_at(stem.len() - digits_of(stem));
    let has_unit =
        !name.trim_end_matches(['_', 'i', 'n', 'p']).ends_with(|c: char| c.is_ascii_digit());
    // `25_175` may be one number or two, and `12m5` is no plain one.
    let is_in_pieces = before
        .strip_suffix(['_', 'm', 'p'])
        .is_some_and(|it| digits_of(it) > 1 || digits_of(it) > 0 && !before.ends_with('_'));
    let is_count = !has_unit && !(LEAST_BARE_MHZ..=400).contains(&last.parse().ok()?);
    (is_named_as_clock(&name) && !is_in_pieces && !is_count)
        .then(|| format!("{last}{unit}").parse().ok())?
}
