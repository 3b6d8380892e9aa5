//! The TM1638's part in the tests that all displays share.

use pinframe::pins::Change;

use super::decoder::host::led_and_key;
use super::decoder::rules::cases;
use crate::support::{Ink, Samples, Traffic};

pub const LED_AND_KEY: Samples =
    Samples { device: "led-and-key", rule_cases: cases, legal_traffic, random_transfer };
pub const QYF_TM1638: Samples = Samples { device: "qyf-tm1638", ..LED_AND_KEY };

/// Opcodes, each with as many bytes as usually follow it.
const OPCODES: &[(u8, usize)] =
    &[(0x40, 0), (0x42, 4), (0x44, 0), (0x80, 0), (0x8F, 0), (0xC0, 16), (0xC7, 1), (0xCF, 20)];

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    let mut host = led_and_key();
    for _ in 0..6 {
        host.show([(); 16].map(|()| ink.byte()));
    }
    host.wires.changes()
}

fn random_transfer(traffic: &mut Traffic) {
    let bytes: Vec<_> = traffic.command(OPCODES).into_iter().map(u8::reverse_bits).collect();
    traffic.frame(&["stb"], "clk", "dio", &bytes);
}
