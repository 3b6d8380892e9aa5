//! The memories and how they are addressed (pages 10 to 18 and 52).

use std::fmt;

use crate::Time;
use crate::device::LastWrite;

pub(super) const ROWS: u8 = 28;

const LAST_ROW: u8 = ROWS - 1;
/// In gray and fade RAM the ROW is in these bits of the address, and the COM above them.
const ROW_BITS: u8 = 0x1F;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ram {
    Gray,
    Binary,
    Fade,
    Ucom,
    Useg,
    /// The binary memory, under the name that it has in gray mode (page 1).
    Mask,
}

impl Ram {
    /// The gray and fade address of a dot.
    pub(super) fn dot_address(com: u8, row: u8) -> u8 {
        com << 5 | row
    }

    pub(super) fn last_address(self, coms: u8) -> u8 {
        match self {
            Self::Gray | Self::Fade => Self::dot_address(coms - 1, LAST_ROW),
            Self::Ucom => 7,
            Self::Binary | Self::Useg | Self::Mask => LAST_ROW,
        }
    }

    /// How many addresses there are.
    pub(super) fn size(self, coms: u8) -> usize {
        (0..=self.last_address(coms)).filter(|address| address & ROW_BITS <= LAST_ROW).count()
    }

    /// The address that `byte` names, if it exists.
    pub(super) fn start_address(self, byte: u8, coms: u8) -> Option<u8> {
        let address = match self {
            Self::Ucom => byte & 0x07,
            Self::Useg => byte & ROW_BITS,
            _ => byte,
        };
        (address <= self.last_address(coms) && address & ROW_BITS <= LAST_ROW).then_some(address)
    }

    /// After ROW27 comes the next COM, so a whole gray frame is 224 bytes (the example on page 45).
    #[inline]
    pub(super) fn next_address(self, address: u8, coms: u8) -> u8 {
        if address >= self.last_address(coms) {
            0
        } else if address & ROW_BITS == LAST_ROW {
            (address | ROW_BITS) + 1
        } else {
            address + 1
        }
    }

    fn kept_bits(self) -> u8 {
        match self {
            Self::Gray => 0x3F,
            Self::Fade => 0x2F,
            Self::Useg => ROW_BITS,
            Self::Binary | Self::Ucom | Self::Mask => 0xFF,
        }
    }

    fn bank(self) -> usize {
        (if self == Self::Mask { Self::Binary } else { self }) as usize
    }
}

impl fmt::Display for Ram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gray => "gray RAM",
            Self::Binary => "binary RAM",
            Self::Fade => "fade RAM",
            Self::Ucom => "UCOM RAM",
            Self::Useg => "USEG RAM",
            Self::Mask => "mask RAM",
        })
    }
}

/// A byte that was never written, and so is random.
#[derive(Clone, Copy)]
pub(super) struct Unwritten {
    pub(super) ram: Ram,
    pub(super) address: u8,
}

/// All five memories. No reset clears them.
#[derive(Clone)]
pub(super) struct Memories {
    banks: [[Option<u8>; 256]; 5],
    /// When each address of the two display memories, gray and binary, was last written.
    written_at: [[Time; 256]; 2],
}

impl Memories {
    pub(super) const UNWRITTEN: Self =
        Self { banks: [[None; 256]; 5], written_at: [[Time::ZERO; 256]; 2] };

    #[inline]
    pub(super) fn write(&mut self, ram: Ram, address: u8, byte: u8, at: Time) {
        self.banks[ram.bank()][usize::from(address)] = Some(byte & ram.kept_bits());
        if let Some(times) = self.written_at.get_mut(ram.bank()) {
            times[usize::from(address)] = at;
        }
    }

    /// Of the byte of a display memory that holds a dot.
    pub(super) fn last_write(&self, ram: Ram, com: u8, row: u8) -> Option<LastWrite> {
        let address = if ram == Ram::Gray { Ram::dot_address(com, row) } else { row };
        let byte = self.read(ram, address).ok()?;
        let command = format!("data {byte:02X} for address {address:02X} of the {ram}");
        Some(LastWrite { at: self.written_at[ram.bank()][usize::from(address)], command })
    }

    pub(super) fn read(&self, ram: Ram, address: u8) -> Result<u8, Unwritten> {
        self.banks[ram.bank()][usize::from(address)].ok_or(Unwritten { ram, address })
    }

    /// One bit of a memory whose bytes have COM0 in bit 7.
    pub(super) fn com_bit(&self, ram: Ram, address: u8, com: u8) -> Result<bool, Unwritten> {
        Ok(self.read(ram, address)? & 0x80 >> com != 0)
    }
}
