//! The command set (pages 28 to 32), and the gathering of a command's bytes.

use std::fmt;

use crate::bus::hex;

/// An opcode's count of parameter bytes, and its name.
fn look_up(opcode: u8) -> (usize, &'static str) {
    match opcode {
        0x00..=0x0F => (0, "column, low nibble"),
        0x10..=0x1F => (0, "column, high nibble"),
        0x20 => (1, "addressing mode"),
        0x21 => (2, "column window"),
        0x22 => (2, "page window"),
        0x26 => (6, "set up a scroll right"),
        0x27 => (6, "set up a scroll left"),
        0x29 => (5, "set up a scroll up and right"),
        0x2A => (5, "set up a scroll up and left"),
        0x2E => (0, "stop scrolling"),
        0x2F => (0, "start scrolling"),
        0x40..=0x7F => (0, "start line"),
        0x81 => (1, "contrast"),
        0x8D => (1, "charge pump"),
        0xA0 => (0, "columns forwards"),
        0xA1 => (0, "columns backwards"),
        0xA3 => (2, "vertical scroll area"),
        0xA4 => (0, "show RAM"),
        0xA5 => (0, "all dots on"),
        0xA6 => (0, "normal"),
        0xA7 => (0, "inverse"),
        0xA8 => (1, "multiplex ratio"),
        0xAE => (0, "display off"),
        0xAF => (0, "display on"),
        0xB0..=0xB7 => (0, "page"),
        0xC0 => (0, "rows forwards"),
        0xC8 => (0, "rows backwards"),
        0xD3 => (1, "display offset"),
        0xD5 => (1, "clock"),
        0xD9 => (1, "pre-charge phases"),
        0xDA => (1, "COM pins"),
        0xDB => (1, "VCOMH"),
        0xE3 => (0, "no-op"),
        // Not in revision 1.1, but drivers send them, each with a parameter.
        0x23 => (1, "fade and blink"),
        0xAD => (1, "current reference"),
        0xD6 => (1, "zoom"),
        _ => (0, "unknown"),
    }
}

/// An opcode and as many of its parameters as have arrived. Prints as `81 7F (contrast)`.
#[derive(Clone, Copy)]
pub(super) struct Command {
    bytes: [u8; 7],
    received: usize,
}

impl Command {
    pub(super) fn new(opcode: u8) -> Self {
        Self { bytes: [opcode; 7], received: 1 }
    }

    /// Only while [`Self::owed`] is not zero.
    pub(super) fn followed_by(mut self, parameter: u8) -> Self {
        self.bytes[self.received] = parameter;
        self.received += 1;
        self
    }

    /// How many parameters are still to come.
    pub(super) fn owed(&self) -> usize {
        look_up(self.bytes[0]).0 + 1 - self.received
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.received]
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", hex(self.bytes()), look_up(self.bytes[0]).1)
    }
}
