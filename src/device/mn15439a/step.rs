//! One latched step, and the light that it gives.

use super::outputs::{COLUMNS, FULL_LEVEL, Outputs, ROWS};
use crate::Time;

pub(super) const GCP_PULSES: usize = 6;

/// The whole of a step's lit time. A multiple of 72, so that the shares below and their halves are exact.
const WHOLE: u32 = 72 << 10;
/// The share of the lit time for which each level glows (MN14440A sheet 6).
const SHARES: [u32; 8] =
    [0, WHOLE / 9, WHOLE / 6, WHOLE / 4, WHOLE / 3, WHOLE / 2, WHOLE / 4 * 3, WHOLE];

/// The level whose share is nearest; the brighter of two, so that a faint ghost shows.
fn nearest_level(share: u32) -> u8 {
    SHARES.windows(2).filter(|pair| share >= (pair[0] + pair[1]).div_ceil(2)).count() as u8
}

/// What the latches hold from one LAT rise to the next, and how long it has glowed.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) outputs: Outputs,
    /// From 1 to 52; `None` if no grid is on.
    pub(super) number: Option<usize>,
    pub(super) latched_at: Time,
    /// How long the outputs of each level have been on.
    pub(super) on_times: [Time; 8],
    /// How long BLK was high before it lit.
    pub(super) blank: Option<Time>,
}

impl Step {
    pub(super) const DARK: Self = Self {
        outputs: Outputs::OFF,
        number: None,
        latched_at: Time::ZERO,
        on_times: [Time::ZERO; 8],
        blank: None,
    };

    pub(super) fn new(outputs: Outputs, latched_at: Time) -> Self {
        Self { number: outputs.step_number(), outputs, latched_at, ..Self::DARK }
    }

    /// BLK was low for `span`, after so many GCP pulses. Level L is on from pulse 7 - L.
    pub(super) fn glow(&mut self, span: Time, pulses: usize) {
        for on_time in &mut self.on_times[usize::from(FULL_LEVEL) - pulses.min(GCP_PULSES)..] {
            *on_time += span;
        }
    }

    /// The datasheet's tp.
    pub(super) fn lit_time(&self) -> Time {
        self.on_times[usize::from(FULL_LEVEL)]
    }

    fn shares(&self) -> [u32; 8] {
        let lit = u128::from(self.lit_time().as_ps().max(1));
        self.on_times.map(|on| (u128::from(on.as_ps()) * u128::from(WHOLE) / lit) as u32)
    }

    /// The first level that this step's GCP pulses make look like another, and that other.
    pub(super) fn distorted_level(&self) -> Option<(u8, u8)> {
        (0..).zip(self.shares().map(nearest_level)).find(|(sent, shown)| sent != shown)
    }
}

/// The level of every dot, row by row, from the time for which its anode and its grid were both on.
pub(super) fn dot_levels(steps: &[Step]) -> Vec<u8> {
    let mut light = vec![0; COLUMNS * ROWS];
    for step in steps {
        let shares = step.shares();
        for x in 0..COLUMNS {
            for grid in step.outputs.grids_over(x).into_iter().filter(|&grid| grid != 0) {
                // All outputs switch off together, so two overlap for as long as the dimmer one is on.
                for y in 0..ROWS {
                    light[y * COLUMNS + x] +=
                        shares[usize::from(step.outputs.anode(x, y).min(grid))] / 2;
                }
            }
        }
    }
    light.into_iter().map(nearest_level).collect()
}
