//! What each command does (pages 28 to 46).

use super::chip::Chip;
use super::commands::Command;
use super::ram::{Addressing, ROWS};
use super::rules::{
    COLUMN_RANGE, INVALID_VALUE, PAGE_COMMAND, PUMP_LATE, SCROLL_RUNNING, SCROLL_SETUP,
    UNKNOWN_OPCODE, WINDOW, WINDOW_IN_PAGE_MODE,
};
use super::scroll::Motion;
use crate::Time;
use crate::rules::{Checker, Rule};

/// tAF: from AF until the panel lights (page 27).
const START_UP: Time = Time::ms(100);
const FEWEST_ROWS: u8 = 16;

/// Reports what is wrong with one command.
struct Complaints<'a> {
    command: Command,
    at: Time,
    checker: &'a mut Checker,
}

impl Complaints<'_> {
    /// `text` ends a sentence that begins with the command.
    fn add(&mut self, rule: &'static Rule, text: &str) {
        let command = self.command;
        self.checker.report(rule, self.at, || format!("{command} {text}"));
    }
}

impl Chip {
    pub(super) fn execute(&mut self, command: Command, at: Time, checker: &mut Checker) {
        let complaints = &mut Complaints { command, at, checker };
        self.got_set_up |=
            self.got_off && matches!(command.bytes(), [0x20 | 0xA8 | 0xD5 | 0xDA, _]);
        let settings = &mut self.settings;
        match *command.bytes() {
            [opcode @ (0x00..=0x1F | 0xB0..=0xB7)] => self.move_pointer(opcode, complaints),
            [0x20, mode] => match mode & 3 {
                0 => self.pointer.addressing = Addressing::Horizontal,
                1 => self.pointer.addressing = Addressing::Vertical,
                2 => self.pointer.addressing = Addressing::Page,
                _ => complaints.add(&INVALID_VALUE, "names no mode; the modes are 00, 01 and 02"),
            },
            [opcode @ (0x21 | 0x22), first, last] => {
                self.set_window(opcode == 0x21, first, last, complaints);
            }
            [opcode @ (0x26 | 0x27), _, first, interval, last, _, _] => {
                let motion = Motion::new(opcode == 0x26, [first, interval, last], 0);
                self.set_up_scroll(motion, complaints);
            }
            [opcode @ (0x29 | 0x2A), _, first, interval, last, rows] => {
                let motion = Motion::new(opcode == 0x29, [first, interval, last], rows);
                self.set_up_scroll(motion, complaints);
            }
            [0x2E] => self.scroll.stop(&mut self.ram),
            [0x2F] => {
                if let Some(fault) = self.scroll.start(at, settings) {
                    complaints.add(&SCROLL_SETUP, &fault);
                }
            }
            [opcode @ 0x40..=0x7F] => settings.start_line = opcode % ROWS,
            [0x81, contrast] => settings.contrast = contrast,
            [0x8D, pump] => self.set_pump(pump & 0x04 != 0, complaints),
            [opcode @ (0xA0 | 0xA1)] => settings.columns_backwards = opcode == 0xA1,
            [0xA3, fixed, moving] => self.set_scroll_area(fixed & 0x3F, moving & 0x7F, complaints),
            [opcode @ (0xA4 | 0xA5)] => settings.all_lit = opcode == 0xA5,
            [opcode @ (0xA6 | 0xA7)] => settings.inverse = opcode == 0xA7,
            [0xA8, last] if last % ROWS + 1 < FEWEST_ROWS => {
                complaints.add(&INVALID_VALUE, "asks for fewer than 16 rows; it takes 0F to 3F");
            }
            [0xA8, last] => settings.rows = last % ROWS + 1,
            [0xAD, 0x8A | 0x8B] => {
                self.got_sh1106_supply = true;
                complaints.add(
                    &UNKNOWN_OPCODE,
                    "is the SH1106's supply command, so the driver seems to be for that chip; an \
                     SSD1306 needs 8D 14",
                );
            }
            [0xAE] => {
                (settings.on, self.got_off) = (false, true);
                self.end_noise(at, complaints.checker);
            }
            [0xAF] => self.switch_on(at),
            [opcode @ (0xC0 | 0xC8)] => settings.rows_backwards = opcode == 0xC8,
            [0xD3, offset] => settings.offset = offset % ROWS,
            [0xD5, clock] => settings.divider = (clock & 0x0F) + 1,
            [0xD9, phases] if phases & 0x0F == 0 || phases >> 4 == 0 => {
                complaints.add(&INVALID_VALUE, "has a phase of no clocks; each nibble is 1 to F");
            }
            [0xD9, phases] => settings.precharge = (phases & 0x0F) + (phases >> 4),
            [0xDA, pins] => {
                settings.alternating_pins = pins & 0x10 != 0;
                settings.swapped_halves = pins & 0x20 != 0;
            }
            [0xAD | 0xDB, _] | [0xE3] => {}
            [_] => complaints.add(
                &UNKNOWN_OPCODE,
                "is not an SSD1306 command; it may be meant for another chip, or be a parameter \
                 too many, or data that was sent as a command",
            ),
            _ => complaints.add(
                &UNKNOWN_OPCODE,
                "is not in revision 1.1 of the datasheet; its effect on later chips is not drawn",
            ),
        }
    }

