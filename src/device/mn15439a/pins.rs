//! The tube's inputs. Each sources a small current, so an undriven one reads high (MN14440A sheet 2).

use crate::pins::{Edges, Pin};

pub(super) const S1: Pin =
    Pin::new("s1", 0, &["s1", "si1", "sin1", "sdi1", "din1", "data1"]).pulled_up();
pub(super) const S2: Pin =
    Pin::new("s2", 1, &["s2", "si2", "sin2", "sdi2", "din2", "data2"]).pulled_up();
pub(super) const S3: Pin =
    Pin::new("s3", 2, &["s3", "si3", "sin3", "sdi3", "din3", "data3"]).pulled_up();
pub(super) const CLK: Pin =
    Pin::new("clk", 3, &["vfdclk", "sclk", "sck", "clk", "clock"]).idle_high().pulled_up();
pub(super) const LAT: Pin = Pin::new("lat", 4, &["lat", "latch", "le", "load"]).pulled_up();
pub(super) const BLK: Pin =
    Pin::new("blk", 5, &["blk", "bk", "blank", "blanking"]).idle_high().pulled_up();
pub(super) const GCP: Pin = Pin::new("gcp", 6, &["gcp", "gclk", "pwm"]).pulled_up().may_rest();

/// S3, S2 and S1 read as one number, which is an output's level.
pub(super) const DATA: Pin = Pin::new("s1 to s3", 0, &[]).bus(3, &[]);

pub(super) static PINS: [Pin; 7] =
    Pin::of_display(&["vfd", "mn15439a"], [S1, S2, S3, CLK, LAT, BLK, GCP]);

/// Whether the tube is blanked, with the clock and the strobes at rest.
#[inline]
pub(super) fn are_idle(edges: &Edges) -> bool {
    edges.is_high(&CLK) && edges.is_high(&BLK) && !edges.is_high(&LAT) && !edges.is_high(&GCP)
}
