//! Asks ABC, which comes with Yosys, whether a mutant can ever differ from the sound design.

use std::fs;
use std::process::Command;

use super::gates::Gates;
use super::miter;
use crate::Result;
use crate::files::{read, write};
use crate::tool::run;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Proof {
    /// No input can ever make an output or a memory differ.
    Equivalent,
    /// Some input can, if memories may hold anything.
    Different,
    Undecided,
}

/// ABC's commands. `scorr` merges the flip-flops that are equal by induction, and `pdr` searches
/// for an invariant, or for inputs that show a difference.
#[derive(Clone, Copy)]
pub struct Effort(&'static str);

impl Effort {
    pub const QUICK: Self = Self("scorr; pdr -F 3 -T 2");
    pub const THOROUGH: Self = Self("scorr; dc2; scorr -F 2; pdr -T 10");
}

/// The miter of an undecided or different mutant stays in `folder`.
pub fn prove(gates: &Gates, mutant: u32, effort: Effort, folder: &str) -> Result<Proof> {
    let [miter, status] = ["blif", "status"].map(|ending| format!("{folder}/{mutant}.{ending}"));
    write(&miter, &miter::blif(gates, mutant)?)?;
    write(&status, "")?;
    let script = format!("read_blif {miter}; strash; {}; write_status {status}", effort.0);
    let output = run(Command::new("yosys-abc").args(["-s", "-c", &script]), "ABC fails:")?;
    let proof = match read(&status)?.split_whitespace().next() {
        Some("snl_UNSAT") => Proof::Equivalent,
        Some("snl_SAT") => Proof::Different,
        Some("snl_UNK") => Proof::Undecided,
        _ => return Err(format!("ABC gives no verdict on {miter}:\n{output}")),
    };
    if proof == Proof::Equivalent {
        fs::remove_file(&miter).map_err(|why| format!("cannot remove {miter}: {why}"))?;
    }
    Ok(proof)
}
