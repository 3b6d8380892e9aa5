//! The registers and their fields (pages 21 to 35), kept in the order in which command 71 reads them.

use super::ram::{ROWS, Ram};

pub(super) const REGISTER_BYTES: usize = 20;
/// A duty or a gain of this many 64ths is full light.
pub(super) const FULL: u8 = 64;

/// The bits that each byte keeps; the others read 0.
const KEPT_BITS: [u8; REGISTER_BYTES] = [
    0x01, 0x87, 0x83, 0x07, 0x03, 0x07, 0x7F, 0xDF, 0xB3, 0xFF, //
    0xFF, 0xFF, 0xFF, 0xFF, 0x0F, 0xFF, 0x7F, 0x7F, 0x7F, 0x7F,
];

const OSCILLATOR_ON: u8 = 0b10;
const DISPLAY_ON: u8 = 0b11;
const SCROLL_ON: u8 = 0x80;

/// A register, numbered by the place of its first byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Register {
    BinaryGray,
    ComCount,
    Blink,
    Cascade,
    System,
    Current,
    Brightness,
    Mode,
    Scroll,
    ScrollSpeed,
    ComEnable,
    RowEnable,
    DirectPins = 15,
    Pwm27,
    Pwm26,
    Pwm25,
    Pwm24,
}

impl Register {
    pub(super) fn bytes(self) -> usize {
        if self == Self::RowEnable { 4 } else { 1 }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::BinaryGray => "binary or gray",
            Self::ComCount => "COM count",
            Self::Blink => "global blink",
            Self::Cascade => "cascade",
            Self::System => "system control",
            Self::Current => "current ratio",
            Self::Brightness => "global brightness",
            Self::Mode => "mode control",
            Self::Scroll => "scroll control",
            Self::ScrollSpeed => "scroll speed",
            Self::ComEnable => "COM enable",
            Self::RowEnable => "ROW enable",
            Self::DirectPins => "direct pins",
            Self::Pwm27 => "ROW27 direct PWM",
            Self::Pwm26 => "ROW26 direct PWM",
            Self::Pwm25 => "ROW25 direct PWM",
            Self::Pwm24 => "ROW24 direct PWM",
        }
    }
}

/// What mode control can enable, by its bit.
#[derive(Clone, Copy)]
pub(super) enum Effect {
    Fade = 0x01,
    Blink = 0x02,
    Ucom = 0x04,
    Mask = 0x08,
    Useg = 0x10,
}

/// Scrolling along one axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Motion {
    pub(super) frames_per_step: u64,
    pub(super) towards_zero: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Registers(pub(super) [u8; REGISTER_BYTES]);

impl Registers {
    /// As after power-on or a soft reset (page 40).
    pub(super) const RESET: Self = {
        let mut bytes = [0; REGISTER_BYTES];
        bytes[Register::ComCount as usize] = 0x07;
        bytes[Register::Blink as usize] = 0x80;
        bytes[Register::Brightness as usize] = FULL;
        Self(bytes)
    };

    /// As drivers leave them: gray mode, every output enabled, display on.
    pub(super) fn running() -> Self {
        let mut registers = Self::RESET;
        registers.set(Register::ComEnable, 0, 0xFF);
        (0..4).for_each(|index| registers.set(Register::RowEnable, index, 0xFF));
        registers.set(Register::System, 0, DISPLAY_ON);
        registers
    }

    pub(super) fn set(&mut self, register: Register, index: usize, byte: u8) {
        let place = register as usize + index;
        self.0[place] = byte & KEPT_BITS[place];
    }

    pub(super) fn get(&self, register: Register) -> u8 {
        self.0[register as usize]
    }

    pub(super) fn display_ram(&self) -> Ram {
        if self.get(Register::BinaryGray) == 0 { Ram::Gray } else { Ram::Binary }
    }

    /// How many COMs are scanned.
    pub(super) fn coms(&self) -> u8 {
        (self.get(Register::ComCount) & 0x07) + 1
    }

    pub(super) fn oscillator_on(&self) -> bool {
        self.get(Register::System) & OSCILLATOR_ON != 0
    }

    pub(super) fn display_on(&self) -> bool {
        self.get(Register::System) == DISPLAY_ON
    }

    /// The global duty, in 64ths.
    pub(super) fn brightness(&self) -> u8 {
        self.get(Register::Brightness).min(FULL)
    }

    /// The ROW current, in 16ths.
    pub(super) fn current(&self) -> u8 {
        16 - self.get(Register::Current)
    }

    pub(super) fn has(&self, effect: Effect) -> bool {
        let applies = match effect {
            Effect::Fade | Effect::Mask => self.display_ram() == Ram::Gray,
            // SCEN alone does this, with no direction enabled (page 28, note 3).
            Effect::Ucom | Effect::Useg => self.get(Register::Scroll) & SCROLL_ON == 0,
            Effect::Blink => true,
        };
        applies && self.get(Register::Mode) & effect as u8 != 0
    }

    /// Bit n is ROWn.
    pub(super) fn enabled_rows(&self) -> u32 {
        let byte = |index: usize| u32::from(self.0[Register::RowEnable as usize + index]);
        byte(0) << 20 | byte(1) << 12 | byte(2) << 4 | byte(3)
    }

    /// The scrolling across the ROWs, and across the COMs.
    pub(super) fn motions(&self) -> [Option<Motion>; 2] {
        let (control, speeds) = (self.get(Register::Scroll), self.get(Register::ScrollSpeed));
        let motion = |enable: u8, speed: u8, towards_zero| {
            let frames_per_step = 16 * (u64::from(speed) + 1);
            (control & SCROLL_ON != 0 && control & enable != 0)
                .then_some(Motion { frames_per_step, towards_zero })
        };
        [
            motion(0x10, speeds & 0x0F, control & 0b01 != 0),
            motion(0x20, speeds >> 4, control & 0b10 == 0),
        ]
    }

    pub(super) fn scrolls(&self) -> bool {
        self.motions() != [None; 2]
    }

    /// The steady duty of `row` in 64ths, if it is a direct pin.
    pub(super) fn direct_duty(&self, row: u8) -> Option<u8> {
        // In each half of the register, the highest set bit says how many of the last ROWs it covers.
        let covers = |half: u8| u32::from(ROWS - row) <= u8::BITS - half.leading_zeros();
        let pins = self.get(Register::DirectPins);
        covers(pins & 0x0F).then(|| {
            let duty = self.0[Register::Pwm27 as usize + usize::from(ROWS - 1 - row)];
            if covers(pins >> 4) { duty.min(FULL) } else { 0 }
        })
    }
}
