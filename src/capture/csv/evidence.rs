//! Whether rows that all lie on a grid were sampled on it. The edges of an exact clock lie on one too,
//! and to take that for a sample period would excuse real faults.

use std::collections::BTreeMap;

use super::cells;
use super::header::Header;

/// An exact waveform seldom has a grid this much finer than its shortest pulse.
const LONG_PULSE: u64 = 4;

/// How many pulses at one level had each length, in samples.
#[derive(Clone, Default)]
struct Pulses(BTreeMap<u64, usize>);

impl Pulses {
    fn add(&mut self, length: u64) {
        *self.0.entry(length).or_default() += 1;
    }

    fn shortest(&self) -> Option<u64> {
        self.0.keys().next().copied()
    }

    /// Whether the commonest length is missed by one sample again and again. Once may be the very fault.
    fn jitter(&self) -> bool {
        let Some((&usual, _)) = self.0.iter().max_by_key(|(_, count)| **count) else {
            return false;
        };
        let near = [usual.wrapping_sub(1), usual.wrapping_add(1)];
        near.iter().filter_map(|length| self.0.get(length)).sum::<usize>() > 1
    }
}

#[derive(Clone, Default)]
struct ColumnEvidence<'a> {
    cell: Option<&'a [u8]>,
    /// The sample at which it last changed.
    since: Option<u64>,
    changes: usize,
    /// The low ones and the high ones.
    pulses: [Pulses; 2],
}

impl<'a> ColumnEvidence<'a> {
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
        self.pulses.iter().all(Pulses::jitter)
    }

    fn has_only_long_pulses(&self) -> bool {
        self.pulses.iter().all(|pulses| pulses.shortest().is_none_or(|length| length >= LONG_PULSE))
    }
}

/// The rows at the start of a table, by which the whole is judged.
pub(super) struct FirstRows<'a> {
    pub header: &'a Header,
    pub lines: &'a [u8],
    /// The columns whose pulses count. A channel with nothing on it picks up spikes.
    pub pins: Vec<usize>,
}

impl<'a> FirstRows<'a> {
    pub fn iter(&self) -> impl Iterator<Item = &'a [u8]> {
        self.header.rows(self.lines)
    }

    /// `samples` holds each row's point on the grid, from the second row on.
    pub fn look_sampled(&self, time_column: usize, samples: impl Iterator<Item = u64>) -> bool {
        let mut columns = vec![ColumnEvidence::default(); self.header.names.len()];
        let (mut has_every_sample, mut unchanged_rows) = (true, 0);
        for (number, (row, sample)) in (0..).zip(self.iter().skip(1).zip(samples)) {
            let mut has_changed = number == 0;
            for (index, (cell, column)) in self.header.cells(row).zip(&mut columns).enumerate() {
                has_changed |= index != time_column && column.take(cell, sample);
            }
            has_every_sample &= sample == number;
            unchanged_rows += usize::from(!has_changed);
        }
        let mut pins = self.pins.iter().map(|&index| &columns[index]);
        let Some(clock) = pins.clone().max_by_key(|column| column.changes) else { return false };
        has_every_sample && unchanged_rows > 1
            || clock.jitters()
            || clock.changes > 0 && pins.all(ColumnEvidence::has_only_long_pulses)
    }
}
