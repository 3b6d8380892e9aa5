//! The HAT's part in the tests that all displays share.

use pinframe::pins::Change;

use super::decoder::host::{Host, LEFT, RIGHT};
use super::decoder::rules::cases;
use crate::support::{Ink, Samples, Traffic};

pub const UNICORN_HAT_MINI: Samples =
    Samples { device: "unicorn-hat-mini", rule_cases: cases, legal_traffic, random_transfer };

/// Opcodes, each with as many bytes as usually follow it.
#[rustfmt::skip]
const OPCODES: &[(u8, usize)] = &[
    (0x20, 1), (0x21, 1), (0x31, 1), (0x32, 1), (0x33, 1), (0x34, 1), (0x35, 1), (0x36, 1), (0x37, 1), (0x38, 1),
    (0x41, 1), (0x42, 4), (0x43, 1), (0x44, 1), (0x47, 1), (0x70, 2), (0x71, 23), (0x80, 230), (0x81, 9),
    (0x82, 230), (0x83, 9), (0x84, 10), (0x85, 12), (0x86, 30), (0x87, 9), (0x88, 30), (0x89, 9),
];

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut host = Host::new();
    for selects in [LEFT, RIGHT] {
        host.to(selects).prepare().send(&[0x35, 0x03]);
    }
    for selects in [LEFT, RIGHT].repeat(6) {
        let levels = [(); 40].map(|()| ink.byte() % 64);
        host.to(selects).write(0x80, &levels);
    }
    host.wires.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    let selects = traffic.random.choice([&["cs0"][..], &["cs1"], &["cs0", "cs1"]]).unwrap();
    let bytes = traffic.command(OPCODES);
    traffic.set("cs0", 1).set("cs1", 1).frame(selects, "sck", "mosi", &bytes);
}
