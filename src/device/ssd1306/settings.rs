//! The registers that decide how RAM reaches the glass (pages 28 to 32, and 36 to 42).

use super::ram::ROWS;
use crate::{Frequency, Time};

/// The typical rate at the reset setting (page 49). The datasheet gives no figure for the others.
const OSCILLATOR: Frequency = Frequency::khz(370);

/// The two usual panels, each 128 dots wide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PanelSize {
    Rows64,
    Rows32,
}

impl PanelSize {
    pub(super) fn rows(self) -> u8 {
        match self {
            Self::Rows64 => 64,
            Self::Rows32 => 32,
        }
    }

    /// The row of the glass, from the top, that a COM pin is wired to.
    fn row_of(self, pin: u8) -> Option<u8> {
        match (self, pin) {
            (Self::Rows64, ..32) => Some(63 - 2 * pin),
            (Self::Rows64, _) => Some(62 - 2 * (pin - 32)),
            (Self::Rows32, ..32) => Some(31 - pin),
            (Self::Rows32, _) => None,
        }
    }
}

/// What is fixed on a module.
#[derive(Clone, Copy)]
pub(super) struct Variant {
    pub(super) size: PanelSize,
    /// The panel has a VCC of its own, and needs no charge pump.
    pub(super) has_external_supply: bool,
}

impl Variant {
    pub(super) const USUAL: Self = Self { size: PanelSize::Rows64, has_external_supply: false };
}

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) on: bool,
    pub(super) pump: bool,
    pub(super) contrast: u8,
    pub(super) all_lit: bool,
    pub(super) inverse: bool,
    pub(super) columns_backwards: bool,
    pub(super) rows_backwards: bool,
    /// How many rows are scanned.
    pub(super) rows: u8,
    pub(super) start_line: u8,
    pub(super) offset: u8,
    pub(super) alternating_pins: bool,
    pub(super) swapped_halves: bool,
    pub(super) divider: u8,
    /// The two pre-charge phases together, in clocks.
    pub(super) precharge: u8,
}

impl Settings {
    pub(super) const AFTER_RESET: Self = Self {
        on: false,
        pump: false,
        contrast: 0x7F,
        all_lit: false,
        inverse: false,
        columns_backwards: false,
        rows_backwards: false,
        rows: ROWS,
        start_line: 0,
        offset: 0,
        alternating_pins: true,
        swapped_halves: false,
        divider: 1,
        precharge: 4,
    };

    /// What drivers leave behind: on, and upright.
    pub(super) fn usual(size: PanelSize) -> Self {
        Self {
            on: true,
            pump: true,
            columns_backwards: true,
            rows_backwards: true,
            rows: size.rows(),
            alternating_pins: size == PanelSize::Rows64,
            ..Self::AFTER_RESET
        }
    }

    /// Whether the rows come out in order on a panel of this size, and none is lost.
    pub(super) fn suits(&self, size: PanelSize) -> bool {
        self.alternating_pins == Self::usual(size).alternating_pins
            && !self.swapped_halves
            && self.rows <= size.rows()
            && (size, self.rows) != (PanelSize::Rows64, PanelSize::Rows32.rows())
    }

    pub(super) fn frame_period(&self) -> Time {
        let clocks_per_row = u64::from(self.precharge) + 50;
        OSCILLATOR.cycles(u64::from(self.divider) * clocks_per_row * u64::from(self.rows))
    }

    /// The row of the glass that lights in step `scanned` of the scan.
    pub(super) fn glass_row(&self, scanned: u8, size: PanelSize) -> Option<u8> {
        let line = if self.rows_backwards {
            self.rows - 1 - scanned + self.offset
        } else {
            scanned + ROWS - self.offset
        } % ROWS;
        let pin = if self.alternating_pins { line / 2 + 32 * (line % 2) } else { line };
        size.row_of(if self.swapped_halves { pin ^ 32 } else { pin })
    }
}
