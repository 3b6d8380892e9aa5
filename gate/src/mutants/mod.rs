//! The mutation score: how many of the faults planted in each controller its tests catch. See
//! `docs/mutation.md`.

mod equivalence;
mod fault;
mod logic;
mod miter;
mod plant;
mod sample;
mod shard;
mod trial;

use std::fmt;

use clap::Args;

use crate::Result;
use crate::files::write;
use crate::gates::Gates;
use crate::parallel::in_parallel;
use crate::suite::Suite;
use equivalence::{QUICK, THOROUGH, is_harmless};
use miter::Subject;
use plant::Mutants;
use sample::Sample;
use shard::Shard;
use trial::Trial;

/// Most mutants fall to their first tests, so only those that pass this many go to the prover.
const TESTS_BEFORE_PROOF: usize = 3;
/// So many caught mutants of each sample go to the prover too, which must not excuse them.
const CANARIES: usize = 5;

#[derive(Args)]
pub struct Choice {
    /// Only this sample of gate/mutants.toml; repeatable
    #[arg(long = "design", value_name = "NAME")]
    samples: Vec<String>,
    /// Only the Ith of N equal shares of each sample
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Only the mutants with these numbers
    #[arg(long, value_name = "N,N", value_delimiter = ',', conflicts_with = "shard")]
    only: Vec<u32>,
}

enum Fate<'a> {
    /// By this test.
    Caught(&'a str),
    ProvedHarmless,
    Survives,
}

pub fn run(choice: &Choice) -> Result<()> {
    let samples = Sample::named(&choice.samples)?;
    let numbers =
        samples.iter().map(|sample| choice.numbers(sample)).collect::<Result<Vec<_>>>()?;
    let suite = Suite::build()?;
    let mut survivors = 0;
    for (sample, numbers) in samples.iter().zip(numbers) {
        survivors += score(&suite, &Mutants::plant(sample)?, &numbers)?;
    }
    if survivors > 0 {
        return Err(format!(
            "Survivors that are not proved harmless: {survivors}. Each needs a test."
        ));
    }
    Ok(())
}

impl Choice {
    fn numbers(&self, sample: &Sample) -> Result<Vec<u32>> {
        let all = 1..=sample.count;
        if let Some(number) = self.only.iter().find(|number| !all.contains(number)) {
            return Err(format!("{} has mutants 1 to {}, not {number}", sample.name, sample.count));
        }
        let is_chosen = |number: &u32| self.only.is_empty() || self.only.contains(number);
        Ok(all.filter(|&number| self.shard.has(number)).filter(is_chosen).collect())
    }
}

/// Prints one sample's score and survivors, and returns how many those are.
fn score(suite: &Suite, mutants: &Mutants, numbers: &[u32]) -> Result<usize> {
    let gates = Gates::read(&mutants.gates_file())?;
    let subject = Subject::new(&gates, &mutants.sample.only_while)?;
    let is_harmless = |number, attempts| is_harmless(&subject, number, attempts, &mutants.folder);
    let trial = Trial::prepare(suite, mutants)?;
    let fates = in_parallel(numbers, |&number| -> Result<_> {
        let tests = trial.tests_for(number);
        let (first, rest) = tests.split_at(TESTS_BEFORE_PROOF.min(tests.len()));
        if let Some(test) = trial.first_to_catch(number, first)? {
            return Ok(Fate::Caught(test));
        }
        if is_harmless(number, QUICK)? {
            return Ok(Fate::ProvedHarmless);
        }
        if let Some(test) = trial.first_to_catch(number, rest)? {
            return Ok(Fate::Caught(test));
        }
        Ok(if is_harmless(number, THOROUGH)? { Fate::ProvedHarmless } else { Fate::Survives })
    })?;

    let (mut caught, mut harmless, mut survivors) = (Vec::new(), 0, Vec::new());
    let mut record = String::new();
    for (&number, fate) in numbers.iter().zip(&fates) {
        let fault = mutants.fault(number);
        let entry = format!("{number}: {fault}\n    {}\n    {fate}\n", fault.source_line());
        record += &entry;
        match fate {
            Fate::Caught(_) => caught.push(number),
            Fate::ProvedHarmless => harmless += 1,
            Fate::Survives => survivors.push(entry),
        }
    }
    write(&format!("{}/fates.txt", mutants.folder), &record)?;

    let name = &mutants.sample.name;
    for &number in caught.iter().take(CANARIES) {
        if is_harmless(number, QUICK)? {
            return Err(format!(
                "A test fails on mutant {number} of {name}, which is proved harmless. \
                 That test or the proof cannot be trusted."
            ));
        }
    }
    println!(
        "{name:<14} {:>3} mutants: {:>3} caught, {harmless:>2} proved harmless, {:>2} survive",
        numbers.len(),
        caught.len(),
        survivors.len()
    );
    for entry in &survivors {
        print!("  {entry}");
    }
    Ok(survivors.len())
}

impl fmt::Display for Fate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Caught(test) => write!(f, "caught by {test}"),
            Self::ProvedHarmless => write!(f, "proved harmless"),
            Self::Survives => write!(f, "survives"),
        }
    }
}
