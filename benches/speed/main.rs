//! `make bench`: each speed and memory target, beside a baseline from the same run.

mod board;
mod diagnosis;
mod earlier;
mod gate;
mod live;
mod processes;
mod projects;
mod simulation;
mod timing;
mod versions;
mod vga;
mod vhdl;

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use pinframe::Result;

/// Criterion, and the table that sets its results against the targets.
struct Meter {
    criterion: Criterion,
    rows: Vec<String>,
}

impl Meter {
    /// The median seconds that `work` takes; `None` if the command line left this benchmark out.
    fn seconds(&mut self, name: &str, work: impl FnMut() -> Result<()>) -> Option<f64> {
        self.beside(name, || Ok(()), work).map(|(_, seconds)| seconds)
    }

    /// The seconds of `baseline` and of `work`. They take turns, so that a machine whose speed drifts slows both.
    fn beside(
        &mut self,
        name: &str,
        mut baseline: impl FnMut() -> Result<()>,
        mut work: impl FnMut() -> Result<()>,
    ) -> Option<(f64, f64)> {
        let (mut baselines, mut works) = (Vec::new(), Vec::new());
        let mut group = self.criterion.benchmark_group("speed");
        group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            bencher.iter_custom(|repeats| {
                let mut turn = || {
                    let (before, took) = (timed(&mut baseline), timed(&mut work));
                    baselines.push(before);
                    works.push(took);
                    took
                };
                (0..repeats).map(|_| turn()).sum()
            });
        });
        median(baselines).zip(median(works))
    }

    /// The row for the `seconds` that [`Self::beside`] gives for a bare loop and a decoded one.
    fn share_of_bare(&mut self, name: &str, cycles: u64, seconds: Option<(f64, f64)>, least: f64) {
        let Some((baseline, decoded)) = seconds else { return };
        let (rate, share) = (|seconds: f64| cycles as f64 / seconds / 1e6, baseline / decoded);
        let measured = format!(
            "{share:.2} of bare: {:.1} against {:.1} M cycles/s",
            rate(decoded),
            rate(baseline)
        );
        self.row(name, &measured, &format!("{least} of bare"), share >= least);
    }

    fn row(&mut self, work: &str, measured: &str, target: &str, met: bool) {
        let verdict = if met { "met" } else { "MISSED" };
        self.rows.push(format!("{work:30} {measured:62} {target:14} {verdict}"));
    }
}

fn timed(work: &mut impl FnMut() -> Result<()>) -> Duration {
    let start = Instant::now();
    work().expect("the benchmark's work fails");
    start.elapsed()
}

fn median(mut samples: Vec<Duration>) -> Option<f64> {
    samples.sort();
    samples.get(samples.len() / 2).map(Duration::as_secs_f64)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let criterion = Criterion::default().sample_size(10).warm_up_time(Duration::from_secs(1));
    let criterion = criterion.measurement_time(Duration::from_secs(3)).configure_from_args();
    let mut meter = Meter { criterion, rows: Vec::new() };
    simulation::measure(&mut meter)?;
    timing::measure(&mut meter)?;
    vga::measure(&mut meter)?;
    board::measure(&mut meter)?;
    versions::measure(&mut meter)?;
    diagnosis::measure(&mut meter)?;
    vhdl::measure(&mut meter)?;
    processes::measure(&mut meter)?;
    earlier::measure(&mut meter)?;
    projects::measure(&mut meter)?;
    gate::measure(&mut meter)?;
    live::measure(&mut meter)?;
    println!("\n{}", meter.rows.join("\n"));
    Ok(())
}
