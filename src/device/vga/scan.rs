//! One whole frame: its lines, their measure, and the mode that they make.

use std::ops::RangeInclusive;

use super::line::{Lines, ROUNDING_PS, ScanLine};
use super::modes::Mode;
use super::recognition::Syncs;
use super::sync::Period;
use crate::Time;

/// More than the glitches of a reset can make.
const FEWEST_LINES: usize = 16;

pub(super) struct WholeFrame {
    pub(super) vsync: Period,
    /// From line 0. The last is unfinished if vsync comes in the second half of a line.
    pub(super) lines: Vec<ScanLine>,
    /// How many of `lines` are whole; at least one.
    whole_count: usize,
    /// Its lines also count those that were too many to keep, or had no pulse.
    pub(super) syncs: Syncs,
    /// The shortest line period and the longest.
    pub(super) line_periods: RangeInclusive<Time>,
    pub(super) mode: Option<&'static Mode>,
    /// That mode, or else the one that was most likely meant.
    pub(super) nearest: &'static Mode,
}

impl WholeFrame {
    /// The frame that has just ended; `None` if it has no whole line. `follows_frame` says that the
    /// line in which it begins belongs to a whole frame too.
    pub(super) fn new(
        vsync: Period,
        recent: &Lines,
        follows_frame: bool,
        sample_period: Time,
    ) -> Option<Self> {
        let mut lines: Vec<ScanLine> =
            recent.whole.iter().filter(|line| line.hsync.end > vsync.start).cloned().collect();
        // Line 0 starts at the hsync pulse that is nearest to the vsync pulse.
        let opening = lines.first()?.hsync;
        let line_before = vsync.start - opening.start > opening.length() / 2;
        if line_before {
            lines.remove(0);
        }
        let (first_start, whole_count) = (lines.first()?.hsync.start, lines.len());
        let unfinished = recent.unfinished(vsync.end)?;
        let span = unfinished.hsync.start - first_start;
        let line_ps = span.as_ps().max(1) as f64 / whole_count as f64;

        let next_starts = lines.iter().skip(1).chain([&unfinished]).map(|line| line.hsync.start);
        let periods = lines.iter().zip(next_starts).map(|(line, next)| next - line.hsync.start);
        let periods = periods.chain((line_before && follows_frame).then(|| opening.length()));
        let (shortest, longest) = periods.fold((Time::MAX, Time::ZERO), |(least, most), period| {
            (least.min(period), most.max(period))
        });
        // A wait at either end of the frame is part of a line that is at least as long.
        let (lead, tail) = (first_start - vsync.start, unfinished.hsync.length());
        let line_periods = shortest..=longest.max(lead).max(tail);

        let in_lines = |time: Time| (time.as_ps() as f64 / line_ps - 0.5).ceil() as u32;
        let line_count =
            (whole_count as u32).saturating_add(in_lines(lead)).saturating_add(in_lines(tail));
        if in_lines(tail) > 0 {
            lines.push(unfinished);
        }
        let hsync = lines[whole_count / 2].hsync;
        let syncs = Syncs {
            lines: line_count,
            line_ps,
            hsync_pulse: hsync.pulse(),
            vsync_pulse: vsync.pulse(),
            are_positive: [hsync.is_positive, vsync.is_positive],
            sample_period,
        };
        let mode = syncs.mode();
        let nearest = mode.unwrap_or_else(|| syncs.nearest_mode());
        Some(Self { vsync, lines, whole_count, syncs, line_periods, mode, nearest })
    }

    /// Whether its lines are those of the nearest mode, so that it can be drawn even at a wrong rate.
    pub(super) fn has_picture(&self) -> bool {
        self.syncs.has_lines_of(self.nearest)
    }

    pub(super) fn whole_lines(&self) -> &[ScanLine] {
        &self.lines[..self.whole_count]
    }

    pub(super) fn refresh_hz(&self) -> f64 {
        self.syncs.line_hz() / f64::from(self.syncs.lines)
    }

    /// From the measured line. The mode's own clock would drift by 5 pixels a line at 25.000 MHz.
    pub(super) fn pixel_ps(&self) -> f64 {
        self.syncs.line_ps / f64::from(self.nearest.across.total())
    }

    /// Whether two line periods are more than a pixel apart, even allowing for sampling.
    pub(super) fn differ(&self, one: Time, other: Time) -> bool {
        let difference = one.max(other) - one.min(other) - self.syncs.sample_period;
        difference.as_ps() as f64 > self.pixel_ps() + ROUNDING_PS
    }

    /// Whether hsync was not running evenly as the frame began, as when a reset holds both syncs.
    pub(super) fn begins_unevenly(&self) -> bool {
        let (first, last) = (self.lines[0].hsync, self.lines[self.whole_count - 1].hsync);
        let second_start = self.lines.get(1).map_or(first.end, |line| line.hsync.start);
        let pulse_holds_line = first.end <= self.vsync.pulse_end;
        self.whole_count < FEWEST_LINES
            || first.start - self.vsync.start > last.length() / 2
            || self.differ(second_start - first.start, last.length())
            || !pulse_holds_line && self.mode.is_none()
    }

    /// `525 lines at 31.469 kHz, 59.94 Hz`.
    pub(super) fn describe(&self) -> String {
        let (lines, line_khz) = (self.syncs.lines, self.syncs.line_hz() / 1e3);
        format!("{lines} lines at {line_khz:.3} kHz, {:.2} Hz", self.refresh_hz())
    }
}
