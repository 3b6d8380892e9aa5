//! Runs a device on a stream of pin changes, and does what is the same for every chip.

use super::{Device, Report, Setup, Spec, State};
use crate::pins::{Change, EdgeFinder, Level, Pin, Time};
use crate::rules::{Checker, LogEntry};
use crate::{Error, Frame, Result};

/// A device that is being fed pin changes. It can be asked for its picture and its report at any time.
pub struct Monitor<V: Device + ?Sized = dyn Device> {
    device: Box<V>,
    finder: EdgeFinder,
    checker: Checker,
    absent: Vec<&'static str>,
    now: Time,
}

impl<V: Device> Monitor<V> {
    /// Starts `device` at time zero.
    pub fn new(device: V, setup: &Setup) -> Result<Self> {
        Self::from_box(Box::new(device), setup)
    }
}

impl<V: Device + ?Sized> Monitor<V> {
    /// Starts a device that was chosen at run time, with [`by_name`](super::by_name).
    pub fn from_box(mut device: Box<V>, setup: &Setup) -> Result<Self> {
        let spec = device.spec();
        for (name, bits) in &setup.widths {
            let pin = spec.pin(name)?;
            if !(pin.takes_width(*bits) || *bits == 0 && pin.is_optional()) {
                return Err(Error::Input(format!(
                    "pin {name} of {} cannot have {bits} bits",
                    spec.name
                )));
            }
        }
        let unconnected =
            |pin: &'static Pin| (setup.width(pin)..pin.width()).map(|bit| pin.wire(bit));
        let absent_wires = spec.pins.iter().flat_map(unconnected).sum();
        device.start(setup);
        Ok(Self {
            device,
            finder: EdgeFinder::new(spec.pins, absent_wires, setup.sample_period > Time::ZERO),
            checker: Checker::new(spec.rule_set, setup.sample_period, setup.log),
            absent: spec.pins.iter().filter(|pin| !setup.has(pin)).map(Pin::name).collect(),
            now: Time::ZERO,
        })
    }

    /// Decodes `changes`, which must be in order of time and not before [`Self::now`].
    pub fn feed(&mut self, changes: &[Change]) -> Result<()> {
        let (Some(first), Some(last)) = (changes.first(), changes.last()) else { return Ok(()) };
        if first.at < self.now || !changes.is_sorted_by_key(|change| change.at) {
            return Err(Error::Input(format!(
                "pin changes after {} are not in order of time",
                self.now
            )));
        }
        self.device.feed(changes, &mut self.finder, &mut self.checker);
        self.advance(last.at);
        Ok(())
    }

    /// Lets time pass up to `now` with no pin moving.
    pub fn advance(&mut self, now: Time) {
        self.now = self.now.max(now);
        self.device.advance(self.now, &mut self.checker);
    }

    /// How far the input has got.
    pub fn now(&self) -> Time {
        self.now
    }

    /// The device's name, pins and rules.
    pub fn spec(&self) -> &'static Spec {
        self.device.spec()
    }

    /// The device.
    pub fn device(&self) -> &V {
        &self.device
    }

    /// The device, to press its keys.
    pub fn device_mut(&mut self) -> &mut V {
        &mut self.device
    }

    /// What the chip last decided to drive on its two-way pin, and from when: an output delay may put that ahead.
    pub fn answer(&self) -> Option<(Time, Level)> {
        self.device.answer().map(|answer| (answer.at, answer.level))
    }

    /// The exact picture, as fixtures hold it.
    pub fn frame(&self) -> Frame {
        self.device.raw_frame(self.now)
    }

    /// The picture for people: enlarged, and drawn like the real part.
    pub fn panel(&self) -> Frame {
        self.device.panel_frame(self.now)
    }

    /// The report's `state`.
    pub fn state(&self) -> State {
        self.device.state(self.now)
    }

    /// The log lines since the last call.
    pub fn take_log(&mut self) -> Vec<LogEntry> {
        self.checker.take_log()
    }

    /// The verdict if the input ended now.
    pub fn report(&self) -> Report {
        let (rules, now) = (self.spec().rule_set, self.now);
        let mut checker = self.checker.fork();
        self.device.conclude(now, &mut checker);
        if !self.device.saw_traffic() {
            checker.report(&rules.no_traffic, now, || {
                "nothing reached the chip; check that each pin has the right signal and that the input is long enough"
                    .to_owned()
            });
        }
        if let Some(reason) = self.device.why_blank(now) {
            checker.report(&rules.blank, now, || format!("the display is blank: {reason}"));
        }
        if !self.absent.is_empty() {
            checker.report(&rules.absent_pin, Time::ZERO, || {
                format!(
                    "not connected: {}; the rules that need them are skipped",
                    self.absent.join(", ")
                )
            });
        }
        Report::new(self.spec(), now, self.state(), checker.into_findings())
    }
}