    fn move_pointer(&mut self, opcode: u8, complaints: &mut Complaints) {
        if self.pointer.addressing != Addressing::Page {
            complaints.add(
                &PAGE_COMMAND,
                "is meant for page mode (20 02), and some chips are said to ignore it in the \
                 others; there, use 21 and 22",
            );
        }
        if (0x18..=0x1F).contains(&opcode) {
            complaints.add(
                &COLUMN_RANGE,
                "names a column past 127; the driver may be for the 132-column SH1106",
            );
        }
        let column = &mut self.pointer.column.at;
        match opcode {
            0x00..=0x0F => *column = *column & 0x70 | opcode,
            0x10..=0x1F => *column = (opcode & 7) << 4 | *column & 0x0F,
            _ => self.pointer.page.at = opcode & 7,
        }
    }

    fn set_window(&mut self, of_columns: bool, first: u8, last: u8, complaints: &mut Complaints) {
        if self.pointer.addressing == Addressing::Page {
            complaints.add(
                &WINDOW_IN_PAGE_MODE,
                "comes in page mode, where data stays in one page; send 20 00 first",
            );
        }
        let axis = if of_columns { &mut self.pointer.column } else { &mut self.pointer.page };
        if !axis.set_window(first, last) {
            complaints.add(&WINDOW, "starts after its end; columns run to 7F, and pages to 07");
        }
    }

    fn set_up_scroll(&mut self, motion: Option<Motion>, complaints: &mut Complaints) {
        if self.scroll.is_active() {
            complaints.add(&SCROLL_RUNNING, "comes during a scroll; send 2E first");
        }
        match motion {
            Some(_) => self.scroll.motion = motion,
            None => complaints.add(&SCROLL_SETUP, "has its last page before its first"),
        }
    }

    fn set_scroll_area(&mut self, fixed: u8, moving: u8, complaints: &mut Complaints) {
        if self.scroll.is_active() {
            complaints.add(&SCROLL_RUNNING, "comes during a scroll; send 2E first");
        }
        if fixed + moving > self.settings.rows {
            complaints.add(&SCROLL_SETUP, "has more rows than A8 scans");
        } else {
            (self.scroll.fixed_rows, self.scroll.moving_rows) = (fixed, moving);
        }
    }

    fn set_pump(&mut self, is_on: bool, complaints: &mut Complaints) {
        if is_on && self.settings.on && !self.has_supply() {
            complaints.add(&PUMP_LATE, "comes after AF; the pump must be on first");
        }
        self.settings.pump = is_on;
        self.note_supply(complaints.at);
    }

    fn switch_on(&mut self, at: Time) {
        if !self.settings.on {
            self.lights_at = Some(at + START_UP);
            self.is_lighting = self.from_power_on;
            self.empty_since = (!self.was_running && !self.has_data()).then_some(at);
            self.unsupplied_since = None;
        }
        (self.settings.on, self.was_on) = (true, true);
        self.note_supply(at);
    }

    fn note_supply(&mut self, at: Time) {
        let is_unsupplied = self.settings.on && !self.has_supply();
        self.unsupplied_since = is_unsupplied.then(|| self.unsupplied_since.unwrap_or(at));
    }
}
