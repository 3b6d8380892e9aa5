//! The limits between one edge and another, and the levels that an edge must find on the other pins.

use super::pins::{BLK, CLK, DATA, GCP, LAT, PINS};
use super::rules::*;
use crate::bus::{Clock, ClockTimer};
use crate::pins::{Edges, Pin, Time};
use crate::rules::Checker;

const CLOCK: Clock = Clock { pin: CLK, period: &CLK_PERIOD, low: &CLK_LOW, high: &CLK_HIGH };

/// When each pin last moved.
#[derive(Clone, Default)]
pub(super) struct EdgeTimer {
    clock: ClockTimer,
    data_moved: Option<(Time, &'static Pin)>,
    holding_since: Option<Time>,
    lat_rose: Option<Time>,
    lat_fell: Option<Time>,
    gcp_rose: Option<Time>,
    gcp_fell: Option<Time>,
    blk_moved: Option<Time>,
    blk_fell: Option<Time>,
    /// The LAT rise that BLK has not fallen after yet.
    blanked_latch: Option<Time>,
}

impl EdgeTimer {
    /// Edges of one instant are taken in the order in which a limit between them measures zero.
    #[inline(always)]
    pub(super) fn check(&mut self, edges: &Edges, strobed: bool, checker: &mut Checker) {
        let at = edges.at;
        if edges.fell(&LAT) {
            checker.measure(&LAT_WIDTH, &LAT, self.lat_rose, at);
            self.lat_fell = Some(at);
        }
        if edges.rose(&CLK) {
            self.clk_rises(edges, checker);
        }
        if edges.changed(&DATA) {
            let line = moved_line(edges);
            checker.measure(&DATA_HOLD, line, self.holding_since.take(), at);
            self.data_moved = Some((at, line));
        }
        if strobed {
            self.strobes_move(edges, checker);
        }
        if edges.fell(&CLK) {
            self.clock.fall(&CLOCK, at, checker);
            checker.measure(&BLK_BEFORE_CLK, &BLK, self.blk_moved.take(), at);
            checker.measure(&GCP_BEFORE_CLK, &GCP, self.gcp_fell.take(), at);
        }
    }

    #[inline(always)]
    fn clk_rises(&mut self, edges: &Edges, checker: &mut Checker) {
        let at = edges.at;
        self.clock.rise(&CLOCK, at, checker);
        checker.measure(&LAT_HOLD, &LAT, self.lat_fell.take(), at);
        // Data that moves with the edge has neither set-up nor hold.
        let moved =
            if edges.changed(&DATA) { Some((at, moved_line(edges))) } else { self.data_moved };
        if let Some((since, line)) = moved {
            checker.measure(&DATA_SETUP, line, Some(since), at);
        }
        if edges.is_high(&LAT) && !edges.rose(&LAT) {
            checker.report(&CLK_IN_LATCH, at, || {
                "CLK rises while LAT is high; end the LAT pulse first".into()
            });
        }
        self.holding_since = Some(at);
    }

    #[inline(never)]
    fn strobes_move(&mut self, edges: &Edges, checker: &mut Checker) {
        let at = edges.at;
        if edges.rose(&LAT) {
            checker.measure(&LAT_SETUP, &LAT, self.clock.rose_at(), at);
            check_clk_rests(edges, "LAT rises", checker);
            (self.lat_rose, self.blanked_latch) = (Some(at), Some(at));
        }
        if edges.rose(&GCP) {
            self.gcp_rose = Some(at);
        } else if edges.fell(&GCP) {
            checker.measure(&GCP_WIDTH, &GCP, self.gcp_rose, at);
            checker.measure(&GCP_AFTER_CLK, &GCP, self.clock.rose_at(), at);
            check_clk_rests(edges, "GCP falls", checker);
            self.gcp_fell = Some(at);
        }
        if edges.rose(&BLK) || edges.fell(&BLK) {
            checker.measure(&BLK_AFTER_CLK, &BLK, self.clock.rose_at(), at);
            check_clk_rests(edges, "BLK changes", checker);
            self.blk_moved = Some(at);
        }
        if edges.rose(&BLK) {
            checker.measure(&LIT_TIME, &BLK, self.blk_fell, at);
        } else if edges.fell(&BLK) {
            checker.measure(&BLANK_AFTER_LATCH, &BLK, self.blanked_latch.take(), at);
            self.blk_fell = Some(at);
        }
        if (edges.rose(&LAT) || edges.fell(&BLK)) && edges.is_high(&LAT) && !edges.is_high(&BLK) {
            checker.report(&LATCH_WHILE_LIT, at, || {
                "LAT is high while BLK is low; raise BLK, pulse LAT, then lower BLK".into()
            });
        }
    }
}

/// The first of S1, S2 and S3 that moved.
#[inline]
fn moved_line(edges: &Edges) -> &'static Pin {
    &PINS[edges.now.differences(edges.before).trailing_zeros().min(2) as usize]
}

/// A CLK edge in the same instant is left to the timing limits, which allow for the sample period.
fn check_clk_rests(edges: &Edges, event: &str, checker: &mut Checker) {
    if !edges.is_high(&CLK) && !edges.fell(&CLK) {
        checker.report(&CLK_IDLE, edges.at, || {
            format!("{event} while CLK is low; CLK must rest high")
        });
    }
}
