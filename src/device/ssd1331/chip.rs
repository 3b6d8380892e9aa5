//! The SSD1331 from whole bytes on: sorts them into commands and pixels.

use super::commands::{self, Command, LOCK, PRECHARGE_A, PRECHARGE_B, PRECHARGE_C};
use super::drawing::DrawingEngine;
use super::pins::SCK;
use super::pixels::PixelWriter;
use super::ram::Ram;
use super::rules::{
    CUT_START, LOCKED, LONE_CLEAR, PARAMETER_AS_DATA, PARTIAL_PIXEL, PRECHARGE_RUN, UNKNOWN_OPCODE,
    WRITE_WHILE_SCROLLING,
};
use super::scroll::Scroll;
use super::settings::Settings;
use crate::Time;
use crate::bus::{MarkedByte, hex};
use crate::device::Suspect;
use crate::rules::Checker;

#[derive(Clone)]
pub(super) struct Chip {
    pub(super) settings: Settings,
    pub(super) ram: Ram,
    pub(super) writer: PixelWriter,
    pub(super) painter: DrawingEngine,
    pub(super) scroll: Scroll,
    pub(super) locked: bool,
    /// When the panel lights, if the display was seen to leave sleep.
    pub(super) lights_at: Option<Time>,
    /// A capture has shown no command or reset yet, so its data bytes may begin inside a pixel.
    pub(super) in_cut_pixels: bool,
    in_pixels: bool,
    pending: Option<Command>,
    /// When the last opcode came.
    opcode_at: Time,
    /// The first 25 that seems to stand for 2E.
    pub(super) lone_clear: Option<Suspect>,
    /// The opcode that must come next in a run of 8A, 8B, 8C.
    precharge_next: Option<u8>,
}

