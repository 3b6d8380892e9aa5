//! Which cells a module shows, and their dots (pages 8, 10 to 12, and 19 to 21).

use std::str::FromStr;

use super::chip::Chip;
use super::font::{self, Dots};
use super::memory::{CELLS, LINE, SPACE, address_of};
use super::rules::{ONE_LINE, TEXT_IN_CGRAM, UNWRITTEN_RAM};
use crate::device::{LastWrite, Suspect};
use crate::rules::Checker;
use crate::{Error, Frame, Time};

/// Each of the blinking block's two phases.
const BLINK: Time = Time::ms(379);
/// In a raw frame, one dark column and row part each cell from the next.
pub(super) const PITCH: (u32, u32) = (6, 9);
const CELL_ROWS: usize = 8;

/// A module's characters.
#[derive(Clone, Copy)]
pub(super) struct ModuleSize {
    pub(super) columns: u8,
    pub(super) rows: u8,
}

impl FromStr for ModuleSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers =
            text.split_once(['x', 'X']).map(|(across, down)| (across.parse(), down.parse()));
        match numbers {
            Some(
                (Ok(columns @ 8..=40), Ok(rows @ (1 | 2))) | (Ok(columns @ 8..=20), Ok(rows @ 4)),
            ) => Ok(Self { columns, rows }),
            _ => Err(Error::Input(format!(
                "size cannot be {text:?}; write COLUMNSxROWS, such as 16x2 or 20x4: 8 to 40 \
                 columns on one row or two, or 8 to 20 on four"
            ))),
        }
    }
}

/// A chip behind a module's glass.
pub(super) struct Glass<'a> {
    pub(super) chip: &'a Chip,
    pub(super) size: ModuleSize,
}

