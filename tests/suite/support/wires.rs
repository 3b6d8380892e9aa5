//! Scripted waveforms for a decoder, with no Verilog.

use pinframe::Time;
use pinframe::device::{Device, Monitor, Report, Setup};
use pinframe::pins::{Change, Level, Levels};

/// A device whose pins a test moves. Pins set with no wait between them move together.
pub struct Wires<V: Device> {
    monitor: Monitor<V>,
    changes: Vec<Change>,
    levels: Levels,
    moved: bool,
    now: Time,
}

/// The shape of a host's serial bits.
#[derive(Clone, Copy)]
pub struct SerialTiming {
    pub clock: &'static str,
    pub data: &'static str,
    pub lsb_first: bool,
    pub idle_high: bool,
    pub low: Time,
    pub high: Time,
    /// Data changes this long before the rising edge. At most `low`.
    pub setup: Time,
}

impl<V: Device> Wires<V> {
    /// Starts at time zero with the given levels; other pins are unknown.
    pub fn new(device: V, setup: &Setup, levels: &[(&str, u32)]) -> Self {
        let monitor = Monitor::new(device, setup).unwrap();
        let mut wires = Self {
            monitor,
            changes: Vec::new(),
            levels: Levels::UNKNOWN,
            moved: false,
            now: Time::ZERO,
        };
        for &(pin, value) in levels {
            wires.set(pin, value);
        }
        wires
    }

    pub fn set(&mut self, pin: &str, value: u32) -> &mut Self {
        self.levels.set_value(self.monitor.spec().pin(pin).unwrap(), value);
        self.moved = true;
        self
    }

    /// Drives one bit of a bus.
    pub fn set_bit(&mut self, pin: &str, bit: u32, high: bool) -> &mut Self {
        self.levels.set_level(self.monitor.spec().pin(pin).unwrap(), bit, high.into());
        self.moved = true;
        self
    }

    /// Gives every bit of `pin` this level.
    pub fn set_level(&mut self, pin: &str, level: Level) -> &mut Self {
        let pin = self.monitor.spec().pin(pin).unwrap();
        (0..pin.width()).for_each(|bit| self.levels.set_level(pin, bit, level));
        self.moved = true;
        self
    }

    pub fn wait(&mut self, span: Time) -> &mut Self {
        if span > Time::ZERO {
            self.monitor();
            self.now += span;
        }
        self
    }

    /// Clocks out the first `count` bits of `byte`. Each is a low phase, then a high phase.
    pub fn bits(&mut self, timing: &SerialTiming, byte: u8, count: u32) -> &mut Self {
        for index in 0..count {
            let bit = byte >> if timing.lsb_first { index } else { 7 - index } & 1;
            self.set(timing.clock, 0).wait(timing.low - timing.setup);
            self.set(timing.data, bit.into()).wait(timing.setup);
            self.set(timing.clock, 1).wait(timing.high);
        }
        self.set(timing.clock, timing.idle_high.into())
    }

    pub fn bytes(&mut self, timing: &SerialTiming, bytes: &[u8]) -> &mut Self {
        bytes.iter().fold(self, |wires, &byte| wires.bits(timing, byte, 8))
    }

    pub fn now(&self) -> Time {
        self.now
    }

    /// The monitor, with everything so far decoded.
    pub fn monitor(&mut self) -> &mut Monitor<V> {
        if std::mem::take(&mut self.moved) {
            let change = Change { at: self.now, levels: self.levels };
            self.monitor.feed(&[change]).unwrap();
            self.changes.push(change);
        }
        self.monitor.advance(self.now);
        &mut self.monitor
    }

    /// All that the pins have done, up to a last change at this moment.
    pub fn changes(&mut self) -> Vec<Change> {
        self.moved = true;
        self.monitor();
        self.changes.clone()
    }

    /// When the chip last decided on the lowest wire of its answering pin, and what it drives there.
    pub fn answer(&mut self) -> Option<(Time, Level)> {
        let answer = self.monitor().device().answer()?;
        Some((answer.at, answer.value.map_or(Level::Floating, |value| (value & 1 == 1).into())))
    }

    /// The report on the traffic, whether or not it lights the display.
    pub fn report(&mut self) -> Report {
        self.monitor().report().allow("*.never-lit")
    }

    /// The names of all findings, notes included, without the chip's prefix.
    pub fn findings(&mut self) -> Vec<&'static str> {
        self.report()
            .findings
            .iter()
            .map(|finding| finding.rule.split_once('.').unwrap().1)
            .collect()
    }

    /// The log's lines since the last call, without their times.
    pub fn log(&mut self) -> Vec<String> {
        self.monitor().take_log().into_iter().map(|entry| entry.text).collect()
    }
}
