//! The chip on its board, from whole bytes on.

use super::chip::Chip;
use super::commands::{DISPLAY_DIM, DISPLAY_ON, INVERSE, SCROLL_STOP, SHOW_RAM};
use super::late_start::{self, CutParameters};
use super::power::Power;
use super::settings::Settings;
use crate::bus::{FourWireChip, LateStart, MarkedByte};
use crate::device::Setup;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Pmod {
    pub(super) power: Power,
    pub(super) chip: Chip,
    /// A byte has reached the chip.
    pub(super) heard: bool,
    /// The display has been on at some time.
    pub(super) was_on: bool,
    /// It has been on while the panel had power.
    pub(super) has_lit: bool,
    /// How many command bytes and moves of the power pins there have been.
    pub(super) events: u64,
    /// When a command will have brought RAM to the glass, until that has been checked.
    shows_ram_from: Option<Time>,
    is_running: bool,
    tail: CutParameters,
    /// In a trial of that cure: the byte of this instant is read as 2E.
    pub(super) meant_scroll_stop: Option<Time>,
}

impl Pmod {
    pub(super) fn new(setup: &Setup) -> Self {
        let settings = if setup.running { Settings::usual() } else { Settings::after_reset() };
        let mut chip = Chip::new(settings);
        chip.in_cut_pixels = !setup.simulated;
        Self {
            power: Power::new(setup),
            chip,
            heard: false,
            was_on: setup.running,
            has_lit: false,
            events: 0,
            shows_ram_from: None,
            is_running: setup.running,
            tail: CutParameters::default(),
            meant_scroll_stop: None,
        }
    }

    /// Whether the glass is lit, or about to be.
    pub(super) fn is_lit(&self) -> bool {
        self.power.is_listening() && self.power.panel_on && self.chip.settings.is_on()
    }

    /// Call it after anything that may have lit the glass.
    fn note_light(&mut self) {
        self.has_lit |= self.is_lit();
    }

    /// Call it before the module changes at `now`, as the change may hide what has been on show.
    #[inline]
    fn check_past_picture(&mut self, now: Time, checker: &mut Checker) {
        if let Some(since) = self.shows_ram_from.take_if(|since| *since < now) {
            self.check_unwritten_ram(since, checker);
        }
    }

    /// RES, VCCEN or PMODEN has moved. Returns whether the chip has begun or ceased to listen.
    pub(super) fn follow_power(&mut self, edges: &Edges, checker: &mut Checker) -> bool {
        self.check_past_picture(edges.at, checker);
        let was_listening = self.is_listening();
        self.power.step(edges, &mut self.chip, checker);
        self.note_light();
        self.events += 1;
        let has_changed = self.is_listening() != was_listening;
        if has_changed {
            self.tail = CutParameters::default();
        }
        has_changed
    }
}

impl FourWireChip for Pmod {
    #[inline]
    fn is_listening(&self) -> bool {
        self.power.is_listening()
    }

    fn join_late(&mut self, start: LateStart) -> usize {
        let pixel_bytes = self.chip.settings.remap.format().bytes();
        let cut;
        (cut, self.tail) = match start {
            LateStart { is_data: false, .. } => late_start::cut_command(start, self.is_running),
            LateStart { is_complete: true, bytes, .. } => {
                (bytes.len() % pixel_bytes, CutParameters::default())
            }
            _ => (0, CutParameters::default()),
        };
        // AD 8E may well have gone before.
        self.chip.settings.external_supply |= start.follows_cut_byte || cut > 0;
        cut
    }

    // Once in sixteen changes or more: out of line, it leaves the bit loop small.
    #[inline(never)]
    fn take(&mut self, byte: MarkedByte, checker: &mut Checker) {
        if self.tail.takes(byte, checker) || !self.power.admit(byte, checker) {
            return;
        }
        self.heard = true;
        self.events += u64::from(!byte.is_data);
        self.check_past_picture(byte.at, checker);
        if byte.is_data {
            return self.chip.take_data(byte, checker);
        }
        let value = if self.meant_scroll_stop == Some(byte.at) { SCROLL_STOP } else { byte.value };
        let byte = MarkedByte { value, ..byte };
        if let Some(command) = self.chip.gather(byte, checker) {
            self.chip.execute(&command, byte.at, checker);
            if matches!(command.opcode(), DISPLAY_ON | DISPLAY_DIM) {
                self.power.check_switch_on(byte, checker);
                self.was_on = true;
                self.note_light();
            }
            // Only after a power-up is it sure that RAM which the input has yet to write is random.
            if matches!(command.opcode(), DISPLAY_ON | DISPLAY_DIM | SHOW_RAM | INVERSE)
                && self.power.saw_power_up
            {
                let scanned_at = byte.at + self.chip.settings.frame_period();
                self.shows_ram_from =
                    self.chip.lights_at.map(|lights_at| lights_at.max(scanned_at));
            }
        }
    }
}
