//! The registers that decide how RAM is shown, and how brightly and how often (datasheet p18-47).

use crate::Time;

/// The oscillator at each step of B3, read off figure 28 (p46).
const OSCILLATOR_KHZ: [u64; 16] =
    [465, 475, 495, 510, 530, 545, 570, 590, 625, 650, 685, 715, 760, 790, 845, 885];

/// A0 bits 7 and 6: 256 colours, and 65k colours in formats 1 and 2.
#[derive(Clone, Copy)]
pub(super) enum Format {
    OneByte = 1,
    TwoBytes = 2,
    ThreeBytes = 3,
}

impl Format {
    pub(super) fn bytes(self) -> usize {
        self as usize
    }
}

/// The parameter of A0.
#[derive(Clone, Copy)]
pub(super) struct Remap(pub(super) u8);

impl Remap {
    pub(super) const VERTICAL_INCREMENT: u8 = 1 << 0;
    pub(super) const REVERSE_COLUMNS: u8 = 1 << 1;
    pub(super) const SWAP_RED_AND_BLUE: u8 = 1 << 2;
    pub(super) const SWAP_COM_HALVES: u8 = 1 << 3;
    pub(super) const REVERSE_SCAN: u8 = 1 << 4;
    pub(super) const SPLIT_ODD_EVEN: u8 = 1 << 5;

    pub(super) fn has(self, bit: u8) -> bool {
        self.0 & bit != 0
    }

    /// The bits of which the datasheet does not say whether they act on writing or on scanning.
    pub(super) fn segment_bits(self) -> u8 {
        self.0 & (Self::REVERSE_COLUMNS | Self::SWAP_RED_AND_BLUE)
    }

    pub(super) fn format(self) -> Format {
        match self.0 >> 6 {
            0 => Format::OneByte,
            1 => Format::TwoBytes,
            _ => Format::ThreeBytes,
        }
    }
}

/// A4 to A7.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum DisplayMode {
    Normal,
    AllOn,
    AllOff,
    Inverse,
}

/// AE, AC and AF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DisplaySwitch {
    Off,
    Dim,
    On,
}

/// The pulse widths of gray levels 1, 3, 5 ... 63, in display clocks.
#[derive(Clone, Copy)]
pub(super) struct GrayTable(pub(super) [u8; 32]);

impl GrayTable {
    pub(super) const WIDEST: u8 = 125;

    pub(super) fn linear() -> Self {
        Self(std::array::from_fn(|index| 4 * index as u8 + 1))
    }

    /// An even level lies midway between its neighbours.
    pub(super) fn width(&self, level: u8) -> u8 {
        let level = usize::from(level);
        if level == 0 { 0 } else { self.0[(level - 1) / 2].midpoint(self.0[level / 2]) }
    }
}

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) display: DisplaySwitch,
    pub(super) mode: DisplayMode,
    pub(super) remap: Remap,
    pub(super) start_line: u8,
    pub(super) offset: u8,
    /// The multiplex ratio: how many rows are scanned.
    pub(super) rows: u8,
    /// Red, green, blue: the output pins C, B, A.
    pub(super) contrast: [u8; 3],
    pub(super) dim_contrast: Option<[u8; 3]>,
    pub(super) master_current: u8,
    pub(super) gray: GrayTable,
    pub(super) phase_lengths: u8,
    pub(super) clock: u8,
    pub(super) external_supply: bool,
}

impl Settings {
    pub(super) fn after_reset() -> Self {
        Self {
            display: DisplaySwitch::Off,
            mode: DisplayMode::Normal,
            remap: Remap(0x40),
            start_line: 0,
            offset: 0,
            rows: 64,
            contrast: [0x80; 3],
            dim_contrast: None,
            master_current: 0x0F,
            gray: GrayTable::linear(),
            phase_lengths: 0x74,
            clock: 0xD0,
            external_supply: false,
        }
    }

    /// As Digilent's start-up leaves them: on, upright, RGB565, and balanced for this panel's white.
    pub(super) fn usual() -> Self {
        Self {
            display: DisplaySwitch::On,
            remap: Remap(0x72),
            contrast: [0x7D, 0x50, 0x91],
            master_current: 0x06,
            phase_lengths: 0x31,
            clock: 0xF0,
            external_supply: true,
            ..Self::after_reset()
        }
    }

    pub(super) fn is_on(&self) -> bool {
        self.display != DisplaySwitch::Off
    }

    pub(super) fn contrast_in_use(&self) -> [u8; 3] {
        if self.display == DisplaySwitch::Dim {
            self.dim_contrast.unwrap_or_default()
        } else {
            self.contrast
        }
    }

    /// The segment current of red, green and blue, in 1/256 of the reference current (p23).
    pub(super) fn currents(&self) -> [u16; 3] {
        self.contrast_in_use()
            .map(|contrast| u16::from(contrast) * u16::from(self.master_current + 1))
    }

    /// One scan of the panel (p18). Never zero, as both phases last a clock or more.
    pub(super) fn frame_period(&self) -> Time {
        let row_clocks =
            (self.phase_lengths & 0x0F) + (self.phase_lengths >> 4) + self.gray.width(63);
        let divider = (self.clock & 0x0F) + 1;
        let clocks = u64::from(divider) * u64::from(row_clocks) * u64::from(self.rows);
        Time::ms(clocks) / OSCILLATOR_KHZ[usize::from(self.clock >> 4)]
    }
}
