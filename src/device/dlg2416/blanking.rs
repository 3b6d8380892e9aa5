//! The BL pin: off, flashing, or dimmed by its duty cycle.

use super::pins::BL;
use super::rules::DIMMING_RATE;
use crate::pins::{Edges, Time};
use crate::rules::Checker;

/// Slower than this, 50 Hz, a person sees flashing and not dimming.
const LONGEST_DIMMING_PERIOD: Time = Time::ms(20);

#[derive(Clone, Default)]
pub(super) struct Blanking {
    low: bool,
    pub(super) was_ever_high: bool,
    /// The last five edges, the latest first: two whole periods.
    edges: [Option<Time>; 5],
}

impl Blanking {
    /// BL moved, or the input began.
    pub(super) fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.low = !edges.is_high(&BL);
        // An unknown level counts as high only for want of better.
        self.was_ever_high |= edges.now.value(&BL) == Some(1);
        if !edges.rose(&BL) && !edges.fell(&BL) {
            return;
        }
        self.edges.rotate_right(1);
        self.edges[0] = Some(edges.at);
        // Two periods alike tell dimming from a blank around each update.
        if let [Some(now), _, Some(middle), _, Some(first)] = self.edges {
            let (period, previous) = (now - middle, middle - first);
            let regular =
                period.max(previous) - period.min(previous) <= period / 8 + checker.sample_period();
            if !self.low && regular && period <= LONGEST_DIMMING_PERIOD {
                checker.measure(&DIMMING_RATE, &BL, Some(middle), now);
            }
        }
    }

    /// From 0 to 1: the share of the time for which BL is high while it dims, and otherwise its level.
    pub(super) fn brightness(&self, now: Time) -> f64 {
        if let [Some(last), Some(middle), Some(first), ..] = self.edges {
            let period = last - first;
            if period <= LONGEST_DIMMING_PERIOD && now - last < period {
                let high = if self.low { last - middle } else { middle - first };
                return high.as_secs_f64() / period.as_secs_f64();
            }
        }
        if self.low { 0.0 } else { 1.0 }
    }
}
