//! The mutation score: how many of the faults planted in each controller its tests catch. See
//! `docs/mutation.md`.

mod equivalence;
mod logic;
mod miter;
mod mutation;
mod plant;
mod sample;
mod shard;
mod translate;
mod trial;

use std::collections::BTreeMap;
use std::fmt;

use clap::Args;
use pinframe::check::Logic;

use crate::Result;
use crate::files::write;
use crate::parallel::in_parallel;
use crate::suite::SuiteBinary;
use crate::tool::about;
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

enum Fate {
    /// By this test.
    Caught(String),
    CaughtInSecondBuild(String),
    ProvedHarmless,
    Survives,
}

pub fn run(choice: &Choice) -> Result<()> {
    let samples = Sample::named(&choice.samples)?;
    let numbers =
        samples.iter().map(|sample| choice.numbers(sample)).collect::<Result<Vec<_>>>()?;
    let suite = SuiteBinary::build()?;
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

/// What the tests and the quick proof make of each mutant.
fn try_tests(
    suite: &SuiteBinary,
    mutants: &Mutants,
    subject: &Subject,
    numbers: &[u32],
) -> Result<Vec<Fate>> {
    let trial = Trial::prepare(suite, mutants)?;
    in_parallel(numbers, |&number| {
        let tests = trial.tests_for(number);
        let (first, rest) = tests.split_at(TESTS_BEFORE_PROOF.min(tests.len()));
        if let Some(test) = trial.first_to_catch(number, first)? {
            return Ok(Fate::Caught(test.to_owned()));
        }
        if is_harmless(subject, number, QUICK, &mutants.folder)? {
            return Ok(Fate::ProvedHarmless);
        }
        let test = trial.first_to_catch(number, rest)?;
        Ok(test.map_or(Fate::Survives, |test| Fate::Caught(test.to_owned())))
    })
}

/// Those of the `survivors` that a test catches in the sample's second build, each with that test.
fn try_second_build(
    suite: &SuiteBinary,
    mutants: &Mutants,
    survivors: &[u32],
) -> Result<Vec<(u32, Fate)>> {
    let (Some(build), [_, ..]) = (mutants.sample.second(), survivors) else {
        return Ok(Vec::new());
    };
    let mutants = mutants.plant_again(survivors, &build)?;
    if mutants.numbers().is_empty() {
        return Ok(Vec::new());
    }
    let trial = Trial::prepare(suite, &mutants)?;
    let catches = in_parallel(&mutants.numbers(), |&number| -> Result<_> {
        let test = trial.first_to_catch(number, &trial.tests_for(number))?;
        Ok(test.map(|test| (number, Fate::CaughtInSecondBuild(test.to_owned()))))
    })?;
    Ok(catches.into_iter().flatten().collect())
}

fn survivors_among(fates: &BTreeMap<u32, Fate>) -> Vec<u32> {
    let survivors = fates.iter().filter(|(_, fate)| matches!(fate, Fate::Survives));
    survivors.map(|(&number, _)| number).collect()
}

/// Prints one sample's score and survivors, and returns how many those are.
fn score(suite: &SuiteBinary, mutants: &Mutants, numbers: &[u32]) -> Result<usize> {
    let gates = Logic::read(mutants.gates_file()).map_err(about(&mutants.sample.name))?;
    let subject = Subject::new(&gates, &mutants.sample.only_while)?;
    let is_harmless = |number, attempts| is_harmless(&subject, number, attempts, &mutants.folder);

    let first_fates = try_tests(suite, mutants, &subject, numbers)?;
    let mut fates: BTreeMap<_, _> = numbers.iter().copied().zip(first_fates).collect();
    fates.extend(try_second_build(suite, mutants, &survivors_among(&fates))?);
    let left = survivors_among(&fates);
    let proofs = in_parallel(&left, |&number| is_harmless(number, THOROUGH))?;
    for (number, _) in left.into_iter().zip(proofs).filter(|&(_, is_proved)| is_proved) {
        fates.insert(number, Fate::ProvedHarmless);
    }

    let (mut caught, mut harmless, mut survivors) = (0, 0, Vec::new());
    let mut record = String::new();
    for (&number, fate) in &fates {
        let fault = mutants.fault(number);
        let entry = format!("{number}: {fault}\n    {}\n    {fate}\n", fault.source_line());
        record += &entry;
        match fate {
            Fate::Caught(_) | Fate::CaughtInSecondBuild(_) => caught += 1,
            Fate::ProvedHarmless => harmless += 1,
            Fate::Survives => survivors.push(entry),
        }
    }
    write(&format!("{}/fates.txt", mutants.folder), &record)?;

    let name = &mutants.sample.name;
    let canaries = fates.iter().filter(|(_, fate)| matches!(fate, Fate::Caught(_)));
    for (&number, _) in canaries.take(CANARIES) {
        if is_harmless(number, QUICK)? {
            return Err(format!(
                "A test fails on mutant {number} of {name}, which is proved harmless. \
                 That test or the proof cannot be trusted."
            ));
        }
    }
    println!(
        "{name:<14} {:>3} mutants: {caught:>3} caught, {harmless:>2} proved harmless, {:>2} survive",
        numbers.len(),
        survivors.len()
    );
    for entry in &survivors {
        print!("  {entry}");
    }
    Ok(survivors.len())
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Caught(test) => write!(f, "caught by {test}"),
            Self::CaughtInSecondBuild(test) => write!(f, "caught in the second build by {test}"),
            Self::ProvedHarmless => write!(f, "proved harmless"),
            Self::Survives => write!(f, "survives"),
        }
    }
}
