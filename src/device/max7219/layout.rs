//! How the modules wire a chip to its LEDs. In a chain, chip 0 is on the right.

use super::chip::POINT;
use crate::Frame;
use crate::frame::seven_segment;

/// What each of a chip's digits lights. Bits 7 to 0 are DP and A to G.
pub(super) type Patterns = [u8; 8];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ModuleKind {
    /// Eight seven-segment digits, with digit 0 on the right.
    Digits,
    /// The FC-16 module: a digit is a row, with digit 0 at the top and bit 0 on the right.
    Matrix,
}

impl ModuleKind {
    /// The raw frame of a chain, given from chip 0.
    pub(super) fn draw(self, chain: &[Patterns]) -> Frame {
        match self {
            Self::Digits => seven_segment::draw(&segments(chain), None),
            Self::Matrix => Frame::from_fn(8 * chain.len() as u32, 8, |x, y| {
                let patterns = chain[chain.len() - 1 - x as usize / 8];
                if is_dot_lit(patterns, x % 8, y) { [255; 3] } else { [0; 3] }
            }),
        }
    }
}

pub(super) fn is_dot_lit(patterns: Patterns, column: u32, row: u32) -> bool {
    patterns[row as usize] << column & 0x80 != 0
}

/// The digits of a chain as the other displays give them: leftmost first, and segment a in bit 0.
pub(super) fn segments(chain: &[Patterns]) -> Vec<u8> {
    chain.as_flattened().iter().rev().map(|&pattern| reverse_segments(pattern)).collect()
}

/// Turns the order of a to g round, and leaves the point in bit 7.
pub(super) fn reverse_segments(pattern: u8) -> u8 {
    pattern & POINT | pattern.reverse_bits() >> 1
}
