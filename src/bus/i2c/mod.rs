//! A chip's side of an I2C bus, for a chip that is only written to.
//!
//! When both lines move in one instant, SDA is taken to move while SCL is low: after SCL falls, or
//! before it rises. So that is data, and no START or STOP. The exception is an idle bus, on which
//! only a START can make both fall.

mod timing;

use self::timing::TransferTimer;
use crate::pins::{Edges, Level, Mask, Pin, Time};
use crate::rules::{Checker, Rule};

/// Where a capture has shown no STOP yet, both lines high for this long mean an idle bus.
const SURELY_IDLE: Time = Time::us(50);

/// One chip's pins and rules. Keep it in a `const`, so that the limits fold into the code.
pub struct I2cBus {
    /// The clock.
    pub scl: Pin,
    /// The data.
    pub sda: Pin,
    /// SCL rise to rise.
    pub period: &'static Rule,
    /// SDA change to SCL rise.
    pub data_setup: &'static Rule,
    /// SCL fall to the host's SDA change.
    pub data_hold: &'static Rule,
    /// SCL rise to a repeated START.
    pub start_setup: &'static Rule,
    /// START to SCL fall.
    pub start_hold: &'static Rule,
    /// SCL rise to STOP.
    pub stop_setup: &'static Rule,
    /// STOP to START.
    pub idle: &'static Rule,
    /// A START or STOP comes in mid-byte.
    pub partial_byte: &'static Rule,
    /// The capture begins inside a transfer.
    pub cut_start: &'static Rule,
    /// In a capture, SDA stays high where the chip should pull it low.
    pub no_acknowledge: &'static Rule,
    /// In a simulation, the host drives SDA high while the chip pulls it low.
    pub contention: &'static Rule,
}

impl I2cBus {
    /// The wires that move with every bit.
    pub(crate) const fn busy_wires(&self) -> Mask {
        self.scl.mask() | self.sda.mask()
    }
}

/// What a change of the pins has completed.
pub enum I2cEvent {
    /// The host wants to write to this 7-bit address. Call [`I2cTarget::accept`] if it is the chip's.
    Write {
        /// Without the R/W bit.
        address: u8,
    },
    /// A byte of an accepted transfer. An unknown bit is a finding, and reads 0.
    Byte(u8),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum I2cPhase {
    /// A capture has shown no START or STOP yet.
    #[default]
    Unknown,
    Idle,
    Address,
    Accepted,
    /// In a read, or in a transfer to another chip.
    Ignored,
}

/// The shift register and the timing of a chip's I2C port.
#[derive(Clone, Default)]
pub struct I2cTarget {
    is_simulated: bool,
    phase: I2cPhase,
    /// The clocks of this byte that have ended. At 8, the acknowledge is under way.
    clocks: u32,
    shifted: u8,
    /// A byte has followed the address, so this is no scan of the bus.
    has_bytes: bool,
    /// When the chip last pulled SDA low or let go of it.
    answered_at: Option<Time>,
    /// The last START, until SCL falls.
    started_at: Option<Time>,
    /// A START at which SCL fell too, until SCL rises.
    blurred_start: Option<Time>,
    stopped_at: Option<Time>,
    rose_at: Option<Time>,
    sda_moved_at: Option<Time>,
    /// The last fall of SCL, while the next change of SDA will be the host's.
    holding_since: Option<Time>,
    timing: TransferTimer,
}

impl I2cTarget {
    /// A simulation begins on an idle bus, and shows only what the host drives.
    pub fn new(is_simulated: bool) -> Self {
        let phase = if is_simulated { I2cPhase::Idle } else { I2cPhase::Unknown };
        Self { is_simulated, phase, ..Self::default() }
    }

    /// Takes part in the transfer whose address has just arrived.
    pub fn accept(&mut self, at: Time, checker: &mut Checker) {
        self.timing.accept(checker);
        (self.phase, self.answered_at, self.has_bytes) = (I2cPhase::Accepted, Some(at), false);
    }

