//! Which mode the syncs of a frame make.

use super::line::ROUNDING_PS;
use super::modes::{COMMON_MODES, Mode, RARE_MODES};
use crate::Time;

const LINES_TOLERANCE_PERCENT: u32 = 3;
/// Shares by which the line rate and the hsync pulse may be off.
const RATE_TOLERANCE: f64 = 0.05;
const HSYNC_TOLERANCE: f64 = 0.1;

/// All that a monitor can measure of a frame.
#[derive(Clone, Copy)]
pub(super) struct Syncs {
    pub(super) lines: u32,
    /// The mean line period.
    pub(super) line_ps: f64,
    /// Of a line in the middle of the frame.
    pub(super) hsync_pulse: Time,
    pub(super) vsync_pulse: Time,
    /// Whether hsync and vsync pulse high.
    pub(super) are_positive: [bool; 2],
    pub(super) sample_period: Time,
}

impl Syncs {
    pub(super) fn line_hz(&self) -> f64 {
        1e12 / self.line_ps
    }

    pub(super) fn vsync_lines(&self) -> u32 {
        (self.vsync_pulse.as_ps() as f64 / self.line_ps).round() as u32
    }

    /// Whether a frame of so many lines can be of `mode`.
    pub(super) fn has_lines_of(&self, mode: &Mode) -> bool {
        let total = mode.down.total();
        self.lines.abs_diff(total) <= total * LINES_TOLERANCE_PERCENT / 100
    }

    /// Whether an hsync pulse is as wide as that of `mode`, in pixels of the measured line.
    pub(super) fn is_hsync_of(&self, mode: &Mode, pulse: Time) -> bool {
        let wanted_ps = self.line_ps * f64::from(mode.across.sync) / f64::from(mode.across.total());
        let blur_ps = self.sample_period.as_ps() as f64 + ROUNDING_PS;
        (pulse.as_ps() as f64 - wanted_ps).abs() <= wanted_ps * HSYNC_TOLERANCE + blur_ps
    }

    /// Whether the lines are near those of `mode`, and so is the line rate times `factor`.
    fn is_near(&self, mode: &Mode, factor: f64) -> bool {
        self.has_lines_of(mode) && mode.rate_error(self.line_hz() * factor).abs() <= RATE_TOLERANCE
    }

    /// How many of the lines and the two pulses are not those of `mode`.
    fn misfits(&self, mode: &Mode) -> u32 {
        u32::from(self.lines != mode.down.total())
            + u32::from(!self.is_hsync_of(mode, self.hsync_pulse))
            + u32::from(self.vsync_lines() != mode.down.sync)
    }

    /// The modes that may be meant, each with how unlikely it is. A rare mode with one wrong figure
    /// beats only a common one with no right one.
    fn candidates(&self, most_rare_misfits: u32) -> impl Iterator<Item = (&'static Mode, u32)> {
        let common = COMMON_MODES.iter().map(|mode| (mode, 2 * self.misfits(mode)));
        let rare = RARE_MODES.iter().map(|mode| (mode, self.misfits(mode)));
        let rare = rare.filter(move |&(_, misfits)| misfits <= most_rare_misfits);
        common.chain(rare.map(|(mode, misfits)| (mode, 1 + 4 * misfits)))
    }

    /// The mode that a monitor would take the frame for.
    pub(super) fn mode(&self) -> Option<&'static Mode> {
        least(self.candidates(1).filter(|(mode, _)| self.is_near(mode, 1.0)), |mode, doubt| {
            let has_other_polarity =
                self.are_positive != [mode.across.is_positive, mode.down.is_positive];
            (doubt, self.lines_off(mode) + self.octaves_off(mode).abs(), has_other_polarity)
        })
    }

    /// Where no mode fits, the one that was most likely meant.
    pub(super) fn nearest_mode(&self) -> &'static Mode {
        let nearest = least(self.candidates(0), |mode, doubt| {
            let (octaves, total) = (self.octaves_off(mode), mode.down.total());
            if self.lines == total {
                // Only the clock is wrong, and most often that is by a power of two.
                (doubt, (octaves - octaves.round()).abs())
            } else if [0.25, 0.5, 2.0, 4.0].iter().any(|&factor| self.is_near(mode, factor)) {
                (10, self.lines_off(mode))
            } else if self.lines.abs_diff(total) == 1 {
                (11, octaves.abs())
            } else {
                (12, self.lines_off(mode) + octaves.abs())
            }
        });
        nearest.unwrap_or(&COMMON_MODES[0])
    }

    fn octaves_off(&self, mode: &Mode) -> f64 {
        (self.line_hz() / mode.line_hz()).log2()
    }

    /// In octaves too.
    fn lines_off(&self, mode: &Mode) -> f64 {
        (f64::from(self.lines) / f64::from(mode.down.total())).log2().abs()
    }
}

/// The first of `candidates` with the least `distance`.
fn least<Distance: PartialOrd>(
    candidates: impl Iterator<Item = (&'static Mode, u32)>,
    distance: impl Fn(&Mode, u32) -> Distance,
) -> Option<&'static Mode> {
    let measured = candidates.map(|(mode, doubt)| (distance(mode, doubt), mode));
    Some(measured.reduce(|best, next| if next.0 < best.0 { next } else { best })?.1)
}
