//! Whether rows that all lie on a grid were sampled on it. The edges of an exact clock lie on one too,
//! and to take that for a sample period would excuse real faults.

use super::cells;
use super::header::Header;

/// An exact waveform seldom has a grid this much finer than its shortest pulse.
const LONG_PULSE: u64 = 4;

/// The lengths, in samples, of the pulses at one level.
#[derive(Clone, Copy, Default)]
struct Pulses {
    shortest: Option<u64>,
    /// Another lasted just one sample longer.
    jitters: bool,
}

impl Pulses {
    fn add(&mut self, length: u64) {
        match self.shortest {
            Some(shortest) if length >= shortest => self.jitters |= length - shortest == 1,
            before => *self = Self { shortest: Some(length), jitters: before == Some(length + 1) },
        }
    }
}

#[derive(Clone, Default)]
struct Column<'a> {
    cell: Option<&'a [u8]>,
    /// The sample at which it last changed.
    since: Option<u64>,
    changes: usize,
    /// The low ones and the high ones.
    pulses: [Pulses; 2],
}

impl<'a> Column<'a> {
    /// Returns whether `cell` is a change.
    fn take(&mut self, cell: &'a [u8], sample: u64) -> bool {
        let before = match self.cell.replace(cell) {
            Some(before) if before != cell => before,
            _ => return false,
        };
        if let (Some(since), Some(letter)) = (self.since.replace(sample), cells::letter(before)) {
            self.pulses[usize::from(letter == b'1')].add(sample.saturating_sub(since));
            self.changes += 1;
        }
        true
    }

    /// Sampling makes both phases of a clock vary by one sample. A pause stretches only one.
    fn jitters(&self) -> bool {
        self.pulses.iter().all(|pulses| pulses.jitters)
    }

    fn has_only_long_pulses(&self) -> bool {
        self.pulses.iter().all(|pulses| pulses.shortest.is_none_or(|length| length >= LONG_PULSE))
    }
}

/// Judges `rows`, each with the number of its point on the grid.
pub(super) fn looks_sampled<'a>(
    header: &Header,
    time_column: usize,
    rows: impl Iterator<Item = (&'a [u8], u64)>,
) -> bool {
    let mut columns = vec![Column::default(); header.names.len()];
    let (mut has_every_sample, mut unchanged_rows) = (true, 0);
    for (number, (row, sample)) in (0..).zip(rows) {
        let mut has_changed = number == 0;
        for (index, (cell, column)) in header.cells(row).zip(&mut columns).enumerate() {
            has_changed |= index != time_column && column.take(cell, sample);
        }
        has_every_sample &= sample == number;
        unchanged_rows += usize::from(!has_changed);
    }
    let Some(clock) = columns.iter().max_by_key(|column| column.changes) else { return false };
    has_every_sample && unchanged_rows > 1
        || clock.jitters()
        || clock.changes > 0 && columns.iter().all(Column::has_only_long_pulses)
}
