//! The SSD1306 from whole bytes on, whichever bus brought them.

use super::commands::Command;
use super::ram::{self, Addressing, COLUMNS, Cell, DataRun, Origin, Pointer, Ram};
use super::rules::{PAGE_WRAP, PARAMETER_AS_DATA, WRITE_WHILE_SCROLLING};
use super::scroll::Scroll;
use super::settings::{Settings, Variant};
use crate::Time;
use crate::bus::Excerpt;
use crate::device::{Setup, stamp_of};
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Chip {
    pub(super) variant: Variant,
    pub(super) settings: Settings,
    pub(super) ram: Ram,
    /// When each column of each page was last written.
    pub(super) written_at: [[Time; COLUMNS as usize]; 8],
    pub(super) pointer: Pointer,
    pub(super) scroll: Scroll,
    pub(super) run: DataRun,
    /// A command that waits for parameters.
    pub(super) pending: Option<Command>,
    /// When the panel lights, if the display was seen to leave sleep.
    pub(super) lights_at: Option<Time>,
    /// What it showed as it lit has yet to be checked.
    pub(super) is_lighting: bool,
    pub(super) heard: bool,
    /// How many bytes and resets there have been.
    events: u64,
    pub(super) was_on: bool,
    /// The input begins at power-on, so RAM that it has yet to write is random.
    pub(super) from_power_on: bool,
    /// A power-on or a reset was seen, so no setting dates from before the input.
    pub(super) seen_from_start: bool,
    /// AE has come, and then a command of the kind that only a set-up has.
    pub(super) got_off: bool,
    pub(super) got_set_up: bool,
    /// The display was set up before the input began.
    pub(super) was_running: bool,
    /// Since when it has been on with no data in its RAM.
    pub(super) empty_since: Option<Time>,
    /// Since when it has been on with no supply for its panel.
    pub(super) unsupplied_since: Option<Time>,
    /// The host has sent the SH1106's supply command.
    pub(super) got_sh1106_supply: bool,
    /// The pages, as a mask, that data before `run` filled as an SH1106's are.
    pub(super) sh1106_pages: u8,
    in_data: bool,
}

impl Chip {
    pub(super) fn new(variant: Variant, setup: &Setup) -> Self {
        let mut chip = Self {
            variant,
            settings: Settings::AFTER_RESET,
            ram: ram::UNWRITTEN,
            written_at: [[Time::ZERO; COLUMNS as usize]; 8],
            pointer: Pointer::AFTER_RESET,
            scroll: Scroll::AFTER_RESET,
            run: DataRun {
                ram: ram::UNWRITTEN,
                pointer: Pointer::AFTER_RESET,
                bytes: Excerpt::EMPTY,
            },
            pending: None,
            lights_at: None,
            is_lighting: false,
            heard: false,
            events: 0,
            was_on: setup.is_running(),
            from_power_on: setup.is_from_power_on(),
            seen_from_start: setup.is_from_power_on(),
            got_off: false,
            got_set_up: false,
            was_running: setup.is_running(),
            empty_since: None,
            unsupplied_since: None,
            got_sh1106_supply: false,
            sh1106_pages: 0,
            in_data: false,
        };
        if setup.is_running() {
            chip.settings = Settings::usual(variant.size);
            chip.pointer.addressing = Addressing::Horizontal;
            chip.pointer.page.set_window(0, variant.size.rows() / 8 - 1);
        }
        chip
    }

    /// Everything but the RAM returns to its default (page 23).
    pub(super) fn reset(&mut self, at: Time, checker: &mut Checker) {
        self.catch_up(at, checker);
        self.events += 1;
        self.end_noise(at, checker);
        self.scroll.stop(&mut self.ram);
        (self.settings, self.pointer, self.scroll) =
            (Settings::AFTER_RESET, Pointer::AFTER_RESET, Scroll::AFTER_RESET);
        (self.pending, self.in_data, self.seen_from_start) = (None, false, true);
    }

    /// Differs whenever the picture or the state may.
    pub(super) fn stamp(&self, now: Time) -> u64 {
        stamp_of((self.events, self.scroll.steps_due(now, &self.settings)))
    }

    /// Does what the chip has done by itself up to `now`.
    #[inline]
    pub(super) fn catch_up(&mut self, now: Time, checker: &mut Checker) {
        if self.scroll.is_active() {
            self.scroll.catch_up(now, &self.settings, &mut self.ram);
        }
        if self.is_lighting
            && let Some(lit) = self.lights_at.filter(|&lit| lit < now)
        {
            self.is_lighting = false;
            self.check_unwritten_ram(lit, checker);
        }
    }

    // Once in sixteen changes or more: out of line, it leaves the bit loop small.
    #[inline(never)]
    pub(super) fn take(&mut self, byte: u8, is_data: bool, at: Time, checker: &mut Checker) {
        (self.heard, self.events) = (true, self.events + 1);
        self.catch_up(at, checker);
        if is_data {
            return self.write(byte, at, checker);
        }
        (self.in_data, self.pointer.has_wrapped) = (false, false);
        let command = match self.pending.take() {
            Some(command) => command.followed_by(byte),
            None => Command::new(byte),
        };
        if command.owed() > 0 {
            self.pending = Some(command);
        } else {
            // 00 is a command, but also all that a dead data line sends, so it is no sign of sense.
            let log = if command.bytes() == [0] { Checker::log_event } else { Checker::log };
            log(checker, at, || command.to_string());
            self.execute(command, at, checker);
        }
    }

    fn write(&mut self, bits: u8, at: Time, checker: &mut Checker) {
        let (page, column) = (self.pointer.page.at, self.pointer.column.at);
        if !self.in_data {
            self.in_data = true;
            self.end_noise(at, checker);
            self.sh1106_pages |= self.run.sh1106_page();
            self.run = DataRun { ram: self.ram, pointer: self.pointer, bytes: Excerpt::EMPTY };
            checker.log(at, || format!("data from page {page}, column {column}"));
            if let Some(command) = self.pending {
                checker.report(&PARAMETER_AS_DATA, at, || {
                    format!(
                        "{bits:02X} comes as data while {command} waits for {} more; unlike most \
                         TFT chips, the SSD1306 takes parameters as command bytes, with D/C low",
                        command.owed()
                    )
                });
            }
        }
        if self.scroll.is_active() {
            checker.report(&WRITE_WHILE_SCROLLING, at, || {
                "RAM is written during a scroll; send 2E first".to_owned()
            });
        }
        if self.pointer.has_wrapped {
            checker.report(&PAGE_WRAP, at, || {
                format!(
                    "data runs past column 127 and starts page {page} again; to send a whole \
                     frame at once, choose horizontal mode with 20 00"
                )
            });
        }
        self.run.bytes.push(bits);
        self.written_at[usize::from(page)][usize::from(column)] = at;
        self.store(bits);
    }

    /// The segment pin that a write to `column` is for.
    #[inline]
    pub(super) fn segment(&self, column: u8) -> usize {
        usize::from(if self.settings.columns_backwards { COLUMNS - 1 - column } else { column })
    }

    /// Puts a byte where the pointer is, and steps on.
    #[inline]
    pub(super) fn store(&mut self, bits: u8) {
        let (page, column) = (self.pointer.page.at, self.pointer.column.at);
        self.ram[usize::from(page)][self.segment(column)] =
            Cell { bits, origin: Origin::Written, column };
        self.pointer.step();
    }
}
