//! The mutation score: how many of the faults planted in each controller its tests catch. See `docs/mutation.md`.

mod fault;
mod plant;
mod shard;
mod trial;

use clap::Args;

use crate::Result;
use crate::designs::Design;
use crate::suite::Suite;
use crate::tool::in_parallel;
use plant::Mutants;
use shard::Shard;
use trial::Trial;

/// Each controller and the clock that it is built for. A slow one makes the true delays cheap; the OLED's is the
/// lowest of the sweep at which its SPI divider counts.
const CONTROLLERS: [(&str, u64); 6] = [
    ("Dlg", 8_000_000),
    ("LedKey", 12_000_000),
    ("OledCore", 27_000_000),
    ("Qyf", 12_000_000),
    ("Unicorn", 12_000_000),
    ("Vfd", 12_000_000),
];
const LEAST_PERCENT: usize = 90;

#[derive(Args)]
pub struct Choice {
    /// Only this controller; repeatable
    #[arg(long = "design", value_name = "NAME", value_parser = CONTROLLERS.map(|(name, _)| name))]
    designs: Vec<String>,
    /// Only the Ith of N equal shares of each controller's mutants
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Only the mutants with these numbers
    #[arg(long, value_name = "N,N", value_delimiter = ',', conflicts_with = "shard",
          value_parser = clap::value_parser!(u32).range(1..=i64::from(plant::COUNT)))]
    only: Vec<u32>,
}

pub fn run(choice: &Choice) -> Result<()> {
    let wanted = |&number: &u32| {
        choice.shard.has(number) && (choice.only.is_empty() || choice.only.contains(&number))
    };
    let numbers: Vec<_> = (1..=plant::COUNT).filter(wanted).collect();
    let (suite, designs) = (Suite::build()?, Design::named(&choice.designs)?);
    let mut weak = Vec::new();
    for (name, clock_hz) in CONTROLLERS {
        let Some(design) = designs.iter().find(|design| design.name == name) else { continue };
        let caught = score(&suite, &Mutants::plant(design, clock_hz)?, &numbers)?;
        if 100 * caught < LEAST_PERCENT * numbers.len() {
            weak.push(name);
        }
    }
    // A part of the sample is too small to be held to the mark.
    if weak.is_empty() || numbers.len() < plant::COUNT as usize {
        return Ok(());
    }
    Err(format!("The tests catch under {LEAST_PERCENT}% of the mutants of {}.", weak.join(", ")))
}

/// Prints one controller's score and survivors, and returns how many mutants were caught.
fn score(suite: &Suite, mutants: &Mutants, numbers: &[u32]) -> Result<usize> {
    let trial = Trial::prepare(suite, mutants)?;
    let catchers = in_parallel(numbers, |&number| trial.first_to_catch(number))?;
    let (caught, all) = (catchers.iter().flatten().count(), numbers.len());
    let (name, percent, tests) =
        (&mutants.design.name, 100.0 * caught as f64 / all as f64, trial.tests());
    println!("{name:<9} {caught} of {all} caught ({percent:.1}%) by {tests} tests");
    let mut record = String::new();
    for (&number, catcher) in numbers.iter().zip(&catchers) {
        let fault = mutants.fault(number);
        record += &format!("{number}: {fault}\n    {}\n", catcher.as_deref().unwrap_or("SURVIVED"));
        if catcher.is_none() {
            println!("  survivor {number}: {fault}\n    {}", fault.source_line()?);
        }
    }
    crate::files::write(&format!("{}/catches.txt", mutants.folder), &record)?;
    Ok(caught)
}
