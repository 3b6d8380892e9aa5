//! The first byte of a frame (pages 3 and 4).

use std::fmt;

use super::rules;
use crate::Time;
use crate::rules::Checker;

const CLASS: u8 = 0b1100_0000;
const DATA_CLASS: u8 = 0b0100_0000;
const DISPLAY_CLASS: u8 = 0b1000_0000;
const ADDRESS_CLASS: u8 = 0b1100_0000;
const UNUSED: u8 = 0b0011_0000;

const DATA_TEST: u8 = 0b1000;
const DATA_FIXED: u8 = 0b0100;
const DATA_READ: u8 = 0b0010;
const DATA_FORBIDDEN: u8 = 0b0001;

const DISPLAY_ON: u8 = 0b1000;
const DISPLAY_BRIGHTNESS: u8 = 0b0111;

/// What a data command chooses. It lasts until the next one (page 10).
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DataMode {
    pub(super) read: bool,
    pub(super) fixed_address: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Command {
    Data(DataMode),
    Display {
        on: bool,
        brightness: u8,
    },
    Address(u8),
    /// The chip ignores the whole frame.
    Invalid,
}

impl Command {
    /// Decodes the defined bits of `byte`, and reports the others.
    pub(super) fn decode(byte: u8, at: Time, checker: &mut Checker) -> Self {
        let set = |bits: u8| byte & bits != 0;
        let mut report = |rule, what: &str| {
            checker
                .report(rule, at, || format!("command {byte:02X} {what}{}", bit_order_hint(byte)));
        };
        match byte & CLASS {
            DATA_CLASS => {
                if set(DATA_TEST) {
                    report(&rules::TEST_MODE, "sets bit 3, the factory test mode");
                }
                if set(UNUSED | DATA_FORBIDDEN) {
                    report(
                        &rules::RESERVED_BITS,
                        "is a data command, whose bits 5, 4 and 0 must be 0",
                    );
                }
                Self::Data(DataMode { read: set(DATA_READ), fixed_address: set(DATA_FIXED) })
            }
            DISPLAY_CLASS => {
                if set(UNUSED) {
                    report(
                        &rules::RESERVED_BITS,
                        "is a display command, whose bits 5 and 4 must be 0",
                    );
                }
                Self::Display { on: set(DISPLAY_ON), brightness: byte & DISPLAY_BRIGHTNESS }
            }
            ADDRESS_CLASS if set(UNUSED) => {
                report(&rules::BAD_ADDRESS, "is past the last address, CF, so its data is dropped");
                Self::Invalid
            }
            ADDRESS_CLASS => Self::Address(byte & !CLASS),
            _ => {
                report(&rules::UNDEFINED_COMMAND, "does not exist, so its frame is ignored");
                Self::Invalid
            }
        }
    }
}

fn bit_order_hint(byte: u8) -> String {
    match byte.reverse_bits() {
        meant @ (0x40 | 0x44 | 0x88..=0x8F | 0xC0) => {
            format!("; if {meant:02X} was meant, send the least significant bit first")
        }
        _ => String::new(),
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Data(DataMode { read: true, .. }) => f.write_str("read mode"),
            Self::Data(DataMode { fixed_address: true, .. }) => {
                f.write_str("write mode, fixed address")
            }
            Self::Data(_) => f.write_str("write mode, auto-increment"),
            Self::Display { on, brightness } => {
                write!(f, "display {}, brightness {brightness}", if on { "on" } else { "off" })
            }
            Self::Address(address) => write!(f, "address {address:02X}"),
            Self::Invalid => f.write_str("not a valid command"),
        }
    }
}
