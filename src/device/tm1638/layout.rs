//! The two ways in which boards lay eight digits out in the chip's RAM.

use std::array;

use super::chip::RAM_BYTES;

/// Leftmost first; bit 0 is segment a, bit 6 is g and bit 7 the point.
pub(super) type DigitRow = [u8; 8];

/// On the LED&KEY, each even address holds one digit.
pub(super) fn digit_by_digit(ram: &[u8; RAM_BYTES]) -> DigitRow {
    array::from_fn(|position| ram[2 * position])
}

/// On the QYF, each even address holds one segment of every digit, with the leftmost in bit 7.
pub(super) fn segment_by_segment(ram: &[u8; RAM_BYTES]) -> DigitRow {
    array::from_fn(|position| {
        (0..8).map(|segment| (ram[2 * segment] >> (7 - position) & 1) << segment).sum()
    })
}
