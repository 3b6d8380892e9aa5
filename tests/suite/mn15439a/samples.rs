//! The tube's part in the tests that all displays share.

use pinframe::Time;
use pinframe::pins::Change;

use super::decoder::host::{Host, picture};
use super::decoder::rules::cases;
use crate::support::{Ink, PHASE, Samples, Traffic};

pub const MN15439A: Samples =
    Samples { device: "mn15439a", rule_cases: cases, legal_traffic, random_transfer };

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let levels: Vec<_> = (0..154 * 39).map(|_| u32::from(ink.byte() % 8)).collect();
    Host::scan(&picture(|x, y| levels[(154 * y + x) as usize]), |_, _, _| ()).wires.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    let step = traffic.sent % 52 + 1;
    traffic.set("lat", 0).wait(Time::us(10)).set("blk", 0).wait(PHASE * 2);
    for clock in 1..=288 {
        let is_grid = [234 + step, 235 + step].contains(&clock);
        let level = if clock <= 234 { traffic.random.u32(..8) } else { 7 * u32::from(is_grid) };
        traffic.set("s1", level).set("s2", level >> 1).set("s3", level >> 2);
        traffic.set("gcp", (clock % 44 == 0).into());
        traffic.set("clk", 0).wait(PHASE).set("clk", 1).wait(PHASE);
    }
    traffic.set("blk", 1).wait(PHASE * 2).set("lat", 1).wait(PHASE * 2);
}