impl Glass<'_> {
    /// The DDRAM cell at a place. `None` on a row that one-line mode does not drive.
    fn cell(&self, column: u8, row: u8) -> Option<u8> {
        // The third and fourth rows continue the first two.
        let along = row / 2 * self.size.columns + column + self.chip.shift;
        if self.chip.memory.two_lines {
            Some(row % 2 * LINE + along % LINE)
        } else {
            row.is_multiple_of(2).then_some(along % CELLS)
        }
    }

    fn places(&self) -> impl Iterator<Item = (u8, u8)> + use<> {
        let ModuleSize { columns, rows } = self.size;
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    }

    /// `None` if it is unknown.
    fn code(&self, column: u8, row: u8) -> Option<u8> {
        self.cell(column, row).map_or(Some(SPACE), |cell| self.chip.memory.ddram[usize::from(cell)])
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let character = |column, row| {
            self.code(column, row).map_or(char::REPLACEMENT_CHARACTER, font::character)
        };
        let line = |row| (0..self.size.columns).map(|column| character(column, row)).collect();
        (0..self.size.rows).map(line).collect()
    }

    pub(super) fn cursor(&self) -> Option<(u8, u8)> {
        self.places().find(|&(column, row)| self.cell(column, row) == Some(self.chip.memory.cell()))
    }

    pub(super) fn shows_block(&self, now: Time) -> bool {
        let phase = |since: Time| (now - since).as_ps() / BLINK.as_ps();
        self.chip.blinking_since.is_some_and(|since| phase(since).is_multiple_of(2))
    }

    fn font_rows(&self) -> usize {
        if self.chip.tall_font { 11 } else { CELL_ROWS }
    }

    fn first_user_row(&self, code: u8) -> usize {
        8 * usize::from(if self.chip.tall_font { code & 6 } else { code & 7 })
    }

    /// The CGRAM bytes of a code, if it is a user character.
    fn user_rows(&self, code: u8) -> Option<&[Option<u8>]> {
        (code < 0x10)
            .then(|| &self.chip.memory.cgram[self.first_user_row(code)..][..self.font_rows()])
    }

    /// A cell's character, with the cursor over it.
    fn dots(&self, cell: u8, now: Time) -> Dots {
        let code = self.chip.memory.ddram[usize::from(cell)].unwrap_or(SPACE);
        let mut dots = match self.user_rows(code) {
            Some(rows) => std::array::from_fn(|row| rows.get(row).copied().flatten().unwrap_or(0)),
            None => font::dots(code),
        };
        let has_cursor = cell == self.chip.memory.cell();
        if has_cursor && self.shows_block(now) {
            dots.fill(0x1F);
        } else if has_cursor && self.chip.underline {
            dots[self.font_rows() - 1] = 0x1F;
        }
        dots
    }

    pub(super) fn frame(&self, now: Time) -> Frame {
        let ModuleSize { columns, rows } = self.size;
        let mut frame = Frame::new(u32::from(columns) * PITCH.0 - 1, u32::from(rows) * PITCH.1 - 1);
        for (column, row) in self.places().filter(|_| self.chip.on) {
            // The tall font's last three rows use the lines that otherwise drive the row below.
            let (cell, first) = match self.cell(column, row) {
                Some(cell) => (Some(cell), 0),
                None => (self.cell(column, row - 1), CELL_ROWS),
            };
            let dots = cell.map(|cell| self.dots(cell, now)).unwrap_or_default();
            let (left, top) = (u32::from(column) * PITCH.0, u32::from(row) * PITCH.1);
            for (y, bits) in (top..).zip(dots[first..self.font_rows()].iter().take(CELL_ROWS)) {
                for x in (0..5).filter(|x| bits << x & 0x10 != 0) {
                    frame.set_pixel(left + x, y, [255; 3]);
                }
            }
        }
        frame
    }

    /// The last write to the cell at a place.
    pub(super) fn last_write(&self, column: usize, row: usize) -> Option<LastWrite> {
        let (column, row) = self.places().find(|&(x, y)| (x.into(), y.into()) == (column, row))?;
        let (chip, cell) = (self.chip, self.cell(column, row)?);
        let Some(at) =
            chip.cell_written_at[usize::from(cell)].filter(|&at| Some(at) > chip.cleared_at)
        else {
            return Some(LastWrite { at: chip.cleared_at?, command: "01 (clear)".to_owned() });
        };
        let address = if chip.memory.two_lines { address_of(cell) } else { cell };
        let code = self.code(column, row)?;
        Some(LastWrite { at, command: format!("a write of {code:02X} to DDRAM {address:02X}") })
    }

    /// The same for a dot of the raw frame, or the write to its row of a user character if that is later.
    pub(super) fn last_write_of_dot(&self, x: u32, y: u32) -> Option<LastWrite> {
        let (column, row) = (x / PITCH.0, y / PITCH.1);
        let of_cell = self.last_write(column as usize, row as usize)?;
        let code = self.code(column as u8, row as u8).filter(|&code| code < 0x10);
        let of_row = code.filter(|_| y % PITCH.1 < CELL_ROWS as u32).and_then(|code| {
            let address = self.first_user_row(code) + (y % PITCH.1) as usize;
            let at = self.chip.row_written_at[address].filter(|&at| at > of_cell.at)?;
            Some(LastWrite { at, command: format!("a write to CGRAM {address:02X}") })
        });
        of_row.or(Some(of_cell))
    }

    /// Why what a place shows is not known.
    fn doubt(&self, column: u8, row: u8) -> Option<&'static str> {
        match self.code(column, row) {
            None => Some("text from before the input"),
            Some(code) => (self.user_rows(code)?.contains(&None))
                .then_some("a user character that is not wholly defined"),
        }
    }

    pub(super) fn conclude(&self, now: Time, checker: &mut Checker) {
        if !self.chip.on {
            return;
        }
        if let Some(Suspect { rule, at, message }) = self.text_in_cgram() {
            checker.report(rule, at, || message);
        }
        let mut doubts =
            self.places().filter_map(|(column, row)| Some((column, row, self.doubt(column, row)?)));
        if let Some((column, row, what)) = doubts.next() {
            checker.report(&UNWRITTEN_RAM, now, || {
                format!(
                    "column {column} of row {row} shows {what}, which is drawn blank; unknown \
                     cells in all: {}",
                    doubts.count() + 1
                )
            });
        }
        if !self.chip.memory.two_lines && self.size.rows > 1 {
            checker.report(&ONE_LINE, now, || {
                "the second row is not driven; set N in the function set, as in 28 or 38".to_owned()
            });
        }
    }

    fn shows_text(&self) -> bool {
        self.places().any(|(column, row)| is_text(self.code(column, row)))
    }

    /// The finding on an empty glass whose text has gone to CGRAM.
    pub(super) fn text_in_cgram(&self) -> Option<Suspect> {
        let (at, code) = self.chip.spilled_text.filter(|_| !self.shows_text())?;
        let message = format!(
            "text, from '{}' on, goes to CGRAM past the character being defined, and the glass \
             stays empty; set a DDRAM address (80) after defining a character",
            font::character(code)
        );
        Some(Suspect { rule: &TEXT_IN_CGRAM, at, message })
    }

    /// Why a display that is on shows no dot.
    pub(super) fn why_empty(&self) -> &'static str {
        let memory = &self.chip.memory;
        if self.shows_text() {
            "it shows only user characters that have no dots; define them in CGRAM (40)"
        } else if memory.ddram.into_iter().any(is_text) {
            "the text is in cells that are not shown; check the address, the display shift, the \
             function set's N and --option size"
        } else if memory.in_cgram {
            "CGRAM is addressed, so writes go there; set a DDRAM address (80) before text"
        } else if memory.ddram.contains(&None) {
            "no text has been written since the input began"
        } else {
            "every character is a space; text needs RS high"
        }
    }
}

fn is_text(code: Option<u8>) -> bool {
    code.is_some_and(|code| font::character(code) != ' ')
}
