//! The DLG2416's part in the tests that all displays share.

use pinframe::device::Setup;
use pinframe::pins::Change;

use super::decoder::host::{Host, US, chain};
use super::decoder::rules::cases;
use crate::support::{Ink, PHASE, Samples, Traffic};

pub const DLG2416: Samples =
    Samples { device: "dlg2416", rule_cases: cases, legal_traffic, random_transfer };

/// Random letters, to the first module of the longest chain.
fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut bus = chain(Setup::capture(), 12);
    bus.set("ce", 0xFFF).clear().set("ce", 0xFFC).wait(US);
    for address in (0..4).cycle().take(24) {
        bus.write(address, ink.character().into());
    }
    bus.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    for pin in ["d", "a", "ce", "cu", "cue", "bl"] {
        let value = traffic.random.u32(..);
        traffic.set(pin, value);
    }
    let strobe = if traffic.random.u32(..16) == 0 { "clr" } else { "wr" };
    traffic.set("clr", 1).set("wr", 1).wait(PHASE * 8);
    traffic.set(strobe, 0).wait(PHASE * 8).set(strobe, 1).wait(PHASE);
}
