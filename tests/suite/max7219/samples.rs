//! The MAX7219's part in the tests that all displays share.

use pinframe::device::Max7219;
use pinframe::pins::Change;

use super::host::started;
use super::rules::cases;
use crate::support::{Ink, Samples, Traffic};

pub const MAX7219: Samples =
    Samples { device: "max7219", rule_cases: cases, legal_traffic, random_transfer };

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut host = started(Max7219::new());
    for _ in 0..3 {
        host.write([(); 8].map(|()| ink.byte()));
    }
    host.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    let address = traffic.random.u8(..16);
    let bytes = traffic.command(&[(address, 1)]);
    traffic.frame(&["cs"], "sck", "mosi", &bytes);
}
