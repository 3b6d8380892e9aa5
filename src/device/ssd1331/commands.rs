//! The command set (datasheet p28-33), and the gathering of a command's bytes.

use std::fmt;

use super::ram::{COLUMNS, ROWS};
use crate::bus::hex;

/// The longest command: B8 and its table.
pub(super) const LONGEST: usize = 33;

macro_rules! opcodes {
    ($($id:ident = $opcode:literal, $parameters:literal, $name:literal;)*) => {
        $(pub(super) const $id: u8 = $opcode;)*

        /// A known opcode's count of parameter bytes, and its name.
        fn look_up(opcode: u8) -> Option<(usize, &'static str)> {
            match opcode {
                $($id => Some(($parameters, $name)),)*
                _ => None,
            }
        }
    };
}

opcodes! {
    COLUMN_WINDOW = 0x15, 2, "column window";
    LINE = 0x21, 7, "line";
    RECTANGLE = 0x22, 10, "rectangle";
    COPY = 0x23, 6, "copy";
    DIM_WINDOW = 0x24, 4, "dim window";
    CLEAR_WINDOW = 0x25, 4, "clear window";
    FILL_MODE = 0x26, 1, "fill and copy mode";
    SCROLL_SET_UP = 0x27, 5, "scroll set-up";
    SCROLL_STOP = 0x2E, 0, "stop scrolling";
    SCROLL_START = 0x2F, 0, "start scrolling";
    ROW_WINDOW = 0x75, 2, "row window";
    CONTRAST_A = 0x81, 1, "contrast A, blue";
    CONTRAST_B = 0x82, 1, "contrast B, green";
    CONTRAST_C = 0x83, 1, "contrast C, red";
    MASTER_CURRENT = 0x87, 1, "master current";
    PRECHARGE_A = 0x8A, 1, "pre-charge speed A";
    PRECHARGE_B = 0x8B, 1, "pre-charge speed B";
    PRECHARGE_C = 0x8C, 1, "pre-charge speed C";
    REMAP = 0xA0, 1, "remap and colour depth";
    START_LINE = 0xA1, 1, "start line";
    DISPLAY_OFFSET = 0xA2, 1, "display offset";
    SHOW_RAM = 0xA4, 0, "show RAM";
    ALL_ON = 0xA5, 0, "all pixels on";
    ALL_OFF = 0xA6, 0, "all pixels off";
    INVERSE = 0xA7, 0, "inverse";
    MULTIPLEX = 0xA8, 1, "multiplex ratio";
    DIM_SETTINGS = 0xAB, 5, "dim-mode settings";
    DISPLAY_DIM = 0xAC, 0, "display on, dim";
    MASTER_CONFIGURATION = 0xAD, 1, "master configuration";
    DISPLAY_OFF = 0xAE, 0, "display off";
    DISPLAY_ON = 0xAF, 0, "display on";
    POWER_SAVE = 0xB0, 1, "power save";
    PHASE_LENGTHS = 0xB1, 1, "phase lengths";
    CLOCK = 0xB3, 1, "clock";
    GRAY_TABLE = 0xB8, 32, "gray table";
    LINEAR_GRAY = 0xB9, 0, "linear gray table";
    PRECHARGE_VOLTAGE = 0xBB, 1, "pre-charge voltage";
    NO_OP_BC = 0xBC, 0, "no-op";
    NO_OP_BD = 0xBD, 0, "no-op";
    VCOMH = 0xBE, 1, "VCOMH";
    NO_OP_E3 = 0xE3, 0, "no-op";
    LOCK = 0xFD, 1, "lock";
}

/// How many bytes a command has, its opcode included; `None` if the opcode is unknown.
pub(super) fn length(opcode: u8) -> Option<usize> {
    look_up(opcode).map(|(parameters, _)| 1 + parameters)
}

/// Whether `bytes` open with known commands. `may_run_over` lets even the first command have its parameters in a later frame.
pub(super) fn reads_as_commands(mut bytes: &[u8], mut may_run_over: bool) -> bool {
    /// So many in a row are no accident.
    const CONVINCING: usize = 3;
    for _ in 0..CONVINCING {
        let Some(&opcode) = bytes.first() else { break };
        let Some(length) = length(opcode) else { return false };
        let Some(rest) = bytes.get(length..) else { return may_run_over };
        (bytes, may_run_over) = (rest, true);
    }
    true
}

/// An opcode and as many of its parameters as have arrived. Prints as `A0 72 (remap and colour depth)`.
#[derive(Clone, Copy)]
pub(super) struct Command {
    bytes: [u8; LONGEST],
    received: usize,
}

impl Command {
    pub(super) fn new(opcode: u8) -> Self {
        Self { bytes: [opcode; LONGEST], received: 1 }
    }

    /// Only while [`Self::owed`] is not zero.
    pub(super) fn push(&mut self, parameter: u8) {
        self.bytes[self.received] = parameter;
        self.received += 1;
    }

    pub(super) fn owed(&self) -> usize {
        length(self.opcode()).unwrap_or(1) - self.received
    }

    /// Whether it is a 25 that was meant to stand alone: its parameters make no window, but do make commands.
    pub(super) fn is_lone_clear(&self) -> bool {
        let [CLEAR_WINDOW, ref rest @ ..] = *self.bytes() else { return false };
        let is_window =
            matches!(*rest, [c1, r1, c2 @ ..COLUMNS, r2 @ ..ROWS] if c1 <= c2 && r1 <= r2);
        !is_window && reads_as_commands(rest, true)
    }

    pub(super) fn opcode(&self) -> u8 {
        self.bytes[0]
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.received]
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = look_up(self.opcode()).map_or("unknown", |(_, name)| name);
        write!(f, "{} ({name})", hex(self.bytes()))
    }
}
