//! The 4-wire serial interface and the reset pin (pages 17, 27 and 52).

use super::chip::Chip;
use super::late_start::Backlog;
use super::pins::{CS, DC, MOSI, RES, SCK};
use super::rules::PARTIAL_BYTE;
use super::rules::spi::{
    IGNORED_BYTE, NO_RESET, T_1, T_AH, T_AS, T_CLKH, T_CLKL, T_CSH, T_CSS, T_CYCLE, T_DHW, T_DSW,
};
use crate::bus::{Activity, BitOrder, Clock, DataLine, DataTimer, SerialBus, SerialPort};
use crate::device::Setup;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

pub(super) const BUS: SerialBus = SerialBus {
    select: CS,
    clock: Clock { pin: SCK, period: &T_CYCLE, low: &T_CLKL, high: &T_CLKH },
    data: DataLine { pin: MOSI, setup: &T_DSW, hold: &T_DHW },
    order: BitOrder::MsbFirst,
    select_setup: Some(&T_CSS),
    select_hold: &T_CSH,
    deselect: None,
    cut_frame: None,
};

const DC_LINE: DataLine = DataLine { pin: DC, setup: &T_AS, hold: &T_AH };

#[derive(Clone, Default)]
pub(super) struct SpiPort {
    serial: SerialPort,
    dc: DataTimer,
    is_capture: bool,
    running: bool,
    /// While it is not known where bytes begin: the bits so far.
    backlog: Option<Backlog>,
    in_reset: bool,
    /// When RES fell, if that was seen.
    reset_at: Option<Time>,
    needs_reset: bool,
    reset_is_unknown: bool,
}

impl SpiPort {
    pub(super) fn new(setup: &Setup) -> Self {
        Self {
            serial: SerialPort::new(!setup.simulated),
            is_capture: !setup.simulated,
            running: setup.is_running(),
            needs_reset: setup.is_from_power_on() && setup.has(&RES),
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        if edges.changed_or_begins(&RES) {
            self.follow_reset(*edges, chip, checker);
        }
        if edges.changed(&DC) {
            self.dc.follow(&DC_LINE, edges, checker);
            // Hosts move D/C between bytes.
            self.release(true, chip, checker);
        }
        let Some(activity) = self.serial.step(&BUS, edges, checker) else { return };
        if self.backlog.is_some() {
            return self.hold_back(activity, *edges, chip, checker);
        }
        if let Some(byte) = activity.byte {
            self.finish_byte(byte, *edges, chip, checker);
        }
        if let Some(bits @ 1..) = activity.deselected
            && !self.in_reset
        {
            checker.report(&PARTIAL_BYTE, edges.at, move || {
                format!(
                    "CS rises after {bits} of a byte's 8 bits; look for a clock edge too many or \
                     too few"
                )
            });
        }
    }

    #[inline(always)]
    fn finish_byte(&mut self, byte: u8, edges: Edges, chip: &mut Chip, checker: &mut Checker) {
        let at = edges.at;
        if self.in_reset {
            return checker.report(&IGNORED_BYTE, at, move || {
                format!("{byte:02X} is sent while RES is low, and is lost; raise RES first")
            });
        }
        if self.reset_is_unknown {
            checker.unknown_level(&RES, at, "while a byte arrives");
        } else if std::mem::take(&mut self.needs_reset) {
            checker.report(&NO_RESET, at, move || {
                format!("{byte:02X} arrives before any reset; hold RES low for 3 us after power-up")
            });
        }
        self.dc.sample(&DC_LINE, at, checker);
        let dc = edges.clocked_in(&DC);
        if dc.is_none() {
            checker.unknown_level(&DC, at, "at a byte's eighth rising clock edge");
        }
        chip.take(byte, dc == Some(1), at, checker);
    }

    #[cold]
    fn follow_reset(&mut self, edges: Edges, chip: &mut Chip, checker: &mut Checker) {
        let at = edges.at;
        self.reset_is_unknown = edges.now.value(&RES).is_none();
        if edges.is_lost(&RES) {
            checker.unknown_level(&RES, at, "after it had a level");
        }
        let is_low = !edges.is_high(&RES);
        if is_low && !self.in_reset {
            self.release(true, chip, checker);
            chip.reset(at, checker);
            // A pulse that is under way when a capture begins may have any length.
            self.reset_at = (edges.fell(&RES) || self.needs_reset).then_some(at);
            self.needs_reset = false;
        } else if self.in_reset && !is_low {
            checker.log_event(at, || "reset".to_owned());
            checker.measure(&T_1, &RES, self.reset_at, at);
            self.serial.restart_byte();
        } else if edges.opening && self.is_capture && !edges.is_high(&CS) {
            self.backlog = Some(Backlog::new(at, self.running));
        }
        self.in_reset = is_low;
    }

    #[cold]
    fn hold_back(
        &mut self,
        activity: Activity,
        edges: Edges,
        chip: &mut Chip,
        checker: &mut Checker,
    ) {
        let Some(backlog) = &mut self.backlog else { return };
        if activity.bit.is_some() {
            let is_high = |pin| edges.clocked_in(pin) == Some(1);
            backlog.push(edges.at, is_high(&MOSI), is_high(&DC));
            self.serial.restart_byte();
        }
        if activity.deselected.is_some() || backlog.is_ready_to_decode() {
            self.release(activity.deselected.is_some(), chip, checker);
        }
    }

    /// Decodes the backlog and goes on live. `at_boundary` says that its last bit ends a byte.
    fn release(&mut self, at_boundary: bool, chip: &mut Chip, checker: &mut Checker) {
        if let Some(backlog) = self.backlog.take() {
            let unfinished = backlog.replay(at_boundary, chip, checker);
            self.serial.resume_byte(&BUS, unfinished.iter().map(|&(_, bit)| bit));
        }
    }

    pub(super) fn holds_bits_back(&self) -> bool {
        self.backlog.as_ref().is_some_and(Backlog::has_a_byte)
    }

    /// Does to a copy of the chip what is left to do if the input ends here.
    pub(super) fn finish(&self, chip: &mut Chip, checker: &mut Checker) {
        if let Some(backlog) = &self.backlog {
            backlog.replay(false, chip, checker);
        }
    }

    /// Why the chip is not listening, or has heard nothing.
    pub(super) fn why_deaf(&self, chip: &Chip) -> Option<String> {
        let reason = if self.in_reset {
            "RES is low, which holds the chip in reset"
        } else if chip.heard {
            return None;
        } else if self.serial.was_ever_selected() {
            "no whole byte reached the chip; check SCK, and that CS stays low for 8 clocks"
        } else {
            "CS never goes low; if it is tied low on the board, use --pin cs=0"
        };
        Some(reason.to_owned())
    }
}
