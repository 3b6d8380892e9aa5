//! Runs a device on a stream of pin changes, and does what is the same for every chip.

use crate::device::{Decoding, Device, Report, Setup, Spec, State};
use crate::pins::{Change, Level, Pin, Time};
use crate::rules::{LogEntry, Severity, Shared};
use crate::{Error, Frame, Result};

/// A device that is being fed pin changes. It can be asked for its picture and its report at any time.
pub struct Monitor<V: Device + ?Sized = dyn Device> {
    decoding: Decoding<V>,
    setup: Setup,
    caveats: Vec<(Shared, String)>,
    finished: bool,
}

impl<V: Device> Monitor<V> {
    /// Starts `device` at time zero.
    pub fn new(device: V, setup: &Setup) -> Result<Self> {
        Self::from_box(Box::new(device), setup)
    }
}

impl<V: Device + ?Sized> Monitor<V> {
    /// Starts a device that was chosen at run time, with [`by_name`](crate::device::by_name).
    pub fn from_box(device: Box<V>, setup: &Setup) -> Result<Self> {
        Ok(Self {
            decoding: Decoding::new(device, setup)?,
            setup: setup.clone(),
            caveats: Vec::new(),
            finished: false,
        })
    }

    /// Decodes `changes`, which must be in order of time and not before [`Self::now`].
    pub fn feed(&mut self, changes: &[Change]) -> Result<()> {
        let Some(first) = changes.first() else { return Ok(()) };
        if first.at < self.decoding.now || !changes.is_sorted_by_key(|change| change.at) {
            return Err(Error::Input(format!(
                "pin changes after {} are not in order of time",
                self.decoding.now
            )));
        }
        self.decoding.feed(changes);
        Ok(())
    }

    /// Lets time pass up to `now` with no pin moving.
    pub fn advance(&mut self, now: Time) {
        self.decoding.advance(now);
    }

    /// Says that the input has ended. From then on, a display that was never switched on is an error.
    pub fn finish(&mut self) {
        self.finished = true;
    }

    /// A copy with no log, which can be finished and asked for its report while this one goes on.
    pub fn fork(&self) -> Monitor {
        Monitor {
            decoding: self.decoding.fork(),
            setup: self.setup.clone(),
            caveats: self.caveats.clone(),
            finished: self.finished,
        }
    }

    /// Puts something about the input into the report: a note under the rule `assumed`, or anything
    /// worse as a warning under `unverified`.
    pub fn add_caveat(&mut self, severity: Severity, text: String) {
        let caveat =
            (if severity == Severity::Note { Shared::Assumed } else { Shared::Unverified }, text);
        if !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }

    /// How far the input has got.
    pub fn now(&self) -> Time {
        self.decoding.now
    }

    /// The device's name, pins and rules.
    pub fn spec(&self) -> &'static Spec {
        self.device().spec()
    }

    /// The device.
    pub fn device(&self) -> &V {
        &self.decoding.device
    }

    /// The device, to press its keys.
    pub fn device_mut(&mut self) -> &mut V {
        &mut self.decoding.device
    }

    /// What the chip last decided to drive on its two-way pin, and from when: an output delay may put that ahead.
    /// Of a bus this is the lowest wire; the device's own `answer` has them all.
    pub fn answer(&self) -> Option<(Time, Level)> {
        self.decoding.device.answer().map(|answer| (answer.at, answer.level_on(answer.pin.wire(0))))
    }

    /// The exact picture, as fixtures hold it.
    pub fn frame(&self) -> Frame {
        self.decoding.device.raw_frame(self.decoding.now)
    }

    /// The picture for people: enlarged, and drawn like the real part.
    pub fn panel(&self) -> Frame {
        self.decoding.device.panel_frame(self.decoding.now)
    }

    /// The report's `state`.
    pub fn state(&self) -> State {
        self.decoding.device.state(self.decoding.now)
    }

    /// The log lines since the last call.
    pub fn take_log(&mut self) -> Vec<LogEntry> {
        self.decoding.checker.take_log()
    }

    /// The verdict so far. Only after [`Self::finish`] can it hold `never-lit`.
    pub fn report(&self) -> Report {
        let (spec, now) = (self.spec(), self.now());
        let rule = |which| spec.rule_set.shared(which);
        let mut checker = self.decoding.concluded();
        let why_blank = self.device().why_blank(now);
        if self.finished && !self.device().was_switched_on() {
            checker.report(rule(Shared::NeverLit), now, || {
                let reason = why_blank.as_deref().unwrap_or("it was never switched on");
                format!("the display never lit: {reason}")
            });
        }
        if let Some(reason) = why_blank {
            checker.report(rule(Shared::Blank), now, || format!("the display is blank: {reason}"));
        }
        let absent: Vec<_> =
            spec.pins.iter().filter(|pin| !self.setup.has(pin)).map(Pin::name).collect();
        if !absent.is_empty() {
            checker.report(rule(Shared::AbsentPin), Time::ZERO, || {
                format!(
                    "not connected: {}; the rules that need them are skipped",
                    absent.join(", ")
                )
            });
        }
        for kind in [Shared::Unverified, Shared::Assumed] {
            let of_kind = self.caveats.iter().filter(|(its_kind, _)| *its_kind == kind);
            let texts: Vec<_> = of_kind.map(|(_, text)| text.as_str()).collect();
            if !texts.is_empty() {
                checker.report(rule(kind), Time::ZERO, || texts.join(". Also, "));
            }
        }
        Report::new(spec, now, self.state(), checker.into_findings())
    }
}