    /// Since when the chip has been pulling SDA low (true), or has let go of it.
    pub fn acknowledge(&self) -> Option<(Time, bool)> {
        Some((self.answered_at?, self.is_acknowledging()))
    }

    fn is_acknowledging(&self) -> bool {
        self.phase == I2cPhase::Accepted && self.clocks == 8
    }

    fn is_listening(&self) -> bool {
        matches!(self.phase, I2cPhase::Address | I2cPhase::Accepted)
    }

    /// Takes a change of the pins.
    #[inline(always)]
    pub fn step(
        &mut self,
        bus: &'static I2cBus,
        edges: &Edges,
        checker: &mut Checker,
    ) -> Option<I2cEvent> {
        let (at, mut event) = (edges.at, None);
        if edges.opening {
            self.open(bus, *edges);
        }
        if edges.is_lost(&bus.scl) && self.is_listening() {
            checker.unknown_level(&bus.scl, at, "during a transfer");
        }
        let sda_moved = edges.rose(&bus.sda) || edges.fell(&bus.sda);
        if edges.fell(&bus.scl) {
            if edges.fell(&bus.sda) && self.is_idle(at) {
                self.start(bus, at, checker);
                self.blurred_start = Some(at);
                self.clock_falls(bus, at, checker);
                self.sda_moved_at = Some(at);
                return None;
            }
            event = self.clock_falls(bus, at, checker);
        }
        if sda_moved && edges.is_high(&bus.scl) && !edges.rose(&bus.scl) {
            self.start_or_stop(bus, edges.fell(&bus.sda), at, checker);
        } else if sda_moved {
            self.timing.measure(bus.data_hold, &bus.sda, self.holding_since.take(), at, checker);
            self.sda_moved_at = Some(at);
        }
        if edges.rose(&bus.scl) {
            self.clock_rises(bus, edges, checker);
        }
        event
    }

    /// An analyser that triggers on a START begins just after it. If the guess is wrong, what follows
    /// will seldom be the chip's address.
    #[cold]
    fn open(&mut self, bus: &I2cBus, edges: Edges) {
        self.sda_moved_at = Some(edges.at);
        if !self.is_simulated && edges.is_high(&bus.scl) && !edges.is_high(&bus.sda) {
            (self.phase, self.sda_moved_at) = (I2cPhase::Address, None);
        }
    }

    /// Whether the bus is free, given that both lines have been high up to `now`.
    fn is_idle(&self, now: Time) -> bool {
        let last_moved = self.rose_at.max(self.sda_moved_at).unwrap_or(now);
        self.phase == I2cPhase::Idle
            || self.phase == I2cPhase::Unknown && now - last_moved >= SURELY_IDLE
    }

    #[inline(never)]
    fn start_or_stop(
        &mut self,
        bus: &'static I2cBus,
        is_start: bool,
        at: Time,
        checker: &mut Checker,
    ) {
        // A simulation shows the host's drive alone. On the wire, the chip holds SDA low.
        if self.is_simulated && self.is_acknowledging() {
            return;
        }
        if self.phase == I2cPhase::Accepted && self.clocks > 0 {
            let (what, clocks) = (if is_start { "START" } else { "STOP" }, self.clocks);
            checker.report(bus.partial_byte, at, || {
                format!(
                    "a {what} comes after {clocks} of a byte's 9 clocks; SDA may move only while \
                     SCL is low, and the acknowledge needs a clock of its own"
                )
            });
        }
        if is_start {
            return self.start(bus, at, checker);
        }
        if self.phase == I2cPhase::Accepted {
            checker.measure(bus.stop_setup, &bus.sda, self.rose_at, at);
        }
        // Lines that come up one after the other at power-on end no transfer.
        if !matches!(self.phase, I2cPhase::Unknown | I2cPhase::Idle) {
            self.stopped_at = Some(at);
        }
        self.phase = I2cPhase::Idle;
    }

