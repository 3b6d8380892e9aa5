//! `pinframe decode`.

use std::ops::ControlFlow;

use super::args::Decode;
use super::console;
use super::recorder::{Recorder, frame_times};
use super::verdict::Request;
use crate::capture::{Capture, Options, Summary};
use crate::device::{self, Monitor, Setup};
use crate::pins::Change;
use crate::{Error, Result, Time};

pub(super) fn run(arguments: &Decode) -> Result<bool> {
    let mut device = device::by_name(&arguments.wiring.device)?;
    let spec = device.spec();
    let request = Request::new(spec.name, &arguments.common, &[&arguments.file], false)?;
    request.configure(&mut *device)?;

    let options =
        Options { pins: arguments.wiring.pins.clone(), sample_rate: arguments.sample_rate };
    let capture = Capture::open(&arguments.file, spec.pins, &options)?;
    let mut pins: Vec<_> =
        spec.pins.iter().copied().zip(capture.widths().iter().copied()).collect();
    let setup = Setup::capture().sampled_every(capture.sample_period()).logging(request.log());
    let setup = pins.iter().fold(setup, |setup, (pin, bits)| setup.with_width(pin.name(), *bits));
    let monitor =
        Monitor::from_box(device, &if arguments.running { setup.running() } else { setup })?;
    pins.retain(|&(_, bits)| bits > 0);

    let mut frames_due = frame_times(&request);
    frames_due.reverse();
    let mut decoding =
        Decoding { request: &request, monitor, recorder: Recorder::default(), frames_due };
    decoding.recorder.start(&request, &pins, capture.step(), capture.sample_rate())?;
    let stop = arguments.at.unwrap_or(Time::MAX);
    let Summary { end, caveats } = capture.read(|changes, share| {
        let wanted = &changes[..changes.partition_point(|change| change.at <= stop)];
        decoding.feed(wanted, wanted.last().map_or(Time::ZERO, |last| last.at), share)?;
        Ok(if wanted.len() < changes.len() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        })
    })?;
    if let Some(at) = arguments.at.filter(|&at| at > end) {
        return Err(Error::Input(format!(
            "--at {at} is past the end of {}, at {end}",
            arguments.file.display()
        )));
    }
    decoding.finish(end.min(stop), &caveats)
}

struct Decoding<'a> {
    request: &'a Request<'a>,
    monitor: Monitor,
    recorder: Recorder,
    /// The times of the animation's frames, the next one last.
    frames_due: Vec<Time>,
}

impl Decoding<'_> {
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

    fn finish(mut self, end: Time, caveats: &[String]) -> Result<bool> {
        self.feed(&[], end, 1.0)?;
        if !self.frames_due.is_empty() {
            self.recorder.add_frame(&self.request.draw(&self.monitor))?;
        }
        self.recorder.finish(end)?;
        for caveat in caveats {
            console::remark(&format!("note: {caveat}"));
        }
        self.request.judge(&self.monitor, None)?.announce(self.request.flags.json)
    }
}
