//! From pulses to transfers, on a bus of eight bits or four, and the chip's answers (pages 22 and 33).

use super::busy::{BUSY_FLAG, Busy};
use super::chip::Chip;
use super::nibbles::Pairing;
use super::pins::{D, E, NARROW_BUS, RS, RW, UPPER_HALF};
use super::rules::{BUS_WIDTH, CONTENTION, NIBBLE_PHASE};
use super::set_up::SetUpProgress;
use super::strobe::{Access, EnablePulse, Strobe};
use super::supply::Supply;
use crate::device::{Answer, Setup};
use crate::pins::{Edges, Level, Pin, Time};
use crate::rules::{Checker, Finding};

/// tDHR at its shortest: from E's fall to the answer's end (page 52).
const ANSWER_HOLD: Time = Time::ns(5);

#[derive(Clone)]
pub(super) struct ParallelPort {
    pub(super) supply: &'static Supply,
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
    pub(super) set_up: SetUpProgress,
    pub(super) pairing: Pairing,
    /// What pulses of 3 have upset, until it is known whether they restart the chip.
    pub(super) upset: Vec<Finding>,
    /// In a trial of that cure: the pulse of this instant has no partner.
    pub(super) lone_pulse: Option<Time>,
    /// That was a read of the busy flag, and so each later one is taken to be a single pulse too.
    reads_flag_at_once: bool,
}

impl ParallelPort {
    pub(super) fn new(setup: &Setup, supply: &'static Supply) -> Self {
        let has_four_wires = setup.width(&D) == NARROW_BUS.width();
        Self {
            supply,
            strobe: Strobe::new(supply),
            busy: Busy::new(setup, supply),
            is_simulated: setup.simulated,
            has_four_wires,
            first_half: None,
            given: 0,
            answer: None,
            host_drives: false,
            last_status: None,
            saw_transfer: false,
            saw_write: false,
            set_up: SetUpProgress::new(setup),
            pairing: Pairing::new(has_four_wires && setup.is_running() && !setup.simulated),
            upset: Vec::new(),
            lone_pulse: None,
            reads_flag_at_once: false,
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
            self.answer = Some(Answer { at: at + self.supply.answer_delay, pin: *bus, value });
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
    fn take_cut(
        &mut self,
        pulse: EnablePulse,
        bus: &Pin,
        at: Time,
        chip: &mut Chip,
        checker: &Checker,
    ) {
        let before = self.clone();
        self.take(pulse, bus, at, chip, &mut checker.fork());
        *self = Self { first_half: self.first_half, ..before };
        chip.allow_function_set();
    }

    fn take(
        &mut self,
        pulse: EnablePulse,
        bus: &Pin,
        at: Time,
        chip: &mut Chip,
        checker: &mut Checker,
    ) {
        let access = pulse.access;
        let data = match pulse.data {
            _ if access.is_read && self.is_simulated => self.given_part(bus),
            Some(data) => data,
            None if access.is_read => u8::MAX,
            None => 0,
        };
        let upper = data << (8 - bus.width());
        let is_lone = self.lone_pulse == Some(at);
        self.reads_flag_at_once |= is_lone && access == Access::READ_FLAG;
        if self.reads_flag_at_once && access == Access::READ_FLAG {
            return self.read_flag(upper, at, checker);
        } else if is_lone {
            return;
        }
        self.pairing.take(access, upper >> 4, !chip.eight_bits, at);
        if self.pairing.has_restarted() {
            self.upset.clear();
        } else if !self.pairing.may_be_restarting() && !self.upset.is_empty() {
            checker.add_findings(std::mem::take(&mut self.upset));
        }
        if self.pairing.may_be_restarting() && self.first_half.is_some() {
            let earlier = checker.take_findings();
            self.assemble(access, upper, at, chip, checker);
            self.upset.extend(checker.take_findings());
            checker.add_findings(earlier);
        } else {
            self.assemble(access, upper, at, chip, checker);
        }
    }

    /// `upper` has what is on the bus in its upper bits.
    fn assemble(
        &mut self,
        access: Access,
        upper: u8,
        at: Time,
        chip: &mut Chip,
        checker: &mut Checker,
    ) {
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
                    checker.report(&NIBBLE_PHASE, at, || self.pairing.describe(first, access));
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
        (self.last_status, self.set_up) = (None, self.set_up.after(access, byte, at));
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
