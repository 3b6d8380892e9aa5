//! Asks ABC whether a circuit's assertions always hold, and whether its covers can be reached.

use std::process::Command;

use super::circuit::{ProofCircuit, ProofOutput};
use crate::Result;
use crate::tool::run;

/// The assertions hold for the first 8 clocks, and if they hold for 4 clocks they hold for the next.
/// That settles a proof that has all its lemmas.
const INDUCTION: &str = "orpos; bmc3 -F 8; ind -F 5 -C 2000000";

/// Searches for an invariant that makes the induction work, or for inputs that break an assertion.
const SEARCH: &str = "scorr; pdr -F 80 -T 120";

/// 64 runs of random inputs, always the same ones. They go deeper than a solver can.
const SIMULATION: &str = "scleanup; sim3 -a -W 1 -F 300000 -R 1";

pub fn prove(circuit: &ProofCircuit) -> Result<()> {
    let output = abc(circuit, &circuit.covers, INDUCTION)?;
    if output.contains("No output asserted in 8 frames") && output.contains("are equivalent") {
        return Ok(());
    }
    let mut output = abc(circuit, &circuit.covers, SEARCH)?;
    if output.contains("Property proved") {
        return Ok(());
    }
    // If `scorr` has left no register, a newer `pdr` says this and gives no verdict.
    if output.contains("All outputs solved")
        && abc(circuit, &circuit.covers, "scorr; orpos; sat")?.contains("UNSATISFIABLE")
    {
        return Ok(());
    }
    if raised(&output, &circuit.assertions).is_empty() {
        output += &abc(circuit, &circuit.covers, SIMULATION)?;
    }
    let broken = raised(&output, &circuit.assertions).into_iter();
    let broken: String =
        broken.map(|(label, clock)| format!("\n  {label} fails at clock {clock}")).collect();
    if broken.is_empty() {
        return Err(format!(
            "the assertions cannot be proved. Either the design has a fault that takes long to show, \
             or its registers have changed and the proof's lemmas must follow.\n{output}"
        ));
    }
    Err(format!("some inputs make the design break its promise:{broken}"))
}

/// Which inputs get which random bits differs between versions of Yosys, so a rare cover may need more runs.
pub fn reach_covers(circuit: &ProofCircuit) -> Result<()> {
    const MOST_SEEDS: u32 = 8;
    let (mut output, mut unreached) = (String::new(), Vec::from_iter(&circuit.covers));
    for seed in 0..MOST_SEEDS {
        output = abc(circuit, &circuit.assertions, &format!("{SIMULATION} -N {seed}"))?;
        let reached = raised(&output, &circuit.covers);
        unreached.retain(|cover| reached.iter().all(|&(label, _)| label != cover.label));
        if unreached.is_empty() {
            return Ok(());
        }
    }
    let label = &unreached[0].label;
    Err(format!("the cover {label} is never reached, so the proof may say nothing.\n{output}"))
}

/// Runs `commands` on the circuit, less some of its outputs.
fn abc(circuit: &ProofCircuit, without: &[ProofOutput], commands: &str) -> Result<String> {
    let remove = |ProofOutput { number, .. }: &ProofOutput| {
        format!("zeropo -N {number}; removepo -N {number}; ")
    };
    let removals: String = without.iter().rev().map(remove).collect();
    let script = format!("read {}; {removals}{commands}", circuit.file);
    run(Command::new("yosys-abc").args(["-s", "-q", &script]), "ABC fails:")
}

/// The labels and clocks in ABC's lines such as `Output 2 was asserted in frame 130`.
fn raised<'a>(output: &'a str, outputs: &'a [ProofOutput]) -> Vec<(&'a str, &'a str)> {
    let parse = |line: &'a str| {
        let index: usize = line.split_once("Output ")?.1.split_whitespace().next()?.parse().ok()?;
        let clock = line.split_once("was asserted in frame")?.1.split_whitespace().next()?;
        Some((outputs.get(index)?.label.as_str(), clock.trim_end_matches('.')))
    };
    output.lines().filter_map(parse).collect()
}
