//! The display RAM, which remembers how each pixel came to be there.

use std::ops::Range;
use std::sync::Arc;

use super::settings::Remap;
use crate::Time;

pub(super) const COLUMNS: u8 = 96;
pub(super) const ROWS: u8 = 64;

/// Sixteen bits of RAM: channels C, B and A in 5, 6 and 5 bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Rgb565(pub(super) u16);

impl Rgb565 {
    pub(super) const BLACK: Self = Self(0);
    pub(super) const WHITE: Self = Self(u16::MAX);

    /// From the gray levels of C, B and A, as drawing commands and the three-byte format give them.
    pub(super) fn from_levels(levels: [u8; 3]) -> Self {
        let level = |channel: usize| u16::from(levels[channel] & 0x3F);
        Self(level(0) >> 1 << 11 | level(1) << 5 | level(2) >> 1)
    }

    /// The gray levels of C, B and A, 0 to 63. The 5-bit channels have only the even ones (p21).
    pub(super) fn levels(self) -> [u8; 3] {
        let level = |bits: u16| bits as u8 & 0x3F;
        [level(self.0 >> 11 << 1), level(self.0 >> 5), level(self.0 << 1)]
    }

    pub(super) fn inverted(self) -> Self {
        Self(!self.0)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Origin {
    #[default]
    NeverWritten,
    /// By command 25, so black under any remap.
    Cleared,
    /// With these [`Remap::segment_bits`].
    Written(u8),
    /// Before a scroll was stopped.
    Stale,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    pub(super) colour: Rgb565,
    pub(super) origin: Origin,
    /// When it was last written, and the opcode if a drawing command did that.
    pub(super) written_at: Time,
    pub(super) drawn_by: Option<u8>,
}

impl Cell {
    pub(super) fn written(colour: Rgb565, remap: Remap) -> Self {
        Self { colour, origin: Origin::Written(remap.segment_bits()), ..Self::default() }
    }
}

type Row = [Cell; COLUMNS as usize];

#[derive(Clone, Default)]
pub(super) struct Ram {
    /// Empty until the first write, as a chip with no power is made anew at every change. Copies share the
    /// rows that neither has written since, because diagnosis copies the chip every few hundred pixels.
    rows: Vec<Arc<Row>>,
    /// How many writes have changed a cell.
    pub(super) changes: u64,
    /// What the next writes leave as `written_at` and `drawn_by`.
    pub(super) writer: (Time, Option<u8>),
}

impl Ram {
    /// `None` outside the RAM.
    #[inline]
    pub(super) fn get(&self, column: u8, row: u8) -> Option<Cell> {
        let written = self.rows.get(usize::from(row));
        (column < COLUMNS && row < ROWS)
            .then(|| written.map_or_else(Cell::default, |row| row[usize::from(column)]))
    }

    fn has_cell(&self, is_wanted: impl Fn(&Cell) -> bool) -> bool {
        self.rows.iter().any(|row| row.iter().any(&is_wanted))
    }

    pub(super) fn has_any(&self, is_wanted: impl Fn(Origin) -> bool) -> bool {
        self.rows.is_empty() && is_wanted(Origin::NeverWritten)
            || self.has_cell(|cell| is_wanted(cell.origin))
    }

    pub(super) fn is_black(&self) -> bool {
        !self.has_cell(|cell| cell.colour != Rgb565::BLACK)
    }

    /// A write outside the RAM is dropped.
    #[inline]
    pub(super) fn set(&mut self, column: u8, row: u8, cell: Cell) {
        if column < COLUMNS && row < ROWS {
            if self.rows.is_empty() {
                self.rows =
                    std::iter::repeat_n(Arc::new([Cell::default(); COLUMNS as usize]), ROWS.into())
                        .collect();
            }
            let place = &mut Arc::make_mut(&mut self.rows[usize::from(row)])[usize::from(column)];
            self.changes += u64::from((place.colour, place.origin) != (cell.colour, cell.origin));
            *place = Cell { written_at: self.writer.0, drawn_by: self.writer.1, ..cell };
        }
    }

    /// Moves `rows` towards column 0, wrapping. `by` is less than [`COLUMNS`].
    pub(super) fn rotate(&mut self, rows: Range<u8>, by: u8) {
        for row in self.rows.iter_mut().skip(rows.start.into()).take(rows.len()) {
            Arc::make_mut(row).rotate_left(by.into());
        }
    }

    pub(super) fn mark_stale(&mut self) {
        let cells = self.rows.iter_mut().flat_map(Arc::make_mut);
        for cell in cells.filter(|cell| cell.origin != Origin::NeverWritten) {
            cell.origin = Origin::Stale;
        }
    }
}
