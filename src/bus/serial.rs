//! A chip's side of an SPI or 3-wire bus: active-low select, bits taken on the rising clock edge,
//! either idle level of the clock.

use crate::pins::{Edges, Pin, Time};
use crate::rules::{Checker, Rule};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BitOrder {
    MsbFirst,
    LsbFirst,
}

/// One chip's pins and timing rules. Keep it in a `const`, so that the limits fold into the code.
pub(crate) struct SerialBus {
    pub(crate) select: Pin,
    pub(crate) clock: Pin,
    pub(crate) data: Pin,
    pub(crate) order: BitOrder,
    /// Clock rise to clock rise.
    pub(crate) period: &'static Rule,
    pub(crate) clock_low: &'static Rule,
    pub(crate) clock_high: &'static Rule,
    /// Data change to clock rise.
    pub(crate) setup: &'static Rule,
    /// Clock rise to data change.
    pub(crate) hold: &'static Rule,
    /// Select fall to the first clock rise.
    pub(crate) select_setup: Option<&'static Rule>,
    /// The last clock rise to select rise.
    pub(crate) select_hold: &'static Rule,
    /// Select high between frames.
    pub(crate) deselect: Option<&'static Rule>,
}

/// What one change of the pins did on the bus. Handle the fields in this order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Activity {
    /// A frame began.
    pub(crate) selected: bool,
    /// The clock fell inside a frame.
    pub(crate) clock_fell: bool,
    /// The clock rose inside a frame and took this bit of a byte, counted from 0.
    pub(crate) bit: Option<u8>,
    /// That was the eighth. An unknown bit is a finding, and reads 0.
    pub(crate) byte: Option<u8>,
    /// The frame ended, with so many bits of an unfinished byte.
    pub(crate) deselected: Option<u8>,
}

/// The shift register and the timing of a chip's serial port.
#[derive(Clone, Default)]
pub(crate) struct SerialPort {
    /// The chip drives the data line, so the host's set-up and hold do not apply. Ends with the frame.
    pub(crate) chip_talks: bool,
    selected: bool,
    joined_late: bool,
    bits: u8,
    shifted: u8,
    selected_at: Option<Time>,
    deselected_at: Option<Time>,
    rose_at: Option<Time>,
    fell_at: Option<Time>,
    data_moved_at: Option<Time>,
    holding_since: Option<Time>,
}

impl SerialPort {
    /// Select was already low when the input began. In a capture, this frame's start is then missing.
    pub(crate) fn joined_late(&self) -> bool {
        self.joined_late
    }

    /// How many bits of the next byte have been taken.
    pub(crate) fn bits(&self) -> u8 {
        self.bits
    }

    /// Empties the shift register, as a chip's reset does.
    pub(crate) fn restart_byte(&mut self) {
        self.bits = 0;
    }

    /// Begins a byte with bits that were taken before it was known where bytes begin. Fewer than eight.
    pub(crate) fn resume_byte(&mut self, bus: &SerialBus, bits: impl Iterator<Item = bool>) {
        self.restart_byte();
        bits.for_each(|bit| self.shift_in(bus, bit));
    }

    #[inline(always)]
    pub(crate) fn step(&mut self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) -> Activity {
        let mut activity = Activity::default();
        let wanted = !edges.is_high(&bus.select);
        if wanted && !self.selected {
            self.begin_frame(bus, edges, checker);
            activity.selected = true;
        }
        if edges.changed(&bus.data) {
            checker.measure(bus.hold, &bus.data, self.holding_since.take(), edges.at);
            self.data_moved_at = Some(edges.at);
        }
        if edges.now.undriven != 0 {
            self.check_levels(bus, edges, checker);
        }
        if !self.selected {
            return activity;
        }
        if edges.fell(&bus.clock) {
            checker.measure(bus.clock_high, &bus.clock, self.rose_at, edges.at);
            self.fell_at = Some(edges.at);
            activity.clock_fell = true;
        // A clock that returns to idle just as select rises starts no byte.
        } else if edges.rose(&bus.clock) && (wanted || self.bits > 0) {
            activity.bit = Some(self.bits);
            activity.byte = self.take_bit(bus, edges, checker);
        }
        if !wanted {
            checker.measure(bus.select_hold, &bus.select, self.rose_at, edges.at);
            activity.deselected = Some(self.bits);
            let Self { data_moved_at, holding_since, .. } = *self;
            *self = Self { deselected_at: Some(edges.at), data_moved_at, holding_since, ..Self::default() };
        }
        activity
    }

    fn begin_frame(&mut self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) {
        if let Some(rule) = bus.deselect {
            checker.measure(rule, &bus.select, self.deselected_at, edges.at);
        }
        self.selected = true;
        self.joined_late = edges.opening;
        self.selected_at = edges.fell(&bus.select).then_some(edges.at);
    }

    #[inline(always)]
    fn take_bit(&mut self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) -> Option<u8> {
        let at = edges.at;
        if let Some(rule) = bus.select_setup {
            checker.measure(rule, &bus.select, self.selected_at.take(), at);
        }
        checker.measure(bus.period, &bus.clock, self.rose_at, at);
        checker.measure(bus.clock_low, &bus.clock, self.fell_at, at);
        self.rose_at = Some(at);
        let bit = edges.clocked_in(&bus.data);
        if !self.chip_talks {
            checker.measure(bus.setup, &bus.data, self.data_moved_at, at);
            // Data that moves with the edge has neither set-up nor hold.
            checker.measure(bus.hold, &bus.data, edges.changed(&bus.data).then_some(at), at);
            self.holding_since = Some(at);
            if bit.is_none() {
                checker.unknown_level(&bus.data, at, "at a rising clock edge");
            }
        }
        self.shift_in(bus, bit == Some(1));
        if self.bits != 0 {
            return None;
        }
        checker.log_byte(at, self.shifted);
        Some(self.shifted)
    }

    #[inline(always)]
    fn shift_in(&mut self, bus: &SerialBus, bit: bool) {
        let bit = u8::from(bit);
        self.shifted = match bus.order {
            BitOrder::MsbFirst => self.shifted << 1 | bit,
            BitOrder::LsbFirst => self.shifted >> 1 | bit << 7,
        };
        self.bits = (self.bits + 1) % 8;
    }

    #[cold]
    fn check_levels(&self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) {
        if edges.is_lost(&bus.select) {
            if edges.rose(&bus.clock) {
                checker.unknown_level(&bus.select, edges.at, "while the clock runs");
            }
        } else if !edges.is_high(&bus.select) && edges.is_lost(&bus.clock) {
            checker.unknown_level(&bus.clock, edges.at, "while the chip is selected");
        }
    }
}
