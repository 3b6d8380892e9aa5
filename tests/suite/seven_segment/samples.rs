//! The digits' part in the tests that all displays share.

use pinframe::device::{Setup, SevenSegment};
use pinframe::pins::Change;

use super::host::{Scanner, TURN};
use super::rules::cases;
use crate::support::{Ink, Samples, Traffic, Wires};

pub const SEVEN_SEGMENT: Samples =
    Samples { device: "seven-segment", rule_cases: cases, legal_traffic, random_transfer };

fn legal_traffic(ink: &mut Ink) -> Vec<Change> {
    const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
    let digit = |byte: u8| if byte == 0 { 0 } else { NUMERALS[usize::from(byte % 10)] };
    let digits = [(); 8].map(|()| digit(ink.byte()));
    Wires::new(SevenSegment::new(), &Setup::capture(), &[]).scan(5, &digits, TURN).changes()
}

/// One turn, mostly that of the next digit.
fn random_transfer(traffic: &mut Traffic) {
    let (segments, any) = (traffic.random.u32(..), traffic.random.u32(..));
    let enables = if traffic.random.u32(..8) == 0 { any } else { !(1 << (traffic.sent % 8)) };
    traffic.set("an", enables).set("seg", segments).set("dp", segments >> 8).wait(TURN);
}
