//! The monitor's part in the tests that all displays share.

use pinframe::device::Setup;
use pinframe::pins::Change;

use super::host::{PIXEL, VGA as VIDEO};
use super::rules::cases;
use crate::support::{Ink, Samples, Traffic};

pub const VGA: Samples =
    Samples { device: "vga", rule_cases: cases, legal_traffic, random_transfer };

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let patch = |_| {
        let (x, y) = (ink.random.i32(0..540), ink.random.i32(0..380));
        (x..x + 100, y..y + 100, [(); 3].map(|()| ink.byte()))
    };
    VIDEO.frames(&Setup::capture(), 3, &[0, 1].map(patch)).changes()
}

/// A fifth of a frame, with colour anywhere.
fn random_transfer(traffic: &mut Traffic) {
    for line in 0..105 {
        let is_vsync = traffic.sent.is_multiple_of(5) && (1..3).contains(&line);
        let (column, colour) = (traffic.random.u64(..704), traffic.random.u32(..));
        traffic.set("vsync", (!is_vsync).into()).set("hsync", 0).wait(PIXEL * 96);
        traffic.set("hsync", 1).wait(PIXEL * column);
        traffic.set("r", colour).set("g", colour >> 8).set("b", colour >> 16);
        traffic.wait(PIXEL * (704 - column));
    }
}
