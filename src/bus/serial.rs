//! A chip's side of an SPI or 3-wire bus: active-low select, bits taken on the rising clock edge,
//! either idle level of the clock.

use super::timing::{Clock, ClockTimer, DataLine, DataTimer};
use crate::pins::{Edges, Mask, Pin, Time};
use crate::rules::{Checker, Rule};

/// Which end of a byte is sent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitOrder {
    /// Bit 7.
    MsbFirst,
    /// Bit 0.
    LsbFirst,
}

impl BitOrder {
    #[inline(always)]
    fn shift_in(self, byte: u8, bit: bool) -> u8 {
        match self {
            Self::MsbFirst => byte << 1 | u8::from(bit),
            Self::LsbFirst => byte >> 1 | u8::from(bit) << 7,
        }
    }

    #[inline]
    pub(super) fn gather(self, bits: impl Iterator<Item = bool>) -> u8 {
        bits.fold(0, |byte, bit| self.shift_in(byte, bit))
    }
}

/// One chip's pins and timing rules. Keep it in a `const`, so that the limits fold into the code.
pub struct SerialBus {
    /// Active low.
    pub select: Pin,
    /// Bits are taken as it rises. It may idle at either level.
    pub clock: Clock,
    /// The host's data.
    pub data: DataLine,
    /// The order of a byte's bits.
    pub order: BitOrder,
    /// Select fall to the first clock rise.
    pub select_setup: Option<&'static Rule>,
    /// The last clock rise to select rise.
    pub select_hold: &'static Rule,
    /// Select high between frames.
    pub deselect: Option<&'static Rule>,
    /// For a chip whose frames open with their command: the note that a frame is skipped because the
    /// capture begins inside it.
    pub cut_frame: Option<&'static Rule>,
}

impl SerialBus {
    /// The wires that move with every bit.
    pub(crate) const fn busy_wires(&self) -> Mask {
        self.clock.pin.mask() | self.data.pin.mask()
    }
}

/// What one change of the pins did inside a frame. Handle the fields in this order.
// With narrower fields the compiler packs it into one register, which costs more than decoding the bit.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Activity {
    /// The clock fell, which is when a chip that answers moves its data.
    pub clock_fell: bool,
    /// The clock rose and took this bit of a byte, counted from 0.
    pub bit: Option<u32>,
    /// That was the eighth. An unknown bit is a finding, and reads 0.
    pub byte: Option<u8>,
    /// The frame ended, with so many bits of an unfinished byte.
    pub deselected: Option<u32>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum SelectState {
    #[default]
    Idle,
    Selected,
    /// Inside a frame whose start was not captured.
    Skipping,
}

/// The shift register and the timing of a chip's serial port.
#[derive(Clone, Default)]
pub struct SerialPort {
    is_capture: bool,
    selection: SelectState,
    ever_selected: bool,
    /// Select was already low when the capture began.
    joined_late: bool,
    /// The host's set-up and hold do not apply. Ends with the frame.
    chip_talks: bool,
    bits: u32,
    shifted: u8,
    selected_at: Option<Time>,
    deselected_at: Option<Time>,
    clock: ClockTimer,
    data: DataTimer,
}

impl SerialPort {
    /// A capture may begin inside a frame; a simulation, which is the default, cannot.
    pub fn new(is_capture: bool) -> Self {
        Self { is_capture, ..Self::default() }
    }

    /// Whether select has been low at any time.
    pub fn was_ever_selected(&self) -> bool {
        self.ever_selected
    }

    /// Select has been low since the capture began, so all has been skipped.
    pub(crate) fn is_skipping(&self) -> bool {
        self.selection == SelectState::Skipping
    }

    /// Select has been low from its first known level until now.
    pub(crate) fn was_always_selected(&self) -> bool {
        self.selection != SelectState::Idle
            && self.selected_at.is_none()
            && self.deselected_at.is_none()
    }

    /// How many bits of the next byte have been taken.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// When the clock last fell in this frame.
    pub(crate) fn clock_fell_at(&self) -> Option<Time> {
        self.clock.fell_at()
    }

    /// For the rest of the frame the data line is the chip's.
    pub fn turn_round(&mut self) {
        self.chip_talks = true;
    }

    /// Empties the shift register, as a chip's reset does.
    pub fn restart_byte(&mut self) {
        self.bits = 0;
    }

