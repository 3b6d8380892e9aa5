//! One chip's registers, and the LEDs that they light (pages 7 to 10).

use std::array;
use std::fmt;

/// The segments of Code B's 0 to 9, `-`, E, H, L, P and blank. Bits 6 to 0 are A to G.
const CODE_B: [u8; 16] = [
    0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00,
];
pub(super) const POINT: u8 = 0x80;
const FULL_INTENSITY: u8 = 15;

/// What a 16-bit word asks for, without its "don't care" bits.
#[derive(Clone, Copy)]
pub(super) enum Command {
    NoOp,
    Digit { digit: usize, byte: u8 },
    DecodeMode(u8),
    Intensity(u8),
    ScanLimit(u8),
    Run(bool),
    Test(bool),
    Undefined,
}

impl Command {
    pub(super) fn of([address, data]: [u8; 2]) -> Self {
        match address & 0xF {
            0x0 => Self::NoOp,
            address @ 0x1..=0x8 => Self::Digit { digit: usize::from(address - 1), byte: data },
            0x9 => Self::DecodeMode(data),
            0xA => Self::Intensity(data & 0xF),
            0xB => Self::ScanLimit(data & 0x7),
            0xC => Self::Run(data & 1 != 0),
            0xF => Self::Test(data & 1 != 0),
            _ => Self::Undefined,
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoOp => write!(f, "no-op"),
            Self::Digit { digit, .. } => write!(f, "digit {digit}"),
            Self::DecodeMode(0x00) => write!(f, "no decoding"),
            Self::DecodeMode(0xFF) => write!(f, "Code B for all digits"),
            Self::DecodeMode(mask) => write!(f, "Code B for digits {mask:08b}"),
            Self::Intensity(level) => write!(f, "intensity {level}"),
            Self::ScanLimit(last) => write!(f, "scan digits 0 to {last}"),
            Self::Run(true) => write!(f, "leave shutdown"),
            Self::Run(false) => write!(f, "shutdown"),
            Self::Test(true) => write!(f, "display test on"),
            Self::Test(false) => write!(f, "display test off"),
            Self::Undefined => write!(f, "undefined register"),
        }
    }
}

/// The default is the chip at power-on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Chip {
    /// As written; `None` until then.
    pub(super) digits: [Option<u8>; 8],
    /// A bit for each digit that is shown in Code B.
    pub(super) decoded: u8,
    pub(super) intensity: u8,
    /// The last digit that is shown.
    pub(super) scan_limit: u8,
    /// Not in shutdown.
    pub(super) is_running: bool,
    pub(super) is_in_test: bool,
}

impl Chip {
    /// As a driver leaves it, with no digit written yet.
    pub(super) fn initialised() -> Self {
        Self { intensity: FULL_INTENSITY, scan_limit: 7, is_running: true, ..Self::default() }
    }

    pub(super) fn obey(&mut self, command: Command) {
        match command {
            Command::Digit { digit, byte } => self.digits[digit] = Some(byte),
            Command::DecodeMode(mask) => self.decoded = mask,
            Command::Intensity(level) => self.intensity = level,
            Command::ScanLimit(last) => self.scan_limit = last,
            Command::Run(is_running) => self.is_running = is_running,
            Command::Test(is_in_test) => self.is_in_test = is_in_test,
            Command::NoOp | Command::Undefined => {}
        }
    }

    pub(super) fn is_on(&self) -> bool {
        self.is_running || self.is_in_test
    }

    /// Whether its light comes from its digit registers.
    pub(super) fn shows_digits(&self) -> bool {
        self.is_running && !self.is_in_test
    }

    pub(super) fn shows_unwritten(&self) -> bool {
        self.shows_digits() && self.scanned().contains(&None)
    }

    pub(super) fn scanned(&self) -> &[Option<u8>] {
        &self.digits[..=usize::from(self.scan_limit)]
    }

    /// What each digit lights unless the chip is shut down. Bits 7 to 0 are DP and A to G.
    pub(super) fn patterns(&self) -> [u8; 8] {
        array::from_fn(|digit| match self.scanned().get(digit) {
            _ if self.is_in_test => 0xFF,
            Some(&Some(byte)) if self.decoded >> digit & 1 != 0 => {
                byte & POINT | CODE_B[usize::from(byte & 0xF)]
            }
            Some(&Some(byte)) => byte,
            Some(None) | None => 0,
        })
    }

    /// What each digit lights.
    pub(super) fn lit(&self) -> [u8; 8] {
        if self.is_on() { self.patterns() } else { [0; 8] }
    }

    /// How bright a lit LED is, as a share of the brightest setting.
    pub(super) fn light(&self) -> f32 {
        let duty = |intensity: u8| f32::from(2 * intensity + 1);
        if self.is_in_test { 1.0 } else { duty(self.intensity) / duty(FULL_INTENSITY) }
    }
}

/// ` of chip 2`, or nothing if there is only one.
pub(super) fn of_chip(chips: &[Chip], index: usize) -> String {
    if chips.len() > 1 { format!(" of chip {index}") } else { String::new() }
}