impl Chip {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            settings,
            ram: Ram::default(),
            writer: PixelWriter::default(),
            painter: DrawingEngine::default(),
            scroll: Scroll::default(),
            locked: false,
            lights_at: None,
            in_cut_pixels: false,
            in_pixels: false,
            pending: None,
            opcode_at: Time::ZERO,
            lone_clear: None,
            precharge_next: None,
        }
    }

    /// Everything but the RAM returns to its default (datasheet p19).
    pub(super) fn reset(&mut self, at: Time) {
        self.catch_up(at);
        self.scroll.stop(&mut self.ram);
        Self { ram: self.ram, lone_clear: self.lone_clear, .. } =
            std::mem::replace(self, Self::new(Settings::after_reset()));
    }

    pub(super) fn catch_up(&mut self, now: Time) {
        self.scroll.catch_up(now, &self.settings, &mut self.ram);
    }

    #[inline]
    pub(super) fn take_data(&mut self, byte: MarkedByte, checker: &mut Checker) {
        if !self.in_pixels {
            self.begin_pixels(byte, checker);
        }
        if self.locked {
            return report_locked(byte, checker);
        }
        if self.scroll.is_active() {
            self.write_while_scrolling(byte.at, checker);
        }
        self.ram.writer = (byte.at, None);
        self.writer.take(byte.value, self.settings.remap, &mut self.ram);
    }

    #[cold]
    fn begin_pixels(&mut self, byte: MarkedByte, checker: &mut Checker) {
        self.in_pixels = true;
        if let Some(command) = self.pending {
            self.check_lone_clear(&command, checker);
            checker.report(&PARAMETER_AS_DATA, byte.at, || {
                format!(
                    "{:02X} has D/C high while {command} waits for {} more; unlike the SSD1351 and most TFT chips, \
                     the SSD1331 takes parameters with D/C low",
                    byte.value,
                    command.owed(),
                )
            });
        } else if let Some(next) = self.precharge_next.take() {
            checker.report(&PRECHARGE_RUN, byte.at, || broken_precharge_run("pixel data", next));
        }
        if !self.locked {
            self.check_idle(byte, checker);
            let (column, row) = (self.writer.columns.pointer, self.writer.rows.pointer);
            checker.log(byte.at, || format!("pixel data from column {column}, row {row}"));
        }
    }

    #[cold]
    pub(super) fn write_while_scrolling(&mut self, at: Time, checker: &mut Checker) {
        self.catch_up(at);
        checker.report(&WRITE_WHILE_SCROLLING, at, || {
            "RAM is written during a scroll; send 2E first".to_owned()
        });
    }

    /// Takes a byte with D/C low, and returns the command that it completes.
    pub(super) fn gather(&mut self, byte: MarkedByte, checker: &mut Checker) -> Option<Command> {
        self.end_pixels(byte, checker);
        let command = match self.pending.take() {
            Some(mut command) => {
                command.push(byte.value);
                command
            }
            None if self.locked && byte.value != LOCK => {
                report_locked(byte, checker);
                return None;
            }
            None => {
                self.check_opcode(byte, checker);
                self.opcode_at = byte.at;
                Command::new(byte.value)
            }
        };
        self.pending = (command.owed() > 0).then_some(command);
        if self.pending.is_some() {
            return None;
        }
        self.check_lone_clear(&command, checker);
        Some(command)
    }

    /// Digilent's manual long gave 25 as the command that stops scrolling, and drivers carry that on.
    fn check_lone_clear(&mut self, command: &Command, checker: &mut Checker) {
        if command.is_lone_clear() {
            let message = format!(
                "25 (clear window) takes the four bytes after it as its corners, here in {}; it \
                 seems to stand alone where 2E (stop scrolling) was meant. Change that 25 to 2E",
                hex(command.bytes())
            );
            checker.report(&LONE_CLEAR, self.opcode_at, || message.clone());
            self.lone_clear.get_or_insert(Suspect {
                rule: &LONE_CLEAR,
                at: self.opcode_at,
                message,
            });
        }
    }

    fn end_pixels(&mut self, byte: MarkedByte, checker: &mut Checker) {
        let part = self.writer.interrupt();
        if !part.is_empty() && self.in_cut_pixels {
            checker.report(&CUT_START, byte.at, || {
                "the capture seems to begin inside a pixel, so the colours up to the first command are out of step"
                    .to_owned()
            });
        } else if !part.is_empty() {
            let needed = self.settings.remap.format().bytes();
            checker.report(&PARTIAL_PIXEL, byte.at, || {
                format!(
                    "command byte {:02X} interrupts a pixel after {}; in the format that A0 set, a pixel has {needed} bytes",
                    byte.value,
                    hex(part),
                )
            });
        }
        (self.in_pixels, self.in_cut_pixels) = (false, false);
    }

    fn check_opcode(&mut self, byte: MarkedByte, checker: &mut Checker) {
        let opcode = byte.value;
        if commands::length(opcode).is_none() {
            checker.report(&UNKNOWN_OPCODE, byte.at, || {
                format!(
                    "{opcode:02X} is not an SSD1331 command; it may be meant for another chip, or be a parameter \
                     too many, or pixel data with D/C low"
                )
            });
        }
        if (commands::LINE..=commands::CLEAR_WINDOW).contains(&opcode) {
            self.check_idle(byte, checker);
        }
        let due = self
            .precharge_next
            .or(matches!(opcode, PRECHARGE_B | PRECHARGE_C).then_some(PRECHARGE_A));
        if let Some(due) = due.filter(|&due| due != opcode) {
            checker.report(&PRECHARGE_RUN, byte.at, || broken_precharge_run(&hex(&[opcode]), due));
        }
        self.precharge_next = matches!(opcode, PRECHARGE_A | PRECHARGE_B).then(|| opcode + 1);
    }

    /// `byte` opens something that writes RAM, which the last drawing command may still be doing.
    fn check_idle(&mut self, byte: MarkedByte, checker: &mut Checker) {
        if let Some((since, rule, needed)) = self.painter.busy.take() {
            checker.measure_up_to(rule, needed, &SCK, since, byte.began);
        }
    }
}

#[cold]
fn report_locked(byte: MarkedByte, checker: &mut Checker) {
    checker.report(&LOCKED, byte.at, || {
        format!("{:02X} is ignored: the chip is locked until FD 12", byte.value)
    });
}

fn broken_precharge_run(arrival: &str, due: u8) -> String {
    format!(
        "{arrival} comes where {due:02X} is due; send the pre-charge speeds as one run, 8A a 8B b 8C c"
    )
}
