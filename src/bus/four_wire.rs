//! A chip's side of 4-wire SPI, on which a D/C pin tells commands from data.

use super::excerpt::hex;
use super::late_start::{Backlog, HeldBit};
use super::serial::{SerialBus, SerialPort};
use super::timing::{DataLine, DataTimer};
use crate::pins::{Edges, Time};
use crate::rules::{Checker, Rule};

/// One chip's pins and rules. Keep it in a `const`, so that the limits fold into the code.
pub struct FourWireBus {
    /// The select, the clock and the data.
    pub serial: SerialBus,
    /// Low for commands and high for data. A byte's eighth clock samples it.
    pub data_command: DataLine,
    /// The select rises in mid-byte.
    pub partial_byte: &'static Rule,
    /// A capture begins inside a byte, a command or a pixel.
    pub cut_start: &'static Rule,
    /// A capture whose clock rests this long at first, and for four periods, has missed nothing.
    pub quiet_start: Time,
}

/// A byte, and what D/C marks it as.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MarkedByte {
    /// Its bits.
    pub value: u8,
    /// D/C was high. An unknown level is a finding, and reads low.
    pub is_data: bool,
    /// Its first rising clock edge.
    pub began: Time,
    /// Its eighth, on which it takes effect.
    pub at: Time,
}

/// The first whole bytes of a capture that begins in the midst of traffic.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LateStart<'a> {
    /// All have the same level of D/C.
    pub bytes: &'a [u8],
    /// That level is high.
    pub is_data: bool,
    /// Part of a byte came before them.
    pub follows_cut_byte: bool,
    /// A pause, or a move of another pin, came after them.
    pub is_complete: bool,
}

/// What a [`FourWirePort`] gives its bytes to.
pub trait FourWireChip {
    /// Takes a byte, also while it is not listening.
    fn take(&mut self, byte: MarkedByte, checker: &mut Checker);

    /// Return false while it is in reset or has no power. Cut bytes and D/C are then not judged.
    fn is_listening(&self) -> bool {
        true
    }

    /// Return how many of the bytes to drop, as the rest of a command or a pixel whose start was missed.
    fn join_late(&mut self, _start: LateStart) -> usize {
        0
    }
}

/// The shift register and the timing of a chip's 4-wire port.
///
/// A capture that begins with the select low may begin inside a byte. Its bits are held back until the
/// select rises, D/C moves or the clock rests, and bytes are then counted back from there.
#[derive(Clone, Default)]
pub struct FourWirePort {
    serial: SerialPort,
    data_command: DataTimer,
    is_capture: bool,
    backlog: Option<Backlog>,
    byte_began: Time,
}

impl FourWirePort {
    /// A capture may begin at any time; a simulation begins with nothing under way.
    pub fn new(is_capture: bool) -> Self {
        Self { serial: SerialPort::new(is_capture), is_capture, ..Self::default() }
    }

    /// Whether the select has been low at any time.
    pub fn was_ever_selected(&self) -> bool {
        self.serial.was_ever_selected()
    }

    /// Whether [`Self::flush`] may have bytes to give.
    pub fn holds_bytes_back(&self) -> bool {
        self.backlog.as_ref().is_some_and(|backlog| backlog.bits.len() >= 8)
    }

    /// Empties the shift register, as a chip's reset does.
    pub fn restart_byte(&mut self) {
        self.serial.restart_byte();
    }

    /// Takes a change of the pins.
    #[inline(always)]
    pub fn step(
        &mut self,
        bus: &FourWireBus,
        edges: &Edges,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        let (at, select, line) = (edges.at, &bus.serial.select, &bus.data_command);
        if self.backlog.is_some() {
            self.seek_boundary(
                bus,
                at,
                edges.rose(&line.pin) || edges.fell(&line.pin),
                chip,
                checker,
            );
        } else if edges.opening && self.is_capture && !edges.is_high(select) && chip.is_listening()
        {
            self.backlog = Some(Backlog::new(at, bus.quiet_start));
        }
        if edges.changed(&line.pin) {
            self.data_command.follow(line, edges, checker);
        }
        let Some(activity) = self.serial.step(&bus.serial, edges, checker) else { return };
        if self.backlog.is_some() {
            let bit = activity.bit.map(|_| HeldBit {
                at,
                high: edges.clocked_in(&bus.serial.data.pin) == Some(1),
                is_data: edges.clocked_in(&line.pin).map(|level| level == 1),
            });
            return self.hold_back(bus, bit, activity.deselected.is_some(), chip, checker);
        }
        if activity.bit == Some(0) {
            self.byte_began = at;
        }
        if let Some(value) = activity.byte {
            let level = edges.clocked_in(&line.pin);
            if chip.is_listening() {
                self.data_command.sample(line, at, checker);
                if level.is_none() {
                    report_unknown_mark(bus, at, checker);
                }
            }
            let byte = MarkedByte { value, is_data: level == Some(1), began: self.byte_began, at };
            chip.take(byte, checker);
        }
        if let Some(bits @ 1..) = activity.deselected
            && chip.is_listening()
        {
            checker.report(bus.partial_byte, at, move || {
                format!(
                    "CS rises after {bits} of a byte's 8 bits; look for a clock edge too many or \
                     too few"
                )
            });
        }
    }

