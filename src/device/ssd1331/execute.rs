//! What each whole command does (datasheet p28-51).

use super::chip::Chip;
use super::commands::{self as op, Command};
use super::ram::ROWS;
use super::rules::{
    GRAY_STEP, GRAY_TABLE, INVALID_VALUE, NOT_SET_UP, SCROLL_SETUP, SUPPLY_NOT_SELECTED,
    UNDEFINED_VALUE, WINDOW,
};
use super::scroll::Motion;
use super::settings::{DisplayMode, DisplaySwitch, GrayTable, Remap};
use crate::Time;
use crate::rules::{Checker, Rule};

/// tAF (p27).
const LIGHTING_UP: Time = Time::ms(100);

/// Reports what is wrong with one command. The words given follow the command's bytes and name.
struct Faults<'a> {
    command: &'a Command,
    at: Time,
    checker: &'a mut Checker,
}

impl Faults<'_> {
    fn report(&mut self, rule: &'static Rule, what: &str) {
        self.checker.report(rule, self.at, || format!("{} {what}", self.command));
    }

    /// Reports unless `holds`, which it returns.
    fn require(&mut self, holds: bool, rule: &'static Rule, otherwise: &str) -> bool {
        if !holds {
            self.report(rule, otherwise);
        }
        holds
    }
}

impl Chip {
    pub(super) fn execute(&mut self, command: &Command, at: Time, checker: &mut Checker) {
        checker.log(at, || command.to_string());
        self.catch_up(at);
        let faults = &mut Faults { command, at, checker };
        let settings = &mut self.settings;
        match *command.bytes() {
            [opcode @ (op::COLUMN_WINDOW | op::ROW_WINDOW), start, end] => {
                let axis = if opcode == op::ROW_WINDOW {
                    &mut self.writer.rows
                } else {
                    &mut self.writer.columns
                };
                axis.set(start, end).unwrap_or_else(|fault| faults.report(&WINDOW, &fault));
            }
            [op::LINE..=op::CLEAR_WINDOW, ..] => {
                self.painter.draw(command, settings.remap, &mut self.ram, at, checker);
                if self.scroll.is_active() {
                    self.write_while_scrolling(at, checker);
                }
            }
            [op::SCROLL_SET_UP, a, b, c, d, e] => {
                self.set_up_scroll(Motion::new([a, b, c, d, e]), faults)
            }
            [op::SCROLL_START] => {
                faults.require(
                    self.scroll.motion.is_some(),
                    &NOT_SET_UP,
                    "comes before any 27, so nothing moves",
                );
                self.scroll.start(at);
                self.check_scrolled_rows(faults);
            }
            [op::SCROLL_STOP] => self.scroll.stop(&mut self.ram),
            [op::SHOW_RAM] => settings.mode = DisplayMode::Normal,
            [op::ALL_ON] => settings.mode = DisplayMode::AllOn,
            [op::ALL_OFF] => settings.mode = DisplayMode::AllOff,
            [op::INVERSE] => settings.mode = DisplayMode::Inverse,
            [op::DIM_SETTINGS, _, a, b, c, _] => settings.dim_contrast = Some([c, b, a]),
            [op::DISPLAY_DIM] => {
                faults.require(
                    settings.dim_contrast.is_some(),
                    &NOT_SET_UP,
                    "comes before any AB, so its contrast is 0",
                );
                self.switch_on(DisplaySwitch::Dim, faults);
            }
            [op::DISPLAY_ON] => self.switch_on(DisplaySwitch::On, faults),
            [op::DISPLAY_OFF] => settings.display = DisplaySwitch::Off,
            [op::GRAY_TABLE, ref widths @ ..] => {
                settings.gray = GrayTable(std::array::from_fn(|index| widths[index] & 0x7F));
                check_gray_table(&settings.gray, faults);
            }
            [op::LINEAR_GRAY] => settings.gray = GrayTable::linear(),
            [opcode, value] => self.set_register(opcode, value, faults),
            // No-ops, and unknown opcodes.
            _ => {}
        }
    }

