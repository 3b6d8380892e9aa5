//! Which pins each LED of the Unicorn HAT Mini sits between, as Pimoroni's driver has it.

use std::ops::Range;

pub(super) const WIDTH: u32 = 17;
pub(super) const HEIGHT: u32 = 7;

/// The columns of the left chip, and of the right one. Both are wired alike from their first column on.
pub(super) const COLUMNS: [Range<u32>; 2] = [0..9, 9..WIDTH];

/// The ROWs of red, green and blue, for each of a chip's columns.
const ROWS: [[u8; 3]; 9] = [
    [0x1B, 0x1A, 0x19],
    [0x18, 0x17, 0x16],
    [0x01, 0x03, 0x02],
    [0x04, 0x06, 0x05],
    [0x07, 0x09, 0x08],
    [0x0A, 0x0C, 0x0B],
    [0x0D, 0x0F, 0x0E],
    [0x10, 0x12, 0x11],
    [0x13, 0x15, 0x14],
];

/// The COM of each line, from the top.
const COMS: [u8; HEIGHT as usize] = [4, 7, 5, 6, 3, 1, 2];

/// The chip, 0 or 1, that drives column `x`.
pub(super) fn chip_of(x: u32) -> usize {
    usize::from(COLUMNS[1].contains(&x))
}

/// The COM and the ROW of a pixel's red, green and blue LED.
pub(super) fn pixel(x: u32, y: u32) -> [(u8, u8); 3] {
    ROWS[(x - COLUMNS[chip_of(x)].start) as usize].map(|row| (COMS[y as usize], row))
}

/// The COM and the ROW of every LED of one chip.
pub(super) fn leds(chip: usize) -> impl Iterator<Item = (u8, u8)> {
    COLUMNS[chip].clone().flat_map(|x| (0..HEIGHT).flat_map(move |y| pixel(x, y)))
}
