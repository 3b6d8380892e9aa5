//! A first look at each column, by which its kind is told.

use super::cells;
use super::header::Header;

const MOST_CELLS: usize = 1024;

#[derive(Clone, Default)]
pub(super) struct ColumnSurvey<'a> {
    /// The column's first cells, less those that repeat the one above.
    pub cells: Vec<&'a [u8]>,
    /// Over how many rows they are spread.
    pub rows: usize,
}

impl<'a> ColumnSurvey<'a> {
    /// One for each column, from the rows among `lines`.
    pub fn of_columns(header: &Header, lines: &'a [u8]) -> Vec<Self> {
        let mut columns = vec![Self::default(); header.names.len()];
        for row in header.rows(lines) {
            for (cell, column) in header.cells(row).zip(&mut columns) {
                if column.cells.len() < MOST_CELLS {
                    column.rows += 1;
                    if column.cells.last() != Some(&cell) {
                        column.cells.push(cell);
                    }
                }
            }
            if columns.iter().all(|column| column.cells.len() == MOST_CELLS) {
                break;
            }
        }
        columns
    }

    /// Whether every cell is a level such as 0 or 1.
    pub fn holds_only_levels(&self) -> bool {
        self.cells.iter().all(|cell| cells::letter(cell).is_some())
    }
}
