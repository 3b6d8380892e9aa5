//! From pulses to transfers, on a bus of eight bits or four, and the chip's answers (pages 22 and 33).

use super::busy::{BUSY_FLAG, Busy};
use super::chip::Chip;
use super::pins::{D, E, NARROW_BUS, RS, RW, UPPER_HALF};
use super::rules::{BUS_WIDTH, CONTENTION, NIBBLE_PHASE};
use super::strobe::{Access, Pulse, Strobe};
use crate::device::{Answer, Setup};
use crate::pins::{Edges, Level, Pin, Time};
use crate::rules::Checker;

/// tDDR at its longest and tDHR at its shortest: from E's rise to the answer, and from its fall to
/// the answer's end (page 52).
const ANSWER_DELAY: Time = Time::ns(160);
const ANSWER_HOLD: Time = Time::ns(5);

#[derive(Clone, Default)]
pub(super) struct Port {
    strobe: Strobe,
    busy: Busy,
    is_simulated: bool,
    pub(super) has_four_wires: bool,
    /// In 4-bit mode, between a byte's two pulses: the first, with its nibble in the upper bits.
    first_half: Option<(Access, u8)>,
    /// The byte that the chip is giving, in a simulation.
    given: u8,
    pub(super) answer: Option<Answer>,
    /// The host has driven the data bus since the last change.
    host_drives: bool,
    /// What the last transfer gave, if it read the busy flag.
    last_status: Option<u8>,
    pub(super) saw_transfer: bool,
    pub(super) saw_write: bool,
}

impl Port {
    pub(super) fn new(setup: &Setup) -> Self {
        Self {
            busy: Busy::new(setup),
            is_simulated: setup.simulated,
            has_four_wires: setup.width(&D) == NARROW_BUS.width(),
            ..Self::default()
        }
    }

    /// The data wires that are both connected and in use.
    fn bus(&self, chip: &Chip) -> &'static Pin {
        match (self.has_four_wires, chip.eight_bits) {
            (true, _) => &NARROW_BUS,
            (false, true) => &D,
            (false, false) => &UPPER_HALF,
        }
    }

    pub(super) fn step(&mut self, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        let bus = self.bus(chip);
        if self.is_simulated {
            self.follow_reads(bus, edges, chip, checker);
        }
        match self.strobe.step(bus, edges, checker) {
            Some(pulse) if pulse.is_cut => self.take_cut(pulse, bus, edges.at, chip, checker),
            Some(pulse) => self.take(pulse, bus, edges.at, chip, checker),
            None => {}
        }
    }

    /// Drives the bus while E and R/W are high.
    fn follow_reads(&mut self, bus: &Pin, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        let at = edges.at;
        let answering_from = self.answer.filter(|it| it.value.is_some()).map(|it| it.at);
        if let Some(from) = answering_from.filter(|&from| self.host_drives && from <= at) {
            checker.report(&CONTENTION, from, || {
                "the host drives d while the chip answers a read; let go of d (z) while R/W is \
                 high. If its output enable was not found, name that with --pin d_oe=PORT"
                    .to_owned()
            });
        }
        self.host_drives =
            (0..bus.width()).any(|bit| edges.driven.level(bus, bit) != Level::Floating);

        let is_read = edges.is_high(&E) && edges.is_high(&RW);
        if is_read && answering_from.is_none() {
            if self.first_half.is_none() {
                self.given = if edges.is_high(&RS) {
                    chip.memory.addressed().unwrap_or(0)
                } else {
                    self.busy.status(chip.memory.address, at)
                };
            }
            let value = Some(self.given_part(bus).into());
            self.answer = Some(Answer { at: at + ANSWER_DELAY, pin: *bus, value });
        } else if !is_read && answering_from.is_some() {
            self.answer = Some(Answer { at: at + ANSWER_HOLD, pin: *bus, value: None });
        }
    }

    /// The part of the chip's byte that belongs to this pulse.
    fn given_part(&self, bus: &Pin) -> u8 {
        match self.first_half {
            Some(_) => self.given & 0x0F,
            None => self.given >> (8 - bus.width()),
        }
    }

    /// A pulse from before the input is often only the host's pins becoming outputs. The chip takes
    /// it, but it is no fault, no traffic, and no part of the start-up.
    #[cold]
    fn take_cut(&mut self, pulse: Pulse, bus: &Pin, at: Time, chip: &mut Chip, checker: &Checker) {
        let before = self.clone();
        self.take(pulse, bus, at, chip, &mut checker.fork());
        *self = Self { first_half: self.first_half, ..before };
        chip.allow_function_set();
    }

    fn take(&mut self, pulse: Pulse, bus: &Pin, at: Time, chip: &mut Chip, checker: &mut Checker) {
        let access = pulse.access;
        let data = match pulse.data {
            _ if access.is_read && self.is_simulated => self.given_part(bus),
            Some(data) => data,
            None if access.is_read => u8::MAX,
            None => 0,
        };
        let upper = data << (8 - bus.width());
        if self.first_half.is_none() && access != Access::READ_FLAG {
            self.busy.check_ready(at, checker);
        }
        let byte = match self.first_half.take() {
            // The four wires that are missing are pulled up.
            None if chip.eight_bits && self.has_four_wires => upper | 0x0F,
            None if chip.eight_bits => upper,
            None => return self.first_half = Some((access, upper)),
            Some((first, first_nibble)) => {
                if first != access {
                    checker.report(&NIBBLE_PHASE, at, || describe_lost_phase(first, access));
                }
                first_nibble | upper >> 4
            }
        };
        self.transfer(access, byte, at, chip, checker);
    }

    fn transfer(
        &mut self,
        access: Access,
        byte: u8,
        at: Time,
        chip: &mut Chip,
        checker: &mut Checker,
    ) {
        self.saw_transfer = true;
        self.saw_write |= !access.is_read;
        if access == Access::READ_FLAG {
            return self.read_flag(byte, at, checker);
        }
        self.last_status = None;
        chip.operations += 1;
        if !access.is_ram {
            self.busy.begin_instruction(byte, at, checker);
            return chip.execute(byte, at, checker);
        }
        self.busy.begin_ram_access(chip.memory.address, at);
        if access.is_read {
            return chip.finish_read(byte, at, checker);
        }
        if chip.eight_bits && self.has_four_wires {
            checker.report(&BUS_WIDTH, at, || {
                format!(
                    "{byte:02X} is written in 8-bit mode, but d has four wires. Send the start-up \
                     pulses 3, 3, 3 and 2; check the order in --pin d=D7,D6,D5,D4; or, if the \
                     capture began after the set-up, try --running"
                )
            });
        }
        chip.write(byte, at, checker);
    }

    fn read_flag(&mut self, status: u8, at: Time, checker: &mut Checker) {
        let is_busy = status & BUSY_FLAG != 0;
        // A host polls many times over.
        if self.last_status.replace(status) != Some(status) {
            let word = if is_busy { "busy" } else { "ready" };
            checker
                .log(at, || format!("read {status:02X} ({word}, address {:02X})", status & 0x7F));
        }
        if !is_busy {
            self.busy.flag_was_clear();
        }
    }
}

fn describe_lost_phase(first: Access, second: Access) -> String {
    format!(
        "a byte begins as {} and ends as {}, so the nibbles are out of step; in 4-bit mode every \
         transfer, a read too, takes two pulses of E",
        first.name(),
        second.name()
    )
}
