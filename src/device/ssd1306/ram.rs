//! The 128 x 64 bits of RAM, and the pointer that data bytes move through it (pages 25, 34 and 35).

use crate::bus::Excerpt;

pub(super) const COLUMNS: u8 = 128;
pub(super) const ROWS: u8 = 64;
const PAGES: u8 = ROWS / 8;
/// The columns of an SH1106 that lie left of its panel.
pub(super) const SH1106_MARGIN: u8 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    NeverWritten,
    Written,
    /// A scroll has moved it and stopped.
    Stale,
}

/// Eight rows of one column. Bit 0 is the top one.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) bits: u8,
    pub(super) origin: Origin,
    /// The column that it was written to, before any scroll.
    pub(super) column: u8,
}

/// By page, and then by the number of the segment pin.
pub(super) type Ram = [[Cell; COLUMNS as usize]; PAGES as usize];

pub(super) const UNWRITTEN: Ram =
    [[Cell { bits: 0, origin: Origin::NeverWritten, column: 0 }; COLUMNS as usize]; PAGES as usize];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Addressing {
    Horizontal,
    Vertical,
    Page,
}

/// A position among the columns or the pages, and its window.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) at: u8,
    first: u8,
    pub(super) last: u8,
    length: u8,
}

impl Axis {
    const fn whole(length: u8) -> Self {
        Self { at: 0, first: 0, last: length - 1, length }
    }

    /// Takes the parameters of 21 or 22, whose upper bits do not count. False if they are reversed.
    pub(super) fn set_window(&mut self, first: u8, last: u8) -> bool {
        let (first, last) = (first % self.length, last % self.length);
        if first <= last {
            (self.at, self.first, self.last) = (first, first, last);
        }
        first <= last
    }

    /// Steps on, or back to the window's start from `last`. Returns whether it went back.
    fn step_up_to(&mut self, last: u8) -> bool {
        let wraps = self.at == last;
        self.at = if wraps { self.first } else { (self.at + 1) & (self.length - 1) };
        wraps
    }

    fn step(&mut self) -> bool {
        self.step_up_to(self.last)
    }
}

/// Where the next data byte goes.
#[derive(Clone, Copy)]
pub(super) struct Pointer {
    pub(super) addressing: Addressing,
    pub(super) column: Axis,
    pub(super) page: Axis,
    /// The last byte filled a page in page mode.
    pub(super) has_wrapped: bool,
}

impl Pointer {
    pub(super) const AFTER_RESET: Self = Self {
        addressing: Addressing::Page,
        column: Axis::whole(COLUMNS),
        page: Axis::whole(PAGES),
        has_wrapped: false,
    };

    #[inline]
    pub(super) fn step(&mut self) {
        let (inner, outer) = match self.addressing {
            Addressing::Horizontal => (&mut self.column, &mut self.page),
            Addressing::Vertical => (&mut self.page, &mut self.column),
            Addressing::Page => {
                self.has_wrapped = self.column.step_up_to(COLUMNS - 1);
                return;
            }
        };
        if inner.step() {
            outer.step();
        }
    }
}

/// The latest data bytes with no command among them, and what they found.
#[derive(Clone)]
pub(super) struct DataRun {
    pub(super) ram: Ram,
    pub(super) pointer: Pointer,
    pub(super) bytes: Excerpt<1024>,
}

impl DataRun {
    /// Its page, as a mask, if it fills the middle 128 of an SH1106's 132 columns.
    pub(super) fn sh1106_page(&self) -> u8 {
        let fits =
            self.pointer.column.at == SH1106_MARGIN && self.bytes.count() == usize::from(COLUMNS);
        u8::from(fits) << self.pointer.page.at
    }
}
