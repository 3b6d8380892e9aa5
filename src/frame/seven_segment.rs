//! A row of seven-segment digits: how it reads, and its exact picture.
//!
//! The leftmost digit comes first. Bit 0 of a digit is segment a, bit 6 is g and bit 7 the point.

use std::ops::Range;

use super::{Frame, Rgb};

const POINT: u8 = 0x80;
const SIX: u8 = 0x7D;
/// A `b`, and also a 6 without its top bar.
const B_OR_SIX: u8 = 0x7C;

#[rustfmt::skip]
const GLYPHS: &[(u8, char)] = &[
    (0x3F, '0'), (0x06, '1'), (0x5B, '2'), (0x4F, '3'), (0x66, '4'), (0x6D, '5'), (SIX, '6'), (0x07, '7'),
    (0x27, '7'), (0x7F, '8'), (0x6F, '9'), (0x67, '9'), (0x77, 'A'), (0x39, 'C'), (0x58, 'c'), (0x5E, 'd'),
    (0x79, 'E'), (0x71, 'F'), (0x3D, 'G'), (0x76, 'H'), (0x74, 'h'), (0x30, 'I'), (0x1E, 'J'), (0x38, 'L'),
    (0x54, 'n'), (0x5C, 'o'), (0x73, 'P'), (0x50, 'r'), (0x78, 't'), (0x3E, 'U'), (0x1C, 'u'), (0x6E, 'y'),
    (0x00, ' '), (0x40, '-'), (0x08, '_'), (0x48, '='), (0x63, '°'), (0x7B, 'e'),
];

/// What a person would read.
pub(crate) fn text(digits: &[u8]) -> String {
    let shapes: Vec<u8> = digits.iter().map(|digit| digit & !POINT).collect();
    let glyph_of =
        |shape: &u8| GLYPHS.iter().find(|glyph| glyph.0 == *shape).map_or('?', |glyph| glyph.1);
    let glyphs: Vec<char> = shapes.iter().map(glyph_of).collect();
    let is_decimal =
        glyphs.iter().any(char::is_ascii_digit) && !glyphs.iter().any(char::is_ascii_alphabetic);
    let b_or_six = if is_decimal && !shapes.contains(&SIX) { '6' } else { 'b' };

    let mut text = String::new();
    for (digit, glyph) in digits.iter().zip(glyphs) {
        text.push(if digit & !POINT == B_OR_SIX { b_or_six } else { glyph });
        text.extend((digit & POINT != 0).then_some('.'));
    }
    text
}

const LIT: Rgb = [255, 0, 0];
const CELL_WIDTH: u32 = 10;
const DIGIT_HEIGHT: u32 = 13;
const LED_HEIGHT: u32 = 4;

/// Columns and rows within a digit's cell. No two areas share a side.
type Area = (Range<u32>, Range<u32>);
const LED: Area = (3..5, 1..3);
const SEGMENTS: [Area; 8] = [
    (2..6, 1..2),
    (6..7, 2..6),
    (6..7, 7..11),
    (2..6, 11..12),
    (1..2, 7..11),
    (1..2, 2..6),
    (2..6, 6..7),
    (8..9, 11..12),
];

/// Draws the digits red on black, under a row of LEDs if the board has one.
pub(crate) fn draw(digits: &[u8], leds: Option<&[bool]>) -> Frame {
    let digits_top = if leds.is_some() { LED_HEIGHT } else { 0 };
    Frame::from_fn(digits.len() as u32 * CELL_WIDTH, digits_top + DIGIT_HEIGHT, |x, y| {
        let position = (x / CELL_WIDTH) as usize;
        let covers =
            |(columns, rows): &Area, y| columns.contains(&(x % CELL_WIDTH)) && rows.contains(&y);
        let lit = match y.checked_sub(digits_top) {
            Some(y) => {
                (0..8).any(|bit| digits[position] >> bit & 1 != 0 && covers(&SEGMENTS[bit], y))
            }
            None => leds.is_some_and(|leds| leds[position]) && covers(&LED, y),
        };
        if lit { LIT } else { [0; 3] }
    })
}
