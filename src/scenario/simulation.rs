//! Plays a simulation of the user's own design.

use std::path::PathBuf;
use std::sync::Arc;

use super::circuit::hook_up;
use super::devices::Devices;
use super::flags::Sim;
use super::listener::Listener;
use super::recorder::{Recorder, frame_times};
use super::request::Request;
use super::source::source;
use super::verdict::Verdict;
use crate::device::Device;
use crate::rules::{Log, Severity};
use crate::sim::{Bench, Circuit, Design, Seed};
use crate::{Error, Result, Time};

const PASSES_FROM_ZERO: &str = "this run would pass if registers and memories started at zero, as on an FPGA, \
    so the reset misses one that matters; reset it, give it an initial value, or use --seed 0";

/// Builds and simulates the design that `flags` name, and judges it.
pub(crate) fn play(flags: &Sim, devices: &Devices, listener: Arc<dyn Listener>) -> Result<Verdict> {
    let device = devices.named(&flags.wiring.device)?;
    let files = source(flags).files();
    let inputs: Vec<_> = files.iter().map(PathBuf::as_path).collect();
    let new_request = || Request::new(device.spec().name, &flags.common, &inputs, devices);
    let request = new_request()?;
    if let Some(end) = flags.duration {
        request.expectations.check_reached(end)?;
    }
    let watched = request.prepare(device.clone())?;
    let circuit = hook_up(source(flags).compile()?, flags)?.logging(request.log());

    let only_the_start_is_at_fault = || {
        let again =
            || passes_from_zero(circuit.clone(), device.clone(), &new_request()?, flags.duration);
        circuit.starts_at_random() && again().unwrap_or(false)
    };
    let mut bench = match record(circuit.clone(), watched, &request, flags, listener) {
        Err(Error::Stopped(why)) if only_the_start_is_at_fault() => {
            return Err(Error::Stopped(format!("{why}\n{PASSES_FROM_ZERO}")));
        }
        other => other?,
    };
    if !Verdict::passes(&request, bench.monitor())? && only_the_start_is_at_fault() {
        bench.monitor_mut().add_caveat(Severity::Note, PASSES_FROM_ZERO.to_owned());
    }
    Verdict::judge(&request, bench.monitor(), Some(bench.seed()))
}

/// Runs to the end, and writes the waveform and the animation.
fn record(
    circuit: Circuit,
    device: Box<dyn Device>,
    request: &Request,
    flags: &Sim,
    listener: Arc<dyn Listener>,
) -> Result<Bench<Circuit>> {
    let recorder = Recorder::new(listener);
    let mut bench = Bench::from_box(circuit, device)?;
    bench.observe(recorder.observer(request, bench.connected_pins(), bench.time_step())?)?;
    if let Some(end) = flags.duration {
        recorder.expect_end(end);
    }
    for due in frame_times(request) {
        let has_more = run_towards_end(&mut bench, due, flags.duration)?;
        recorder.add_frame(&request.draw(bench.monitor()))?;
        if !has_more {
            break;
        }
    }
    finish(&mut bench, flags.duration)?;
    recorder.finish(bench.now())?;
    Ok(bench)
}

/// Runs once more, and writes nothing.
fn passes_from_zero(
    circuit: Circuit,
    device: Box<dyn Device>,
    request: &Request,
    end: Option<Time>,
) -> Result<bool> {
    let mut bench = Bench::from_box(
        circuit.seeded(Seed::ZEROS).logging(Log::Off).quiet(),
        request.prepare(device)?,
    )?;
    finish(&mut bench, end)?;
    Verdict::passes(request, bench.monitor())
}

fn finish(bench: &mut Bench<Circuit>, end: Option<Time>) -> Result<()> {
    match end {
        Some(end) => bench.run_until(end)?,
        None => bench.run_to_end()?,
    }
    bench.finish()
}

/// Runs up to `pause`, and returns whether there is more to run. With no `end`, the testbench decides.
fn run_towards_end(bench: &mut Bench<Circuit>, pause: Time, end: Option<Time>) -> Result<bool> {
    let Some(end) = end else { return bench.run_towards_end(pause) };
    bench.run_until(pause.min(end))?;
    Ok(bench.now() < end && !bench.has_ended())
}
