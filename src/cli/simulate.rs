//! `pinframe sim`.

use std::path::PathBuf;

use super::args::Sim;
use super::recorder::{Recorder, frame_times};
use super::verdict::Request;
use super::watchdog;
use crate::sim::{Bench, Circuit, Design, Source};
use crate::{Result, device};

pub(super) fn run(arguments: &Sim) -> Result<bool> {
    let mut device = device::by_name(&arguments.wiring.device)?;
    let inputs: Vec<_> = arguments.files.iter().map(PathBuf::as_path).collect();
    let request = Request::new(device.spec().name, &arguments.common, &inputs, false)?;
    request.configure(&mut *device)?;
    let circuit = hook_up(source(arguments).compile()?, arguments).logging(request.log());

    let (recorder, end) = (Recorder::default(), arguments.duration);
    let bench = watchdog::guard(&recorder, &arguments.top, arguments.patience, || {
        let mut bench = Bench::from_box(circuit, device)?;
        recorder.follow(&request, &mut bench)?;
        recorder.expect_end(end);
        for due in frame_times(&request) {
            bench.run_until(due.min(end))?;
            recorder.add_frame(&request.draw(bench.monitor()))?;
            if due >= end {
                break;
            }
        }
        bench.run_until(end)?;
        bench.finish().map(|()| bench)
    })?;
    recorder.finish(bench.now())?;
    request.judge(bench.monitor(), Some(bench.seed()))?.announce(arguments.common.json)
}

fn source(arguments: &Sim) -> Source {
    let source = arguments.files.iter().fold(Source::new(&arguments.top), Source::file);
    let source = arguments.include.iter().fold(source, Source::include);
    let source =
        arguments.define.iter().fold(source, |source, definition| source.define(definition));
    arguments.param.iter().fold(source, |source, (name, value)| source.parameter(name, value))
}

fn hook_up(circuit: Circuit, arguments: &Sim) -> Circuit {
    let circuit =
        circuit.clock(&arguments.clock.0, arguments.clock.1).reset_cycles(arguments.reset_cycles);
    let circuit = match &arguments.reset {
        Some((port, true)) => circuit.reset(port),
        Some((port, false)) => circuit.reset_low(port),
        None => circuit,
    };
    let circuit = arguments
        .wiring
        .pins
        .iter()
        .fold(circuit, |circuit, (pin, signal)| circuit.pin(pin, signal));
    let circuit = arguments
        .set
        .iter()
        .fold(circuit, |circuit, (port, value)| circuit.hold_bytes(port, value));
    arguments.seed.into_iter().fold(circuit, Design::seeded)
}
