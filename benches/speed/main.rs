//! `make bench`: each speed and memory target, beside a baseline from the same run.

mod processes;
mod simulation;

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use pinframe::Result;

const SAMPLES: usize = 10;

/// Criterion, and the table that sets its results against the targets.
struct Meter {
    criterion: Criterion,
    rows: Vec<String>,
}

impl Meter {
    /// The median seconds that `work` takes; `None` if the command line left this benchmark out.
    fn seconds(&mut self, group: &str, name: &str, mut work: impl FnMut() -> Result<()>) -> Option<f64> {
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group(group);
        group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            bencher.iter_custom(|repeats| {
                let start = Instant::now();
                (0..repeats).try_for_each(|_| work()).expect("the benchmark's work fails");
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / repeats as f64);
                elapsed
            });
        });
        // What precedes the last samples is the warm-up.
        let mut samples = samples.split_off(samples.len().checked_sub(SAMPLES)?);
        samples.sort_by(f64::total_cmp);
        Some(samples[SAMPLES / 2])
    }

    fn row(&mut self, work: &str, measured: &str, target: &str, met: bool) {
        let verdict = if met { "met" } else { "MISSED" };
        self.rows.push(format!("{work:30} {measured:62} {target:14} {verdict}"));
    }
}

fn main() -> Result<()> {
    let criterion = Criterion::default().sample_size(SAMPLES).warm_up_time(Duration::from_secs(1));
    let criterion = criterion.measurement_time(Duration::from_secs(3)).configure_from_args();
    let mut meter = Meter { criterion, rows: Vec::new() };
    simulation::measure(&mut meter)?;
    processes::measure(&mut meter);
    println!("\n{}", meter.rows.join("\n"));
    Ok(())
}
