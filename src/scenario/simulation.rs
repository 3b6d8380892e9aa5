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
use super::watchdog;
use crate::Result;
use crate::sim::{Bench, Design};

/// Builds and simulates the design that `flags` name, and judges it.
pub(crate) fn play(flags: &Sim, devices: &Devices, listener: Arc<dyn Listener>) -> Result<Verdict> {
    let mut device = devices.named(&flags.wiring.device)?;
    let inputs: Vec<_> = flags.files.iter().map(PathBuf::as_path).collect();
    let request = Request::new(device.spec().name, &flags.common, &inputs, devices)?;
    request.configure(&mut *device)?;
    let circuit = hook_up(source(flags).compile()?, flags).logging(request.log());

    let (recorder, end) = (Recorder::new(listener.clone()), flags.duration);
    let bench = watchdog::guard(&recorder, &*listener, &flags.top, flags.patience, || {
        let mut bench = Bench::from_box(circuit, device)?;
        bench.observe(recorder.observer(&request, bench.connected_pins(), bench.clock())?)?;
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
    Verdict::judge(&request, bench.monitor(), Some(bench.seed()))
}
