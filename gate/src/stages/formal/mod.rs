//! The proofs in `formal/`. Yosys turns each into gates, and ABC, which comes with Yosys, solves them.

mod circuit;
mod solver;

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::designs::Design;
use crate::files::{folder_of, fresh_folder, read, read_toml, search_path, verilog_in};
use crate::parallel::in_parallel;
use crate::top::Top;
use crate::{Result, boards};
use circuit::ProofCircuit;

const LIST: &str = "formal/proofs.toml";
const ENDING: &str = "_proof.sv";
const BOARDS_PROOF: &str = "formal/boards/boards_proof.sv";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ProofEntry {
    #[serde(default)]
    cases: Vec<BTreeMap<String, i64>>,
}

/// The proofs about other chips than those of `designs` are left out.
pub fn check(designs: &[Design]) -> Result<String> {
    check_every_board_is_proved()?;
    let all_designs = Design::all()?;
    let is_of = |designs: &[Design], case: &Top| {
        designs.iter().any(|design| folder_of(&case.file) == format!("formal/{}", design.chip()))
    };
    let mut cases = cases()?;
    cases.retain(|case| is_of(designs, case) || !is_of(&all_designs, case));

    let mut helpers = verilog_in(&["formal"])?;
    helpers.retain(|file| file.ends_with(".sv") && !file.ends_with(ENDING));
    let counts = in_parallel(&cases, |case| {
        let folder = fresh_folder(&format!("formal/{}", case.name))?;
        let circuit = ProofCircuit::build(case, &helpers, &folder)?;
        solver::prove(&circuit)
            .and_then(|()| solver::reach_covers(&circuit))
            .map_err(|why| format!("In {}: {why}", case.describe()))?;
        Ok::<_, String>((circuit.assertions.len(), circuit.covers.len()))
    })?;
    let assertions: usize = counts.iter().map(|count| count.0).sum();
    let covers: usize = counts.iter().map(|count| count.1).sum();
    Ok(format!("{} proofs show {assertions} assertions, and reach {covers} covers", cases.len()))
}

/// Each proof with each of its sets of parameters.
fn cases() -> Result<Vec<Top>> {
    let mut entries: BTreeMap<String, ProofEntry> = read_toml(LIST)?;
    let folders = search_path(&["rtl"])?;
    let mut cases = Vec::new();
    for file in verilog_in(&["formal"])? {
        let Some(name) = file.rsplit('/').next().and_then(|name| name.strip_suffix(ENDING)) else {
            continue;
        };
        let mut entry = entries.remove(name).ok_or_else(|| format!("add [{name}] to {LIST}"))?;
        if entry.cases.is_empty() {
            entry.cases.push(BTreeMap::new());
        }
        for (index, parameters) in entry.cases.into_iter().enumerate() {
            let name = format!("{name}-{}", index + 1);
            cases.push(Top { name, parameters, ..Top::in_file(&file, &folders) });
        }
    }
    match entries.keys().next() {
        Some(name) => Err(format!("{LIST} has [{name}], but there is no formal/*/{name}{ENDING}")),
        None => Ok(cases),
    }
}

fn check_every_board_is_proved() -> Result<()> {
    let proof = read(BOARDS_PROOF)?;
    match boards::all_tops()?.iter().find(|(top, _)| !proof.contains(&format!("dut_{}.", top.name)))
    {
        Some((top, _)) => {
            Err(format!("nothing proves the reset of {}; add it to {BOARDS_PROOF}", top.name))
        }
        None => Ok(()),
    }
}
