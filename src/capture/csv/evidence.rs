//! Whether rows that all lie on a grid were sampled on it. The edges of an exact clock lie on one too,
//! and to take that for a sample period would excuse real faults.

use super::cells;
use super::header::Header;

/// An exact waveform seldom has a grid this much finer than its shortest pulse.
const LONG_PULSE: u32 = 4;

#[derive(Clone, Default)]
struct Column<'a> {
    cell: Option<&'a [u8]>,
    /// The sample at which it last changed.
    since: Option<u64>,
    changes: usize,
    /// For low and for high pulses: bit n is set if one lasted n samples.
    lengths: [u64; 2],
}

impl<'a> Column<'a> {
    /// Returns whether `cell` is a change.
    fn take(&mut self, cell: &'a [u8], sample: u64) -> bool {
        let Some(before) = self.cell.replace(cell).filter(|&before| before != cell) else {
            return false;
        };
        if let (Some(since), Some(letter)) = (self.since.replace(sample), cells::letter(before)) {
            self.lengths[usize::from(letter == b'1')] |= 1 << sample.saturating_sub(since).min(63);
            self.changes += 1;
        }
        true
    }

    /// Sampling makes both phases of a clock vary by one sample. A pause stretches only one.
    fn jitters(&self) -> bool {
        self.lengths
            .iter()
            .all(|&lengths| lengths != 0 && lengths >> lengths.trailing_zeros() & 0b10 != 0)
    }

    fn shortest(&self) -> u32 {
        (self.lengths[0] | self.lengths[1]).trailing_zeros()
    }
}

/// Judges `rows`, each with the number of its point on the grid.
pub(super) fn looks_sampled<'a>(
    header: &Header,
    rows: impl Iterator<Item = (&'a [u8], u64)>,
) -> bool {
    let mut columns = vec![Column::default(); header.names.len()];
    let (mut has_every_sample, mut unchanged_rows) = (true, 0);
    for (number, (row, sample)) in (0..).zip(rows) {
        let mut has_changed = number == 0;
        for (index, (cell, column)) in header.cells(row).zip(&mut columns).enumerate() {
            has_changed |= !header.is_time(index) && column.take(cell, sample);
        }
        has_every_sample &= sample == number;
        unchanged_rows += usize::from(!has_changed);
    }
    let Some(clock) = columns.iter().max_by_key(|column| column.changes) else { return false };
    // A list of changes may end with one row that changes nothing.
    has_every_sample && unchanged_rows > 1
        || clock.jitters()
        || clock.changes > 0 && columns.iter().all(|column| column.shortest() >= LONG_PULSE)
}
