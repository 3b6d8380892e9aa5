//! A device with all that it needs to take pin changes. A copy can go its own way from there.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::light_meter::{LONG_ENOUGH, LightMeter};
use super::{Device, Setup};
use crate::pins::{Change, EdgeFinder, Pin, Time};
use crate::rules::{Checker, Shared};
use crate::{Error, Result};

pub(crate) struct Decoding<V: Device + ?Sized = dyn Device> {
    pub(crate) device: Box<V>,
    pub(crate) checker: Checker,
    pub(crate) now: Time,
    finder: EdgeFinder,
    light: LightMeter,
}

impl<V: Device + ?Sized> Decoding<V> {
    /// Starts `device` at time zero.
    pub(crate) fn new(mut device: Box<V>, setup: &Setup) -> Result<Self> {
        let spec = device.spec();
        for (name, bits) in &setup.widths {
            let pin = spec.pin(name)?;
            if !(pin.takes_width(*bits) || *bits == 0 && pin.is_optional()) {
                let device = spec.name;
                return Err(Error::Input(format!(
                    "pin {name} of {device} cannot have {bits} bits"
                )));
            }
        }
        // Forms share wires, so only one counts.
        let form = spec.pins.iter().rfind(|pin| setup.has(pin)).map_or(0, |pin| pin.form);
        let pins: Vec<Pin> = spec.pins.iter().copied().filter(|pin| pin.form == form).collect();
        let unconnected =
            |&pin: &Pin| (setup.width(&pin)..pin.width()).map(move |bit| pin.wire(bit));
        let absent_wires = pins.iter().flat_map(unconnected).sum();
        device.start(setup);
        Ok(Self {
            device,
            checker: Checker::new(spec.rule_set, setup.sample_period, setup.log),
            now: Time::ZERO,
            finder: EdgeFinder::new(&pins, absent_wires, setup.sample_period > Time::ZERO),
            light: LightMeter::new(spec.is_host()),
        })
    }

    /// `changes` are in order of time, and not before `now`.
    pub(crate) fn feed(&mut self, mut changes: &[Change]) {
        let Some(end) = changes.last().map(|last| last.at) else { return };
        while let Some(first) = changes.first() {
            self.look_up_to(first.at);
            self.light.note_change(first.at);
            let count = match self.light.due_by(end) {
                Some(due) => changes.partition_point(|change| change.at < due),
                None => changes.len(),
            };
            self.device.feed(&changes[..count], &mut self.finder, &mut self.checker);
            changes = &changes[count..];
        }
        self.advance(end);
    }

    #[inline]
    fn look_up_to(&mut self, now: Time) {
        while let Some(due) = self.light.due_by(now) {
            self.device.advance(due, &mut self.checker);
            self.light.look(&*self.device);
        }
    }

    pub(crate) fn advance(&mut self, now: Time) {
        self.look_up_to(now);
        self.now = self.now.max(now);
        self.device.advance(self.now, &mut self.checker);
    }

    /// A copy that keeps no log.
    pub(crate) fn fork(&self) -> Decoding {
        Decoding {
            device: V::boxed_clone(&self.device),
            checker: self.checker.fork(),
            now: self.now,
            finder: self.finder.clone(),
            light: self.light.clone(),
        }
    }

    /// The findings if the input ended now.
    pub(crate) fn concluded(&self) -> Checker {
        let mut checker = self.checker.fork();
        self.device.conclude(self.now, &mut checker);
        if !self.device.saw_traffic() && !self.device.spec().is_host() {
            let rule = self.device.spec().rule_set.shared(Shared::NoTraffic);
            checker.report(rule, self.now, || {
                "nothing reached the chip; check that each pin has the right signal and that the \
                 input is long enough"
                    .to_owned()
            });
        }
        checker
    }

    /// Whether a person would have seen something, if the input ended now.
    pub(crate) fn was_seen(&self) -> bool {
        self.light.has_seen_enough() || self.device.is_lit(self.now)
    }

    /// Whether it has been seen to give light at all.
    pub(crate) fn has_flashed(&self) -> bool {
        self.light.lit_time() > Time::ZERO
    }

    /// Adds `never-lit` and `blank` to `checker`, where they hold.
    pub(crate) fn check_light(&self, checker: &mut Checker) {
        if self.device.spec().is_host() {
            return;
        }
        let (rule, now) = (|which| self.device.spec().rule_set.shared(which), self.now);
        let why_blank = self.device.why_blank(now);
        if !self.was_seen() {
            checker.report(rule(Shared::NeverLit), now, || {
                let reason = why_blank.as_deref().unwrap_or("it was never switched on");
                match self.light.lit_time() {
                    Time::ZERO => format!("the display never lit: {reason}"),
                    brief => format!(
                        "the display was lit for only about {brief}, where {LONG_ENOUGH} would count, \
                         and is dark at the end: {reason}"
                    ),
                }
            });
        }
        if let Some(reason) = why_blank {
            checker.report(rule(Shared::Blank), now, || format!("the display is blank: {reason}"));
        }
    }
}

impl Clone for Decoding {
    fn clone(&self) -> Self {
        self.fork()
    }
}

impl fmt::Debug for Decoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", self.device.spec().name, self.now)
    }
}

// Monitors and reports hold copies of a boxed device, and stay usable in `catch_unwind`.
impl<V: Device + ?Sized> UnwindSafe for Decoding<V> {}
impl<V: Device + ?Sized> RefUnwindSafe for Decoding<V> {}
