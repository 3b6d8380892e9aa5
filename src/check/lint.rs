//! Verilator's warnings about what changes behaviour. Latches, loops and second drivers are for `synthesis` to find.

use super::design::{GatedDesign, refuse_vhdl};
use super::outcome::{Halt, Hazard, StageOutcome};
use super::tool::{emptied, gate_folder};
use crate::backend::verilator::{self, LintWarning};
use crate::output::write_whole;

/// Each warning that is red, with its cure.
const RED: [(&str, &str); 5] = [
    ("UNDRIVEN", "drive it, or look for a misspelt name"),
    ("SELRANGE", "keep the index within the declared range"),
    ("CMPCONST", "widen the signal, or drop the comparison"),
    ("CASEWITHX", "use casez with ?, since this item never matches"),
    ("INFINITELOOP", "give the loop an end"),
];
/// These two are style, unless a bus passes through a net of one bit that nobody declared, or a number loses digits.
const IMPLICIT: &str = "IMPLICIT";
const WIDTH: &str = "WIDTH";

pub(super) fn check(design: &GatedDesign) -> Result<StageOutcome, Halt> {
    refuse_vhdl(&design.sources, "Verilator")?;
    let log = emptied(gate_folder().join("lint"))?.join("verilator.log");
    let codes = Vec::from_iter(RED.iter().map(|(code, _)| *code).chain([IMPLICIT, WIDTH]));
    let (printed, warnings) = verilator::lint(&design.sources, &design.project, &codes)?;
    write_whole(&log, printed.as_bytes())?;

    let is_taken_for_a_bus = |net: &str| {
        let mention = format!("VARREF '{net}' generates 1 bits");
        warnings.iter().any(|it| {
            it.code.starts_with(WIDTH)
                && it.text.contains("port connection")
                && it.text.contains(&mention)
        })
    };
    let hazard = |LintWarning { code, place, text }: &LintWarning| {
        let signal = text.split('\'').nth(1).filter(|_| code == "UNDRIVEN" || code == IMPLICIT);
        let cure = match RED.iter().find(|(red, _)| red == code) {
            Some((_, cure)) => cure,
            None if code == IMPLICIT && signal.is_some_and(is_taken_for_a_bus) => {
                "declare it as wide as the bus that it carries"
            }
            None if text.starts_with("Value too large") => "give the number more bits",
            None => return None,
        };
        let message = format!("{}; {cure}", text.trim_end_matches('.'));
        Some(Hazard::named(signal.unwrap_or(code), Some(place.clone()), message))
    };
    let hazards = Vec::from_iter(warnings.iter().filter_map(hazard));
    let summary = format!("warnings about behaviour: {}", hazards.len());
    Ok(StageOutcome { summary, hazards, log: Some(log), ..StageOutcome::default() })
}
