//! Asks ABC, which comes with Yosys, whether a mutant can ever differ from the sound design.

use std::collections::BTreeSet;
use std::process::Command;

use super::logic::LOW;
use super::miter::{Miter, Subject};
use crate::Result;
use crate::files::{read, write};
use crate::gates::Bit;
use crate::tool::run;

/// One way to look for a proof. No way is best for every mutant.
pub struct Attempt {
    /// How many flip-flops back from the fault the design is taken as it is. The rest may do
    /// anything, which spares the prover from counting through a long timer.
    depth: usize,
    /// Otherwise the mutant gets a flip-flop of its own only once that is seen to differ.
    all_apart: bool,
    /// How often ABC may be asked, and for how long each time.
    rounds: u32,
    seconds: u32,
}

const WHOLE: usize = usize::MAX;

pub const QUICK: &[Attempt] = &[Attempt { depth: 1, all_apart: false, rounds: 2, seconds: 1 }];
pub const THOROUGH: &[Attempt] = &[
    Attempt { depth: 1, all_apart: false, rounds: 20, seconds: 3 },
    Attempt { depth: 2, all_apart: false, rounds: 20, seconds: 3 },
    Attempt { depth: WHOLE, all_apart: true, rounds: 1, seconds: 3 },
];

enum Answer {
    /// No output of the miter can ever rise.
    Never,
    /// The outputs with these numbers can.
    Rise(Vec<usize>),
    Undecided,
}

/// Whether one of the attempts proves that no input can ever make the mutant's difference visible.
pub fn is_harmless(
    subject: &Subject,
    mutant: u32,
    attempts: &[Attempt],
    folder: &str,
) -> Result<bool> {
    for attempt in attempts {
        if attempt.proves(subject, mutant, &format!("{folder}/{mutant}"))? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Attempt {
    fn proves(&self, subject: &Subject, mutant: u32, stem: &str) -> Result<bool> {
        let mut apart: BTreeSet<Bit> = if self.all_apart { subject.state() } else { [].into() };
        for _ in 0..self.rounds {
            let Miter { logic, visible, stored, .. } = Miter::new(subject, mutant, &apart)?;
            let mut outputs = vec![visible];
            outputs.extend(stored.iter().map(|&(_, differs)| differs));
            if outputs == [LOW] {
                return Ok(true);
            }
            match self.ask(&logic.blif(&outputs, self.depth), stem)? {
                Answer::Never => return Ok(true),
                Answer::Rise(numbers) if !numbers.contains(&0) => {
                    apart.extend(numbers.iter().map(|number| stored[number - 1].0));
                }
                Answer::Rise(_) | Answer::Undecided => break,
            }
        }
        Ok(false)
    }

    /// `scorr` merges the signals that are equal by induction. `pdr` then searches for an invariant,
    /// or for inputs that make each output rise.
    fn ask(&self, blif: &str, stem: &str) -> Result<Answer> {
        let [miter, status] = ["blif", "status"].map(|ending| format!("{stem}.{ending}"));
        write(&miter, blif)?;
        write(&status, "")?;
        let script = format!(
            "read_blif {miter}; strash; scorr; pdr -a -T {}; write_status {status}",
            self.seconds
        );
        let output = run(Command::new("yosys-abc").args(["-s", "-c", &script]), "ABC fails:")?;
        let number = |line: &str| {
            line.strip_prefix("Output ")?.split_whitespace().next()?.parse::<usize>().ok()
        };
        let asserted = output.lines().filter(|line| line.contains("asserted in frame"));
        let risen: Vec<_> = asserted.filter_map(number).collect();
        match read(&status)?.split_whitespace().next() {
            _ if !risen.is_empty() => Ok(Answer::Rise(risen)),
            Some("snl_UNSAT") => Ok(Answer::Never),
            Some("snl_UNK" | "snl_SAT") => Ok(Answer::Undecided),
            _ => Err(format!("ABC gives no verdict on {miter}:\n{output}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{Subject, THOROUGH, is_harmless};
    use crate::files::write;
    use crate::gates::Gates;
    use crate::mutants::plant::FOR_PROOFS;
    use crate::yosys;

    const MUTANTS: &str = "
        module top (input clk, input rst, input [15:0] fault, input [1:0] address, input in,
                    output valid, output data, output late, output word);
            reg [1:0]  phase;
            reg [39:0] timer;
            reg        held, words[0:3];
            always @(posedge clk) begin
                phase <= rst && !(fault == 16'd6) || phase == 2 ? 0 : phase + 1;
                timer <= rst ? 0 : timer + 1;
                held  <= in ^ (fault == 16'd2 && phase != 0) ^ (fault == 16'd3);
                words[address ^ (fault == 16'd5)] <= in;
            end
            assign valid = phase == 1 || (fault == 16'd1 && phase == 3);
            assign data  = held;
            assign late  = &timer && !(fault == 16'd4);
            assign word  = words[address];
        endmodule";

    #[test]
    fn only_faults_that_can_never_show_are_excused() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path().to_str().unwrap();
        write(&format!("{folder}/top.v"), MUTANTS).unwrap();
        let script = format!(
            "read_verilog {folder}/top.v; proc; memory_collect\n{FOR_PROOFS}\nwrite_json {folder}/top.json"
        );
        yosys::run_commands(&script, folder, "the test's mutants").unwrap();
        let gates = Gates::read(&format!("{folder}/top.json")).unwrap();
        let only_while = BTreeMap::from([("data".to_owned(), "valid".to_owned())]);
        let subject = Subject::new(&gates, &only_while).unwrap();

        for (mutant, fault, expected) in [
            (1, "acts in a state that is never reached", true),
            (2, "spoils data that is not valid", true),
            (3, "spoils valid data", false),
            (4, "shows only after 2^40 clocks", false),
            (5, "writes the wrong word", false),
            (6, "ignores the reset", false),
        ] {
            let is_excused = is_harmless(&subject, mutant, THOROUGH, folder).unwrap();
            assert_eq!(is_excused, expected, "the fault that {fault}");
        }
    }
}