    /// Begins a byte with bits that were taken before it was known where bytes begin. Fewer than eight.
    pub(crate) fn resume_byte(&mut self, bus: &SerialBus, bits: impl Iterator<Item = bool>) {
        self.restart_byte();
        bits.for_each(|bit| self.shift_in(bus, bit));
    }

    /// Takes a change of the pins. Returns `None` outside a frame, and in one that is skipped.
    #[inline(always)]
    pub fn step(
        &mut self,
        bus: &SerialBus,
        edges: &Edges,
        checker: &mut Checker,
    ) -> Option<Activity> {
        if edges.changed_or_begins(&bus.select)
            && !edges.is_high(&bus.select)
            && self.selection == SelectState::Idle
        {
            self.begin_frame(bus, edges, checker);
        }
        self.data.follow(&bus.data, edges, checker);
        if edges.any_unknown() {
            check_levels(bus, edges, checker);
        }
        let selection = self.selection;
        if selection == SelectState::Idle {
            return None;
        }
        let (mut activity, ends) = (Activity::default(), edges.rose(&bus.select));
        if edges.fell(&bus.clock.pin) {
            self.clock.fall(&bus.clock, edges.at, checker);
            activity.clock_fell = true;
        // A clock that returns to idle just as select rises starts no byte.
        } else if edges.rose(&bus.clock.pin) && (!ends || self.bits > 0) {
            activity.bit = Some(self.bits);
            activity.byte = self.take_bit(bus, edges, checker);
        }
        if ends {
            activity.deselected = Some(self.bits);
            self.end_frame(bus, edges.at, checker);
        }
        (selection == SelectState::Selected).then_some(activity)
    }

    fn begin_frame(&mut self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) {
        if let Some(rule) = bus.deselect {
            checker.measure(rule, &bus.select, self.deselected_at, edges.at);
        }
        (self.selection, self.ever_selected) = (SelectState::Selected, true);
        self.selected_at = edges.fell(&bus.select).then_some(edges.at);
        self.joined_late = edges.opening && self.is_capture;
        if let Some(rule) = bus.cut_frame.filter(|_| self.joined_late) {
            // It may be a read, so the host's limits on the data line cannot be applied either.
            (self.selection, self.chip_talks) = (SelectState::Skipping, true);
            checker.report(rule, edges.at, || {
                let select = bus.select.name();
                format!(
                    "{select} is already low when the capture begins; decoding starts with the next frame"
                )
            });
        }
    }

    fn end_frame(&mut self, bus: &SerialBus, at: Time, checker: &mut Checker) {
        // Outputs that start low and go idle one after the other make no frame.
        if !self.joined_late || self.clock.fell_at().is_some() {
            checker.measure(bus.select_hold, &bus.select, self.clock.rose_at(), at);
            self.deselected_at = Some(at);
        }
        (self.selection, self.chip_talks, self.bits) = (SelectState::Idle, false, 0);
        self.clock = ClockTimer::default();
    }

    #[inline(always)]
    fn take_bit(&mut self, bus: &SerialBus, edges: &Edges, checker: &mut Checker) -> Option<u8> {
        let at = edges.at;
        if let (Some(rule), None) = (bus.select_setup, self.clock.rose_at()) {
            checker.measure(rule, &bus.select, self.selected_at, at);
        }
        self.clock.rise(&bus.clock, at, checker);
        let bit = edges.clocked_in(&bus.data.pin);
        if !self.chip_talks {
            self.data.sample(&bus.data, at, checker);
            if bit.is_none() {
                checker.unknown_level(&bus.data.pin, at, "at a rising clock edge");
            }
        }
        self.shift_in(bus, bit == Some(1));
        if self.bits != 0 {
            return None;
        }
        // A simulation's pins lack the chip's answer, which the chip logs itself.
        if self.is_capture || !self.chip_talks {
            checker.log_byte(at, self.shifted);
        }
        Some(self.shifted)
    }

    #[inline(always)]
    fn shift_in(&mut self, bus: &SerialBus, bit: bool) {
        self.shifted = bus.order.shift_in(self.shifted, bit);
        self.bits = (self.bits + 1) % 8;
    }
}

#[cold]
fn check_levels(bus: &SerialBus, edges: &Edges, checker: &mut Checker) {
    if edges.is_lost(&bus.select) {
        if edges.rose(&bus.clock.pin) {
            checker.unknown_level(&bus.select, edges.at, "while the clock runs");
        }
    } else if !edges.is_high(&bus.select) && edges.is_lost(&bus.clock.pin) {
        checker.unknown_level(&bus.clock.pin, edges.at, "while the chip is selected");
    }
}