    fn start(&mut self, bus: &'static I2cBus, at: Time, checker: &mut Checker) {
        self.timing.restart();
        match self.phase {
            I2cPhase::Unknown => {}
            I2cPhase::Idle => self.timing.measure(bus.idle, &bus.sda, self.stopped_at, at, checker),
            _ => self.timing.measure(bus.start_setup, &bus.sda, self.rose_at, at, checker),
        }
        (self.phase, self.clocks, self.started_at) = (I2cPhase::Address, 0, Some(at));
        (self.rose_at, self.sda_moved_at, self.blurred_start) = (None, None, None);
    }

    #[inline(always)]
    fn clock_rises(&mut self, bus: &'static I2cBus, edges: &Edges, checker: &mut Checker) {
        let at = edges.at;
        self.holding_since = None;
        // SCL was low for the START's sample alone: that was crosstalk from SDA, and no clock.
        if let Some(start) = self.blurred_start.take()
            && at - start < checker.sample_period() * 3 / 2
        {
            self.timing.forget(bus.start_hold);
            self.started_at = Some(start);
            return;
        }
        let last_rose = self.rose_at.replace(at);
        if !self.is_listening() {
            return self.skip_clock(bus, at, checker);
        }
        self.timing.measure_period(bus.period, &bus.scl, last_rose, at, checker);
        if self.clocks == 8 {
            return self.check_acknowledge(bus, *edges, checker);
        }
        self.timing.measure(bus.data_setup, &bus.sda, self.sda_moved_at, at, checker);
        let bit = edges.now.value(&bus.sda);
        if bit.is_none() {
            checker.unknown_level(&bus.sda, at, "at a rising clock edge");
        }
        self.shifted = self.shifted << 1 | u8::from(bit == Some(1));
    }

    fn skip_clock(&mut self, bus: &I2cBus, at: Time, checker: &mut Checker) {
        if self.phase != I2cPhase::Unknown {
            return;
        }
        // Fewer clocks than a byte has are pins that settle.
        self.clocks += 1;
        if self.clocks == 9 {
            self.phase = I2cPhase::Ignored;
            checker.report(bus.cut_start, at, || {
                "the capture begins inside a transfer; decoding starts at the next START".to_owned()
            });
        }
    }

    fn check_acknowledge(&self, bus: &I2cBus, edges: Edges, checker: &mut Checker) {
        let byte = self.shifted;
        if self.is_simulated && edges.driven.level(&bus.sda, 0) == Level::High {
            checker.report(bus.contention, edges.at, || {
                format!(
                    "the host drives SDA high while the chip acknowledges {byte:02X}; SDA is open \
                     drain, so make it an inout, and let go of it (z) for a 1"
                )
            });
        } else if !self.is_simulated && self.has_bytes && edges.is_high(&bus.sda) {
            checker.report(bus.no_acknowledge, edges.at, || {
                format!(
                    "nothing acknowledges {byte:02X}: the chip is absent, as in a testbench, or \
                     has another address, or its module cannot pull SDA low"
                )
            });
        }
    }

    /// A bit counts only now, since a START or STOP also follows a rise of SCL.
    #[inline(always)]
    fn clock_falls(
        &mut self,
        bus: &'static I2cBus,
        at: Time,
        checker: &mut Checker,
    ) -> Option<I2cEvent> {
        if !self.is_listening() {
            return None;
        }
        if self.rose_at.is_none() {
            self.timing.measure(bus.start_hold, &bus.scl, self.started_at.take(), at, checker);
            self.holding_since = Some(at);
            return None;
        }
        self.clocks = (self.clocks + 1) % 9;
        if (1..8).contains(&self.clocks) {
            self.holding_since = Some(at);
            return None;
        }
        // On either side of the acknowledge it may be the chip that moves SDA, and it needs no hold.
        if self.phase == I2cPhase::Accepted {
            self.answered_at = Some(at);
        }
        if self.clocks == 0 {
            return None;
        }
        checker.log_byte(at, self.shifted);
        if self.phase == I2cPhase::Accepted {
            self.has_bytes = true;
            return Some(I2cEvent::Byte(self.shifted));
        }
        self.phase = I2cPhase::Ignored;
        (self.shifted & 1 == 0).then_some(I2cEvent::Write { address: self.shifted >> 1 })
    }
}