    fn set_register(&mut self, opcode: u8, value: u8, faults: &mut Faults) {
        let settings = &mut self.settings;
        match opcode {
            op::CONTRAST_A => settings.contrast[2] = value,
            op::CONTRAST_B => settings.contrast[1] = value,
            op::CONTRAST_C => settings.contrast[0] = value,
            op::MASTER_CURRENT => settings.master_current = value & 0x0F,
            op::START_LINE => settings.start_line = value & 0x3F,
            op::DISPLAY_OFFSET => settings.offset = value & 0x3F,
            op::CLOCK => settings.clock = value,
            op::REMAP => {
                faults.require(
                    value >> 6 != 3,
                    &INVALID_VALUE,
                    "picks no colour format; decoded as 3 bytes a pixel",
                );
                settings.remap = Remap(value);
            }
            op::MULTIPLEX => {
                let rows = (value & 0x3F) + 1;
                if faults.require(rows >= 16, &INVALID_VALUE, "is ignored: the range is 0F to 3F") {
                    settings.rows = rows;
                    self.check_scrolled_rows(faults);
                }
            }
            op::PHASE_LENGTHS => {
                let both_last = value & 0x0F != 0 && value >> 4 != 0;
                if faults.require(
                    both_last,
                    &INVALID_VALUE,
                    "is ignored: each phase needs 1 to 15 clocks",
                ) {
                    settings.phase_lengths = value;
                }
            }
            op::FILL_MODE => {
                faults.require(
                    value & 0x0E == 0,
                    &INVALID_VALUE,
                    "sets one of bits 3 to 1, which must be 0",
                );
                (self.painter.fills, self.painter.copy_inverts) =
                    (value & 0x01 != 0, value & 0x10 != 0);
            }
            op::MASTER_CONFIGURATION => {
                settings.external_supply =
                    faults.require(value == 0x8E, &UNDEFINED_VALUE, "should be AD 8E");
            }
            op::POWER_SAVE => {
                faults.require(
                    matches!(value, 0x1A | 0x0B),
                    &UNDEFINED_VALUE,
                    "is neither 1A (on) nor 0B (off)",
                );
            }
            op::LOCK => {
                let defined = matches!(value, 0x12 | 0x16);
                faults.require(
                    defined,
                    &UNDEFINED_VALUE,
                    "is neither 12 (unlock) nor 16 (lock); bit 2 decides",
                );
                self.locked = value & 0x04 != 0;
            }
            // The pre-charge settings and VCOMH are analogue, and every value of their bits is in range.
            _ => {}
        }
    }

    fn switch_on(&mut self, display: DisplaySwitch, faults: &mut Faults) {
        let advice = "comes without AD 8E, which selects the external panel supply after a reset";
        faults.require(self.settings.external_supply, &SUPPLY_NOT_SELECTED, advice);
        if !self.settings.is_on() {
            self.lights_at = Some(faults.at + LIGHTING_UP);
        }
        self.settings.display = display;
    }

    fn set_up_scroll(&mut self, motion: Motion, faults: &mut Faults) {
        if let Some(fault) = motion.fault() {
            faults.report(&SCROLL_SETUP, &fault);
        }
        if self.scroll.motion.replace(motion) != Some(motion) && self.scroll.is_active() {
            faults.report(&SCROLL_SETUP, "changes a scroll that is under way; send 2E first");
        }
    }

    fn check_scrolled_rows(&self, faults: &mut Faults) {
        if self.scroll.moves_rows() && self.settings.rows != ROWS {
            faults.report(
                &SCROLL_SETUP,
                "leaves a vertical scroll with fewer than 64 rows; it needs A8 3F",
            );
        }
    }
}

/// Page 31 asks for a rise of 1 between entries, and page 46 for 2.
fn check_gray_table(GrayTable(widths): &GrayTable, faults: &mut Faults) {
    let first_with = |fault: fn(u8, u8) -> bool| {
        (1..widths.len()).find(|&index| fault(widths[index - 1], widths[index]))
    };
    let entry = |index: usize| format!("has {:02X} as entry {}", widths[index], index + 1);
    if let Some(index) = widths.iter().position(|width| !(1..=GrayTable::WIDEST).contains(width)) {
        faults.report(&GRAY_TABLE, &format!("{}; the range is 01 to 7D", entry(index)));
    } else if let Some(index) = first_with(|before, width| width <= before) {
        faults.report(
            &GRAY_TABLE,
            &format!("{}, which is no more than the one before", entry(index)),
        );
    } else if let Some(index) = first_with(|before, width| width == before + 1) {
        faults.report(
            &GRAY_STEP,
            &format!("{}; a rise of 1 leaves no room for the level between", entry(index)),
        );
    }
}
