//! One run, from a power-on to the next.

use std::sync::Arc;

use super::exchange::DisplayCopy;
use super::journal::{Button, Journal};
use super::status::{KeyView, PortView, Status};
use crate::device::Monitor;
use crate::run::{Listener, Number, Plan, Setting, suite};
use crate::sim::{Board, SparePort};
use crate::{Result, Time};

/// The frame of a display that does not tell its own rate.
const USUAL_RATE: f64 = 60.0;

pub(super) struct LiveRun {
    plan: Arc<Plan>,
    board: Board,
    /// The device that the page shows.
    display: usize,
    /// Each with its value at the start.
    ports: Vec<(SparePort, Vec<u8>)>,
    journal: Journal,
}

impl LiveRun {
    /// Builds the design and powers it on.
    pub(super) fn new(
        plan: &Arc<Plan>,
        listener: Arc<dyn Listener>,
        switches: &[Setting],
    ) -> Result<Self> {
        let display = plan.lineup.members.iter().position(|it| it.is_display()).unwrap_or(0);
        let (plan, board) = (plan.clone(), plan.power_on(listener)?);
        let mut run = Self { plan, board, display, ports: Vec::new(), journal: Journal::default() };
        for port in run.board.spare_ports() {
            let rest = run.board.peek(&port)?;
            run.ports.push((port, rest));
        }
        for Setting { port, value, .. } in switches {
            // An edit may have taken the port away.
            let _ = run.set(port, value.clone(), false);
        }
        Ok(run)
    }

    pub(super) fn monitor(&self) -> &Monitor {
        &self.board.monitors()[self.display]
    }

    pub(super) fn now(&self) -> Time {
        self.board.now()
    }

    pub(super) fn switches(&self) -> Vec<Setting> {
        self.journal.switches()
    }

    /// Returns whether there is more to run.
    pub(super) fn run_until(&mut self, end: Time) -> Result<bool> {
        self.board.run_until(end)?;
        if self.board.has_ended() { self.board.finish().map(|()| false) } else { Ok(true) }
    }

    /// How long one frame of the display takes, in whole microseconds.
    pub(super) fn frame_time(&self) -> Time {
        let rate = self.monitor().state()["refresh_hz"].as_f64().filter(|&rate| rate >= 1.0);
        Time::us((1e6 / rate.unwrap_or(USUAL_RATE)).ceil() as u64)
    }

    pub(super) fn set(&mut self, port: &str, value: Number, is_push: bool) -> Result<()> {
        // `--set` at time zero gives no edge, so it could not replay one.
        let mut at = self.now().max(Time::us(1));
        if is_push {
            at = self.journal.book(Button::Input(port.to_owned()), at);
        }
        self.board.set_input(port, value.bytes(), at)?;
        self.journal.set(Setting { port: port.to_owned(), value, at }, is_push);
        Ok(())
    }

    pub(super) fn move_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        // On a copy, so that a wrong key is refused now and not when its time comes.
        self.monitor().device().boxed_clone().set_key(key, pressed)?;
        match self.journal.move_key(key, pressed, self.now()) {
            Some(at) => self.board.move_key(self.display, key, pressed, at),
            None => Ok(()),
        }
    }

    /// Adds the test `name` to the file of tests, and returns its text.
    pub(super) fn save(&self, name: &str) -> Result<String> {
        let owner = match &self.plan.lineup.members[..] {
            [_] => String::new(),
            several => format!("{}:", several[self.display].name),
        };
        let mut stimulus = self.plan.spec.stimulus.clone();
        self.journal.write(&mut stimulus, &owner, self.now());
        suite::save(&self.plan, stimulus, self.board.monitors(), name)
    }

    pub(super) fn copy_display(&self, is_still: bool) -> DisplayCopy {
        let (display, at) = (self.monitor().device().boxed_clone(), self.now());
        DisplayCopy { display, at, pressed_keys: self.journal.pressed_keys(at), is_still }
    }

    pub(super) fn describe(&self, status: &mut Status) {
        status.time_ns = self.now().as_ns();
        let pressed = self.journal.pressed_keys(self.now());
        let key = |(number, key): (u32, crate::device::Key)| {
            let (x, y) = key.centre;
            KeyView { name: key.name, x, y, width: key.width, pressed: pressed.contains(&number) }
        };
        status.keys = (1..).zip(self.monitor().device().keys()).map(key).collect();
        (status.inputs, status.outputs) = (Vec::new(), Vec::new());
        for (port, rest) in &self.ports {
            let side = if port.is_input { &mut status.inputs } else { &mut status.outputs };
            side.extend(self.board.peek(port).map(|value| PortView::new(port, &value, rest)));
        }
    }
}

impl Drop for LiveRun {
    /// A bench that is dropped unfinished panics if a `final` block fails, and the page must live on.
    fn drop(&mut self) {
        let _ = self.board.finish();
    }
}
