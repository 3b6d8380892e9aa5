//! The OLED's part in the tests that all displays share.

use pinframe::pins::Change;

use super::decoder::host::{SPI, Script, lit};
use super::decoder::rules::CASES;
use crate::support::{Ink, Samples, Traffic};

pub const PMOD_OLEDRGB: Samples = Samples {
    device: "pmod-oledrgb",
    rule_cases: || CASES.to_vec(),
    legal_traffic,
    random_transfer,
};

/// Opcodes, each with as many bytes as usually follow it.
#[rustfmt::skip]
const OPCODES: &[(u8, usize)] = &[
    (0x15, 2), (0x21, 7), (0x22, 10), (0x23, 6), (0x24, 4), (0x25, 4), (0x26, 1), (0x27, 5), (0x2E, 0), (0x2F, 0),
    (0x75, 2), (0x81, 1), (0x87, 1), (0x8A, 1), (0x8B, 1), (0xA0, 1), (0xA1, 1), (0xA2, 1), (0xA4, 0), (0xA5, 0),
    (0xA7, 0), (0xA8, 1), (0xAB, 5), (0xAC, 0), (0xAD, 1), (0xAE, 0), (0xAF, 0), (0xAF, 0), (0xB1, 1), (0xB3, 1),
    (0xB8, 32), (0xB9, 0),
];

/// Small windows of random pixels.
fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut host = lit();
    for _ in 0..12 {
        let (x, y, width, height) =
            (ink.random.u8(..88), ink.random.u8(..60), ink.random.u8(2..=8), ink.random.u8(1..=4));
        let pixels: Vec<_> = (0..2 * width * height).map(|_| ink.byte()).collect();
        host.send(&SPI, 0, &[0x15, x, x + width - 1, 0x75, y, y + height - 1])
            .send(&SPI, 1, &pixels);
    }
    host.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    let (is_data, bytes) = (traffic.random.u32(..4) == 0, traffic.command(OPCODES));
    traffic.set("res", 1).set("vccen", 1).set("pmoden", 1).set("dc", is_data.into());
    traffic.frame(&["cs"], "sck", "mosi", &bytes);
}
