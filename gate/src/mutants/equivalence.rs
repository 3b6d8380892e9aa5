//! Asks ABC, which comes with Yosys, whether a mutant can ever differ from the sound design.

use std::collections::BTreeSet;
use std::process::Command;

use pinframe::check::LogicBit;

use super::logic::LOW;
use super::miter::{Fidelity, Miter, Subject};
use crate::Result;
use crate::files::{read, write};
use crate::tool::run;

/// One way to look for a proof. No way is best for every mutant.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// How many flip-flops back from the fault the design is taken as it is. The rest may do
    /// anything, which spares the prover from counting through a long timer.
    depth: usize,
    apart: Apart,
    detail: Fidelity,
    /// How often ABC may be asked for an invariant, and for how long each time.
    rounds: u32,
    seconds: u32,
    /// If that decides nothing, for how long it may list all states. That can count through a timer, but takes few
    /// flip-flops.
    listing_seconds: u32,
}

/// Which flip-flops the mutant has of its own from the start. It gets more as they are seen to differ.
#[derive(Clone, Copy)]
enum Apart {
    None,
    /// Those of one long timer that the fault reaches. Each such timer is tried.
    Timer,
    All,
}

const WHOLE: usize = usize::MAX;
/// With more flip-flops of the mutant's own, there are too many states to list.
const MOST_APART_FOR_LISTING: usize = 30;

const fn by_induction(
    depth: usize,
    apart: Apart,
    detail: Fidelity,
    rounds: u32,
    seconds: u32,
) -> Attempt {
    Attempt { depth, apart, detail, rounds, seconds, listing_seconds: 0 }
}

const fn by_listing(depth: usize, apart: Apart, detail: Fidelity, rounds: u32) -> Attempt {
    Attempt { depth, apart, detail, rounds, seconds: 1, listing_seconds: 300 }
}

pub const QUICK: &[Attempt] = &[by_induction(1, Apart::None, Fidelity::Exact, 2, 1)];
pub const THOROUGH: &[Attempt] = &[
    by_induction(1, Apart::None, Fidelity::Exact, 20, 3),
    by_induction(WHOLE, Apart::None, Fidelity::AnyStartAndTimes, 8, 2),
    by_induction(2, Apart::None, Fidelity::Exact, 20, 3),
    by_induction(WHOLE, Apart::All, Fidelity::Exact, 1, 3),
    by_listing(0, Apart::Timer, Fidelity::AnyStartAndTimes, 1),
    by_listing(1, Apart::Timer, Fidelity::AnyStartAndTimes, 1),
    by_listing(2, Apart::None, Fidelity::AnyStartAndTimes, 24),
    by_listing(WHOLE, Apart::None, Fidelity::AnyStartAndTimes, 24),
    by_listing(2, Apart::None, Fidelity::AnyStart, 24),
    by_listing(WHOLE, Apart::None, Fidelity::AnyStart, 24),
];

enum ProverAnswer {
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
        let starts = match self.apart {
            Apart::None => vec![BTreeSet::new()],
            Apart::All => vec![subject.state()],
            Apart::Timer => {
                let reached = Miter::new(subject, mutant, &BTreeSet::new(), self.detail)?.stored;
                let mut timers = subject.long_timers();
                timers.retain(|timer| reached.iter().any(|(bit, _)| timer.contains(bit)));
                timers
            }
        };
        for apart in starts {
            if self.proves_from(apart, subject, mutant, stem)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn proves_from(
        &self,
        mut apart: BTreeSet<LogicBit>,
        subject: &Subject,
        mutant: u32,
        stem: &str,
    ) -> Result<bool> {
        for _ in 0..self.rounds {
            let Miter { logic, visible, stored, .. } =
                Miter::new(subject, mutant, &apart, self.detail)?;
            let mut outputs = vec![visible];
            outputs.extend(stored.iter().map(|&(_, differs)| differs));
            if outputs == [LOW] {
                return Ok(true);
            }
            let blif = logic.blif(&outputs, self.depth);
            let mut answer = ask(&blif, &format!("pdr -a -T {}", self.seconds), stem)?;
            let can_list = self.listing_seconds > 0 && apart.len() <= MOST_APART_FOR_LISTING;
            if matches!(answer, ProverAnswer::Undecided) && can_list {
                // `reach` keeps the states of each step, so it needs room.
                let list = format!("reach -F 10000000 -B 50000000 -T {}", self.listing_seconds);
                answer = ask(&blif, &list, stem)?;
            }
            match answer {
                ProverAnswer::Never => return Ok(true),
                ProverAnswer::Rise(numbers) if !numbers.contains(&0) => {
                    apart.extend(numbers.iter().map(|number| stored[number - 1].0));
                }
                ProverAnswer::Rise(_) | ProverAnswer::Undecided => break,
            }
        }
        Ok(false)
    }
}

/// `scorr` merges the signals that are equal by induction, and then the commands of `solve` decide.
fn ask(blif: &str, solve: &str, stem: &str) -> Result<ProverAnswer> {
    let [miter, status] = ["blif", "status"].map(|ending| format!("{stem}.{ending}"));
    write(&miter, blif)?;
    write(&status, "")?;
    let script = format!("read_blif {miter}; strash; scorr; {solve}; write_status {status}");
    let output = run(Command::new("yosys-abc").args(["-s", "-c", &script]), "ABC fails:")?;
    let number =
        |line: &str| line.strip_prefix("Output ")?.split_whitespace().next()?.parse::<usize>().ok();
    let asserted = output.lines().filter(|line| line.contains("asserted in frame"));
    let risen: Vec<_> = asserted.filter_map(number).collect();
    match read(&status)?.split_whitespace().next() {
        _ if !risen.is_empty() => Ok(ProverAnswer::Rise(risen)),
        Some("snl_UNSAT") => Ok(ProverAnswer::Never),
        Some("snl_UNK" | "snl_SAT") => Ok(ProverAnswer::Undecided),
        _ => Err(format!("ABC gives no verdict on {miter}:\n{output}")),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{Attempt, Subject, THOROUGH, is_harmless};
    use crate::files::write;
    use crate::mutants::plant::FOR_PROOFS;
    use crate::tool::yosys;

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
        yosys(&script, folder, "the test's mutants").unwrap();
        let gates = pinframe::check::Logic::read(format!("{folder}/top.json")).unwrap();
        let only_while = BTreeMap::from([("data".to_owned(), "valid".to_owned())]);
        let subject = Subject::new(&gates, &only_while).unwrap();

        let hurried = |attempt: &Attempt| Attempt {
            seconds: 1,
            listing_seconds: attempt.listing_seconds.min(1),
            ..*attempt
        };
        let attempts: Vec<_> = THOROUGH.iter().map(hurried).collect();

        for (mutant, fault, expected) in [
            (1, "acts in a state that is never reached", true),
            (2, "spoils data that is not valid", true),
            (3, "spoils valid data", false),
            (4, "shows only after 2^40 clocks", false),
            (5, "writes the wrong word", false),
            (6, "ignores the reset", false),
        ] {
            let is_excused = is_harmless(&subject, mutant, &attempts, folder).unwrap();
            assert_eq!(is_excused, expected, "the fault that {fault}");
        }
    }
}
