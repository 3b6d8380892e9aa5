//! The 4-wire serial interface and the reset pin (pages 17, 27 and 52).

use super::chip::Chip;
use super::pins::{CS, DC, MOSI, RES, SCK};
use super::rules::spi::{
    IGNORED_BYTE, NO_RESET, T_1, T_AH, T_AS, T_CLKH, T_CLKL, T_CSH, T_CSS, T_CYCLE, T_DHW, T_DSW,
};
use super::rules::{CUT_START, PARTIAL_BYTE};
use crate::bus::{
    BitOrder, Clock, DataLine, FourWireBus, FourWireChip, FourWirePort, LateStart, MarkedByte,
    SerialBus,
};
use crate::device::Setup;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

pub(super) const BUS: FourWireBus = FourWireBus {
    serial: SerialBus {
        select: CS,
        clock: Clock { pin: SCK, period: &T_CYCLE, low: &T_CLKL, high: &T_CLKH },
        data: DataLine { pin: MOSI, setup: &T_DSW, hold: &T_DHW },
        order: BitOrder::MsbFirst,
        select_setup: Some(&T_CSS),
        select_hold: &T_CSH,
        deselect: None,
        cut_frame: None,
    },
    data_command: DataLine { pin: DC, setup: &T_AS, hold: &T_AH },
    partial_byte: &PARTIAL_BYTE,
    cut_start: &CUT_START,
    quiet_start: Time::ZERO,
};

#[derive(Clone)]
pub(super) struct SpiPort {
    port: FourWirePort,
    reset: ResetPin,
}

#[derive(Clone, Copy, Default)]
struct ResetPin {
    is_low: bool,
    /// When it fell, if that was seen.
    fell_at: Option<Time>,
    /// There has been no pulse since power-on.
    is_due: bool,
    is_unknown: bool,
}

/// The chip behind its reset pin.
struct BehindReset<'a> {
    chip: &'a mut Chip,
    reset: &'a mut ResetPin,
}

impl FourWireChip for BehindReset<'_> {
    #[inline(always)]
    fn take(&mut self, byte: MarkedByte, checker: &mut Checker) {
        let MarkedByte { value, is_data, at, .. } = byte;
        if self.reset.is_low {
            return checker.report(&IGNORED_BYTE, at, move || {
                format!("{value:02X} is sent while RES is low, and is lost; raise RES first")
            });
        }
        if self.reset.is_unknown {
            checker.unknown_level(&RES, at, "while a byte arrives");
        } else if std::mem::take(&mut self.reset.is_due) {
            checker.report(&NO_RESET, at, move || {
                format!(
                    "{value:02X} arrives before any reset; hold RES low for 3 us after power-up"
                )
            });
        }
        self.chip.take(value, is_data, at, checker);
    }

    #[inline(always)]
    fn is_listening(&self) -> bool {
        !self.reset.is_low
    }

    /// What follows a cut command byte may be parameters, and most bytes would pass for commands.
    fn join_late(&mut self, start: LateStart) -> usize {
        let may_be_parameters = self.chip.was_running && start.follows_cut_byte && !start.is_data;
        if may_be_parameters { start.bytes.len() } else { 0 }
    }
}

impl SpiPort {
    pub(super) fn new(setup: &Setup) -> Self {
        let is_due = setup.is_from_power_on() && setup.has(&RES);
        let reset = ResetPin { is_due, ..ResetPin::default() };
        Self { port: FourWirePort::new(!setup.simulated), reset }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, chip: &mut Chip, checker: &mut Checker) {
        if edges.changed_or_begins(&RES) {
            self.follow_reset(*edges, chip, checker);
        }
        self.port.step(&BUS, edges, &mut BehindReset { chip, reset: &mut self.reset }, checker);
    }

    pub(super) fn advance(&mut self, now: Time, chip: &mut Chip, checker: &mut Checker) {
        self.port.advance(&BUS, now, &mut BehindReset { chip, reset: &mut self.reset }, checker);
    }

    #[cold]
    fn follow_reset(&mut self, edges: Edges, chip: &mut Chip, checker: &mut Checker) {
        let (at, reset) = (edges.at, &mut self.reset);
        self.port.end_byte(&BUS, &mut BehindReset { chip, reset }, checker);
        reset.is_unknown = edges.now.value(&RES).is_none();
        if edges.is_lost(&RES) {
            checker.unknown_level(&RES, at, "after it had a level");
        }
        let is_low = !edges.is_high(&RES);
        if is_low && !reset.is_low {
            chip.reset(at, checker);
            // A pulse that is under way when a capture begins may have any length.
            reset.fell_at = (edges.fell(&RES) || reset.is_due).then_some(at);
            reset.is_due = false;
        } else if reset.is_low && !is_low {
            checker.log_event(at, || "reset".to_owned());
            checker.measure(&T_1, &RES, reset.fell_at, at);
            self.port.restart_byte();
        }
        reset.is_low = is_low;
    }

    pub(super) fn holds_bytes_back(&self) -> bool {
        self.port.holds_bytes_back()
    }

    /// Does to a copy of the chip what is left to do if the input ends here.
    pub(super) fn flush(&self, chip: &mut Chip, checker: &mut Checker) {
        self.port.flush(&BUS, &mut BehindReset { chip, reset: &mut { self.reset } }, checker);
    }

    /// Why the chip is not listening, or has heard nothing.
    pub(super) fn why_deaf(&self, chip: &Chip) -> Option<String> {
        let reason = if self.reset.is_low {
            "RES is low, which holds the chip in reset"
        } else if chip.heard {
            return None;
        } else if self.port.was_ever_selected() {
            "no whole byte reached the chip; check SCK, and that CS stays low for 8 clocks"
        } else {
            "CS never goes low; if it is tied low on the board, use --pin cs=0"
        };
        Some(reason.to_owned())
    }
}
