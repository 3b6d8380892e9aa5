//! Finds the digit behind a dot, or a character, of a row of seven-segment digits.

use crate::frame::seven_segment::draw;

/// The digit whose cell holds a dot of the raw frame, and the segment there; 8 stands for the LED above it.
pub(super) fn place_at(x: u32, y: u32, has_leds: bool) -> (usize, usize) {
    let cell =
        |segment: usize| draw(&[(1_u16 << segment) as u8], has_leds.then_some(&[segment == 8]));
    let width = cell(0).width();
    let segment = (0..=8).find(|&segment| cell(segment).pixel(x % width, y) != [0; 3]);
    ((x / width) as usize, segment.unwrap_or(0))
}

/// The digit that shows character `index` of the row's `text`, in which a point is a character of its own.
pub(super) fn digit_of(text: &str, index: usize) -> usize {
    text.chars().take(index + 1).filter(|&character| character != '.').count().saturating_sub(1)
}
