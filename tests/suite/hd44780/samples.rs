//! The HD44780's part in the tests that all displays share.

use pinframe::pins::Change;

use super::host::ready;
use super::rules::cases;
use crate::support::{Ink, PHASE, Samples, Traffic};

pub const HD44780: Samples =
    Samples { device: "hd44780", rule_cases: cases, legal_traffic, random_transfer };

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut host = ready();
    for address in [0x80, 0xC0].repeat(3) {
        host.instructions(&[address]).write(&[(); 16].map(|()| ink.character()));
    }
    host.wires.changes()
}

/// Two pulses, which hold a whole transfer in either mode.
fn random_transfer(traffic: &mut Traffic) {
    let (rs, is_read) = (traffic.random.u32(..2), traffic.random.u32(..8) == 0);
    traffic.set("e", 0).wait(PHASE).set("rs", rs).set("rw", is_read.into());
    for _ in 0..2 {
        // An instruction is told by its highest bit, so make each as likely.
        let byte = traffic.random.u32(..256) >> traffic.random.u32(..8);
        traffic.set("d", byte).wait(PHASE).set("e", 1).wait(PHASE * 2).set("e", 0).wait(PHASE);
    }
}
