//! Plays a capture.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::devices::Devices;
use super::flags::Decode;
use super::listener::Listener;
use super::recorder::{Recorder, frame_times};
use super::request::Request;
use super::verdict::Verdict;
use crate::capture::{Capture, Options, Summary};
use crate::decode::monitor_for;
use crate::device::{Monitor, Setup};
use crate::pins::Change;
use crate::{Error, Result, Time};

/// Decodes the capture that `flags` name, and judges it.
pub(crate) fn play(
    flags: &Decode,
    devices: &Devices,
    listener: Arc<dyn Listener>,
) -> Result<Verdict> {
    let device = devices.named(&flags.wiring.device)?;
    let spec = device.spec();
    let request = Request::new(spec.name, &flags.common, &[&flags.file], devices)?;
    let device = request.prepare(device)?;

    let options = Options {
        pins: flags.wiring.pins.clone(),
        sample_rate: flags.sample_rate,
        time_unit: flags.time_unit,
    };
    let capture = Capture::builder(spec.pins).options(options).open(&flags.file)?;
    let mut pins: Vec<_> =
        spec.pins.iter().copied().zip(capture.widths().iter().copied()).collect();
    let setup = Setup::capture().logging(request.log());
    let monitor =
        monitor_for(&capture, device, if flags.running { setup.running() } else { setup })?;
    pins.retain(|&(_, bits)| bits > 0);

    let mut frames_due = frame_times(&request);
    frames_due.reverse();
    let mut decoding = Decoding {
        request: &request,
        monitor,
        recorder: Recorder::new(listener.clone()),
        frames_due,
    };
    decoding.recorder.start(&request, &pins, capture.step(), capture.sample_rate())?;
    let stop = flags.at.unwrap_or(Time::MAX);
    let Summary { end, assumptions, .. } = decoding.read(capture, stop)?;
    if let Some(at) = flags.at.filter(|&at| at > end) {
        return Err(Error::Input(format!(
            "--at {at} is past the end of {}, at {end}",
            flags.file.display()
        )));
    }
    for caveat in assumptions {
        // With `--json`, the report goes to a program, and a person sees only standard error.
        if flags.common.json {
            listener.note(&caveat.message);
        }
        decoding.monitor.add_caveat(caveat.severity, caveat.message);
    }
    decoding.finish(end.min(stop))
}

struct Decoding<'a> {
    request: &'a Request<'a>,
    monitor: Monitor,
    recorder: Recorder,
    /// The times of the animation's frames, the next one last.
    frames_due: Vec<Time>,
}

impl Decoding<'_> {
    /// Decodes `capture` up to `stop`.
    fn read(&mut self, capture: Capture, stop: Time) -> Result<Summary> {
        // On one thread: handing the changes to another core costs as much as decoding them.
        capture.read(|changes, share| {
            let wanted = &changes[..changes.partition_point(|change| change.at <= stop)];
            self.feed(wanted, wanted.last().map_or(Time::ZERO, |last| last.at), share)?;
            let is_done = wanted.len() < changes.len();
            Ok(if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })
    }

    /// Decodes `changes`, and takes the animation's frames that are due before `until`.
    fn feed(&mut self, changes: &[Change], until: Time, share: f32) -> Result<()> {
        let mut rest = changes;
        while let Some(due) = self.frames_due.pop_if(|due| *due < until) {
            let (before, after) = rest.split_at(rest.partition_point(|change| change.at <= due));
            self.monitor.feed(before)?;
            self.monitor.advance(due);
            self.recorder.add_frame(&self.request.draw(&self.monitor))?;
            rest = after;
        }
        self.monitor.feed(rest)?;
        self.monitor.advance(until);
        self.recorder.record(changes, &self.monitor.take_log(), until, share)
    }

    fn finish(mut self, end: Time) -> Result<Verdict> {
        self.feed(&[], end, 1.0)?;
        if !self.frames_due.is_empty() {
            self.recorder.add_frame(&self.request.draw(&self.monitor))?;
        }
        self.monitor.finish();
        self.recorder.record(&[], &self.monitor.take_log(), end, 1.0)?;
        self.recorder.finish(end)?;
        Verdict::judge_capture(self.request, self.monitor)
    }
}
