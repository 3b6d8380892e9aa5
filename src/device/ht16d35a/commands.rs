//! The first byte of a frame (pages 19 to 21).

use std::fmt;

use super::ram::Ram;
use super::registers::Register;

#[derive(Clone, Copy)]
pub(super) enum Command {
    Set(Register),
    Write(Ram),
    Read(Ram),
    ReadFlags,
    ReadRegisters,
    SoftReset,
    Undefined,
}

impl Command {
    /// `display` is the RAM that the present mode shows.
    pub(super) fn decode(opcode: u8, display: Ram) -> Self {
        match opcode {
            0x20 => Self::Set(Register::Scroll),
            0x21 => Self::Set(Register::ScrollSpeed),
            0x31 => Self::Set(Register::BinaryGray),
            0x32 => Self::Set(Register::ComCount),
            0x33 => Self::Set(Register::Blink),
            0x34 => Self::Set(Register::Cascade),
            0x35 => Self::Set(Register::System),
            0x36 => Self::Set(Register::Current),
            0x37 => Self::Set(Register::Brightness),
            0x38 => Self::Set(Register::Mode),
            0x41 => Self::Set(Register::ComEnable),
            0x42 => Self::Set(Register::RowEnable),
            0x43 => Self::Set(Register::DirectPins),
            0x44 => Self::Set(Register::Pwm27),
            0x45 => Self::Set(Register::Pwm26),
            0x46 => Self::Set(Register::Pwm25),
            0x47 => Self::Set(Register::Pwm24),
            0x70 => Self::ReadFlags,
            0x71 => Self::ReadRegisters,
            0x80 => Self::Write(display),
            0x81 => Self::Read(display),
            0x82 => Self::Write(Ram::Fade),
            0x83 => Self::Read(Ram::Fade),
            0x84 => Self::Write(Ram::Ucom),
            0x85 => Self::Read(Ram::Ucom),
            0x86 => Self::Write(Ram::Useg),
            0x87 => Self::Read(Ram::Useg),
            0x88 => Self::Write(Ram::Mask),
            0x89 => Self::Read(Ram::Mask),
            0xCC => Self::SoftReset,
            _ => Self::Undefined,
        }
    }

    /// How many bytes must follow the opcode: parameters, or an address.
    pub(super) fn parameters(self) -> usize {
        match self {
            Self::Set(register) => register.bytes(),
            Self::Write(_) | Self::Read(_) => 1,
            _ => 0,
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set(register) => f.write_str(register.name()),
            Self::Write(ram) => write!(f, "write {ram}"),
            Self::Read(ram) => write!(f, "read {ram}"),
            Self::ReadFlags => f.write_str("read flags"),
            Self::ReadRegisters => f.write_str("read registers"),
            Self::SoftReset => f.write_str("soft reset"),
            Self::Undefined => f.write_str("undefined"),
        }
    }
}
