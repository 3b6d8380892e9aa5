//! One run, from a power-on to the next.

use std::path::Path;

use super::exchange::Pose;
use super::journal::{Button, Journal, Setting};
use super::status::{Key, Port, Status};
use crate::device::Monitor;
use crate::scenario::flags::number;
use crate::scenario::suite::{Entry, FILE_NAME};
use crate::sim::{Controls, SparePort, Transcript};
use crate::{Error, Result, Time};

/// The frame of a display that does not tell its own rate.
const USUAL_RATE: f64 = 60.0;

pub(super) struct Run {
    bench: Box<dyn Controls>,
    /// Each with its value at the start.
    ports: Vec<(SparePort, Vec<u8>)>,
    journal: Journal,
    transcript: Transcript,
}

impl Run {
    pub(super) fn new(
        bench: Box<dyn Controls>,
        transcript: Transcript,
        switches: &[Setting],
    ) -> Result<Self> {
        let mut run = Self { bench, ports: Vec::new(), journal: Journal::default(), transcript };
        for port in run.bench.spare_ports() {
            let rest = run.bench.peek(&port)?;
            run.ports.push((port, rest));
        }
        for Setting { port, value, .. } in switches {
            // An edit may have taken the port away.
            let _ = run.set(port, value, false);
        }
        Ok(run)
    }

    pub(super) fn monitor(&self) -> &Monitor {
        self.bench.monitor()
    }

    pub(super) fn now(&self) -> Time {
        self.monitor().now()
    }

    pub(super) fn switches(&self) -> Vec<Setting> {
        self.journal.switches()
    }

    /// Returns whether there is more to run.
    pub(super) fn run_until(&mut self, end: Time) -> Result<bool> {
        self.bench.run_until(end)?;
        for entry in self.bench.take_log() {
            self.transcript.add(&format!("{entry}\n"));
        }
        if self.bench.has_ended() { self.bench.finish().map(|()| false) } else { Ok(true) }
    }

    /// How long one frame of the display takes, in whole microseconds.
    pub(super) fn frame_time(&self) -> Time {
        let rate = self.monitor().state()["refresh_hz"].as_f64().filter(|&rate| rate >= 1.0);
        Time::us((1e6 / rate.unwrap_or(USUAL_RATE)).ceil() as u64)
    }

    pub(super) fn set(&mut self, port: &str, value: &str, is_push: bool) -> Result<()> {
        // `--set` at time zero gives no edge, so it could not replay one.
        let (value, mut at) = (value.trim(), self.now().max(Time::us(1)));
        let bytes = number(value).map_err(Error::Input)?;
        if is_push {
            at = self.journal.book(Button::Input(port.to_owned()), at);
        }
        self.bench.set_input(port, &bytes, at)?;
        self.journal.set(Setting { port: port.to_owned(), value: value.to_owned(), at, is_push });
        Ok(())
    }

    pub(super) fn move_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        // On a copy, so that a wrong key is refused now and not when its time comes.
        self.monitor().device().boxed_clone().set_key(key, pressed)?;
        match self.journal.move_key(key, pressed, self.now()) {
            Some(at) => self.bench.move_key(key, pressed, at),
            None => Ok(()),
        }
    }

    /// Adds the test `name` to the file of tests, and returns its text. `entry` is the command line.
    pub(super) fn save(&self, mut entry: Entry, name: &str) -> Result<String> {
        entry.set("seed", self.bench.seed().number());
        self.journal.write(&mut entry, self.now());
        entry.save(Path::new(FILE_NAME), name, &self.monitor().frame())
    }

    pub(super) fn pose(&self, is_still: bool) -> Pose {
        let (display, at) = (self.monitor().device().boxed_clone(), self.now());
        Pose { display, at, pressed_keys: self.journal.pressed_keys(at), is_still }
    }

    pub(super) fn describe(&self, status: &mut Status) {
        status.time_ns = self.now().as_ns();
        let pressed = self.journal.pressed_keys(self.now());
        let key = |(number, key): (u32, crate::device::Key)| {
            let (x, y) = key.centre;
            Key { name: key.name, x, y, width: key.width, pressed: pressed.contains(&number) }
        };
        status.keys = (1..).zip(self.monitor().device().keys()).map(key).collect();
        (status.inputs, status.outputs) = (Vec::new(), Vec::new());
        for (port, rest) in &self.ports {
            let side = if port.is_input { &mut status.inputs } else { &mut status.outputs };
            side.extend(self.bench.peek(port).map(|value| Port::new(port, &value, rest)));
        }
    }
}

impl Drop for Run {
    /// A bench that is dropped unfinished panics if a `final` block fails, and the page must live on.
    fn drop(&mut self) {
        let _ = self.bench.finish();
    }
}