    /// Time has reached `now` with no change.
    pub fn advance(
        &mut self,
        bus: &FourWireBus,
        now: Time,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        if self.backlog.as_ref().is_some_and(|backlog| backlog.has_paused(now)) {
            self.end_byte(bus, chip, checker);
        }
    }

    /// Says that a byte has ended here, because a pin such as the reset moves.
    pub fn end_byte(
        &mut self,
        bus: &FourWireBus,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        self.release(bus, true, chip, checker);
    }

    /// Gives a copy of the chip the bytes that are held back, as if the input ended here.
    pub fn flush(&self, bus: &FourWireBus, chip: &mut impl FourWireChip, checker: &mut Checker) {
        if let Some(backlog) = &self.backlog {
            replay(bus, backlog, false, chip, checker);
        }
    }

    // This and the next take no `Edges`, which the bit loop would then have to store at every change.
    #[cold]
    fn seek_boundary(
        &mut self,
        bus: &FourWireBus,
        at: Time,
        has_mark_moved: bool,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        self.advance(bus, at, chip, checker);
        if has_mark_moved {
            self.end_byte(bus, chip, checker);
        }
    }

    #[cold]
    fn hold_back(
        &mut self,
        bus: &FourWireBus,
        bit: Option<HeldBit>,
        is_deselected: bool,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        let Some(backlog) = &mut self.backlog else { return };
        if let Some(bit) = bit {
            backlog.bits.push(bit);
            self.serial.restart_byte();
        }
        if is_deselected || backlog.is_ready_to_decode() {
            self.release(bus, is_deselected, chip, checker);
        }
    }

    /// Decodes the backlog and goes on live.
    fn release(
        &mut self,
        bus: &FourWireBus,
        ends_on_byte: bool,
        chip: &mut impl FourWireChip,
        checker: &mut Checker,
    ) {
        let Some(backlog) = self.backlog.take() else { return };
        let unfinished = replay(bus, &backlog, ends_on_byte, chip, checker);
        self.serial.resume_byte(&bus.serial, unfinished.iter().map(|bit| bit.high));
        if let Some(first) = unfinished.first() {
            self.byte_began = first.at;
        } else if let Some(last) = backlog.bits.last() {
            self.data_command.hold_from(last.at);
        }
    }
}

/// Gives `chip` the bytes that can be trusted, and returns the bits of an unfinished last one.
fn replay<'a>(
    bus: &FourWireBus,
    backlog: &'a Backlog,
    ends_on_byte: bool,
    chip: &mut impl FourWireChip,
    checker: &mut Checker,
) -> &'a [HeldBit] {
    let Some(first) = backlog.bits.first().filter(|_| !backlog.began_quietly()) else {
        return &backlog.bits;
    };
    let cut_bits = backlog.cut_bits(ends_on_byte);
    let (whole, unfinished) = backlog.bits[cut_bits..].as_chunks::<8>();
    let value_of = |bits: &[HeldBit; 8]| bus.serial.order.gather(bits.iter().map(|bit| bit.high));
    let bytes: Vec<u8> = whole.iter().map(value_of).collect();
    let is_data = first.is_data == Some(true);
    let start = LateStart {
        bytes: &bytes,
        is_data,
        follows_cut_byte: cut_bits > 0,
        is_complete: ends_on_byte,
    };
    let cut_bytes = chip.join_late(start).min(bytes.len());
    if cut_bits + cut_bytes > 0 {
        let message = || describe_cut(cut_bits, &bytes[..cut_bytes], is_data);
        checker.report(bus.cut_start, first.at, message);
    }
    for (index, (&[first, .., last], &value)) in whole.iter().zip(&bytes).enumerate() {
        checker.log_byte(last.at, value);
        if last.is_data.is_none() {
            report_unknown_mark(bus, last.at, checker);
        }
        if index >= cut_bytes {
            let is_data = last.is_data == Some(true);
            chip.take(MarkedByte { value, is_data, began: first.at, at: last.at }, checker);
        }
    }
    unfinished
}

#[cold]
fn report_unknown_mark(bus: &FourWireBus, at: Time, checker: &mut Checker) {
    checker.unknown_level(&bus.data_command.pin, at, "at a byte's eighth rising clock edge");
}

fn describe_cut(bits: usize, bytes: &[u8], is_data: bool) -> String {
    let dropped = match (bits, bytes) {
        (_, []) => format!("{bits} of a byte's bits"),
        (0, _) => hex(bytes),
        _ => format!("{bits} of a byte's bits, then {}", hex(bytes)),
    };
    let inside = if is_data {
        "pixel data, whose place is unknown until an address is set"
    } else {
        "a command"
    };
    format!("the capture begins inside {inside}; dropped: {dropped}")
}
