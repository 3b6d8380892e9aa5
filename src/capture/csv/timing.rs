//! When each row happened, and at what rate the rows were sampled.

use super::evidence::FirstRows;
use super::scale::{period, scale};
use super::stamp::{Notation, Stamp};
use super::time_column::TimeColumn;
use crate::capture::caveat::Caveat;
use crate::capture::fault::{Outcome, damaged};
use crate::capture::options::Options;
use crate::capture::timebase::{agreed_rate, nearest_sample, too_late};
use crate::pins::{Frequency, Time};

/// The rates that logic analysers offer, in units of 100 Hz, slowest first.
const USUAL_RATES: [u64; 31] = [
    1_000, 2_000, 2_500, 5_000, 10_000, 15_625, 20_000, 25_000, 30_000, 31_250, 40_000, 50_000,
    60_000, 62_500, 80_000, 100_000, 120_000, 125_000, 160_000, 200_000, 240_000, 250_000, 400_000,
    480_000, 500_000, 1_000_000, 1_250_000, 2_000_000, 2_500_000, 4_000_000, 5_000_000,
];
/// Fewer rows may sit on a grid by chance.
const ROWS_TO_INFER: usize = 16;
/// Exports round their times to this.
const ROUNDING: Time = Time::ns(1);

/// The instants at which an analyser took its samples.
#[derive(Clone, Copy)]
struct Grid {
    rate: Frequency,
    /// The time of one of them.
    anchor: Time,
}

impl Grid {
    /// The grid that `times` lie on, if they lie on one at this `rate`. An export of part of a capture
    /// begins and ends where the user put the markers, so the first and the last need not.
    fn through(times: &[Time], rate: Frequency) -> Option<Self> {
        let inner = times.get(1..times.len().saturating_sub(1))?;
        let mut grids = times.iter().take(2).map(|&anchor| Self { rate, anchor });
        grids.find(|grid| inner.iter().all(|&time| grid.sample_at(time).is_some()))
    }

    /// The sample that `time` was rounded from.
    fn sample_at(self, time: Time) -> Option<Time> {
        let sample = self.anchor + nearest_sample(time - self.anchor, self.rate);
        let is_round = self.rate.period().as_ps().is_multiple_of(ROUNDING.as_ps());
        let slack = if is_round {
            // After an hour, a float no longer holds every picosecond.
            Time::ps(time.as_ps() >> 50)
        } else {
            // Any time at all lies within a nanosecond of a fine enough grid.
            ROUNDING.min(self.rate.period() / 5)
        };
        (time >= self.anchor && sample.max(time) - sample.min(time) <= slack).then_some(sample)
    }

    fn sample_after(self, time: Time) -> Time {
        let count = ((time - self.anchor).as_ps() as f64 / period(self.rate)).ceil();
        self.anchor + self.rate.cycles(count as u64)
    }
}

pub(super) struct Timing {
    /// `None` when times are exact.
    grid: Option<Grid>,
    is_inferred: bool,
    /// A row lay off the inferred grid, which only the last may.
    has_strayed: bool,
    /// Picoseconds for each unit of the time column.
    scale: f64,
    /// The number that stands for time zero.
    origin: Stamp,
}

impl Timing {
    /// Works out the unit and the rate from the first `rows`, and adds what it assumes to `caveats`.
    pub fn new(
        rows: &FirstRows,
        column: Option<&TimeColumn>,
        options: &Options,
        caveats: &mut Vec<Caveat>,
    ) -> Outcome<Self> {
        let header = rows.header;
        let rate = agreed_rate(header.rate, options.sample_rate)?;
        // A time that is damaged or out of range is reported when its row is read, with the line.
        let stamps: Vec<_> = rows.iter().map_while(|row| column?.stamp(header, row).ok()).collect();
        let (scale, caveat) = scale(header, column, &stamps, rate, options.time_unit)?;
        caveats.extend(caveat);

        let first = stamps.first().copied().unwrap_or_default();
        // Before the trigger, times are negative. A Unix time lies far beyond the limit.
        let is_in_range = (0.0..Time::MAX.as_ps() as f64).contains(&(first.as_f64() * scale));
        let has_no_zero =
            column.is_some_and(|column| column.notation == Notation::Clock || column.numbers_rows);
        let origin = if is_in_range && !has_no_zero { Stamp::default() } else { first };
        let mut timing = Self { grid: None, is_inferred: false, has_strayed: false, scale, origin };

        let times: Vec<_> =
            stamps.into_iter().map_while(|stamp| timing.written(stamp).ok()).collect();
        if let Some(rate) = rate {
            let from_first = Grid { rate, anchor: times.first().copied().unwrap_or_default() };
            timing.grid = Some(Grid::through(&times, rate).unwrap_or(from_first));
        } else if let Some(column) = column {
            timing.grid = infer(rows, column.index, &times);
            timing.is_inferred = timing.grid.is_some();
            caveats.push(Caveat::assumed(match timing.rate() {
                Some(rate) => format!(
                    "the times look sampled at {rate}; if that is wrong, give --sample-rate"
                ),
                None => {
                    "the times are taken as exact; if an analyser sampled them, give --sample-rate"
                        .to_owned()
                }
            }));
        }
        Ok(timing)
    }

    /// `None` when times are exact.
    pub fn rate(&self) -> Option<Frequency> {
        self.grid.map(|grid| grid.rate)
    }

    /// The time of the next row, whose time column holds `stamp`.
    pub fn time(&mut self, stamp: Stamp) -> Outcome<Time> {
        let time = self.written(stamp)?;
        let Some(grid) = self.grid else { return Ok(time) };
        if self.has_strayed {
            return Err(damaged!(
                "the rows so far look sampled at {}, but the one before this does not; \
                 give the true rate with --sample-rate",
                grid.rate
            ));
        }
        match grid.sample_at(time) {
            Some(sample) => Ok(sample),
            None if self.is_inferred && time > grid.anchor => {
                self.has_strayed = true;
                Ok(grid.sample_after(time))
            }
            None => Ok(time),
        }
    }

    fn written(&self, stamp: Stamp) -> Outcome<Time> {
        match (stamp.since(self.origin) * self.scale).round() {
            ..0.0 => Err(damaged!("time runs backwards, to {}", stamp.as_f64())),
            ps if ps < u64::MAX as f64 => Ok(Time::ps(ps as u64)),
            _ => Err(too_late()),
        }
    }
}

/// The slowest usual grid that `rows`, at these `times`, lie on, if they also look sampled on it.
fn infer(rows: &FirstRows, time_column: usize, times: &[Time]) -> Option<Grid> {
    if times.len() < ROWS_TO_INFER {
        return None;
    }
    let grid =
        USUAL_RATES.into_iter().find_map(|rate| Grid::through(times, Frequency::hz(100 * rate)))?;
    let inner = &times[1..times.len() - 1];
    let sample =
        |&time: &Time| ((time - inner[0]).as_ps() as f64 / period(grid.rate)).round() as u64;
    rows.look_sampled(time_column, inner.iter().map(sample)).then_some(grid)
}
