//! The chip on its board, from whole bytes on.

use super::byte::Byte;
use super::chip::Chip;
use super::commands::{DISPLAY_DIM, DISPLAY_ON, INVERSE, SHOW_RAM};
use super::power::Power;
use super::settings::Settings;
use crate::Time;
use crate::device::Setup;
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Module {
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
}

impl Module {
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
        }
    }

    /// Whether the glass is lit, or about to be.
    pub(super) fn is_lit(&self) -> bool {
        self.power.is_listening() && self.power.panel_on && self.chip.settings.is_on()
    }

    /// Call it after anything that may have lit the glass.
    pub(super) fn note_light(&mut self) {
        self.has_lit |= self.is_lit();
    }

    /// Call it before the module changes at `now`, as the change may hide what has been on show.
    #[inline]
    pub(super) fn check_past_picture(&mut self, now: Time, checker: &mut Checker) {
        if let Some(since) = self.shows_ram_from.take_if(|since| *since < now) {
            self.check_unwritten_ram(since, checker);
        }
    }

    // Once in sixteen changes or more: out of line, it leaves the bit loop small.
    #[inline(never)]
    pub(super) fn take(&mut self, byte: Byte, checker: &mut Checker) {
        if !self.power.admit(byte, checker) {
            return;
        }
        self.heard = true;
        self.events += u64::from(!byte.is_data);
        self.check_past_picture(byte.at, checker);
        if byte.is_data {
            self.chip.take_data(byte, checker);
        } else if let Some(command) = self.chip.gather(byte, checker) {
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
