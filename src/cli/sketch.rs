//! A picture as text, for a page that shows no image, such as the summary of a job on GitHub.

use crate::Frame;

/// In dots. A character has two by four.
const MOST_ACROSS: u32 = 224;
const MOST_DOWN: u32 = 160;
/// Unicode's Braille patterns start here, and have these bits for their dots, row by row.
const NO_DOTS: u32 = 0x2800;
const DOT_BITS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/// A dot for each part of `picture` that is well above its mean brightness. Each line is indented, so
/// Markdown takes it as it is.
pub(super) fn sketch(picture: &Frame) -> String {
    let step = picture.width().div_ceil(MOST_ACROSS).max(picture.height().div_ceil(MOST_DOWN));
    let [across, down] = [picture.width(), picture.height()].map(|it| it.div_ceil(step.max(1)));
    let mut levels = vec![0_u64; (across * down) as usize];
    for (x, y, colour) in picture.pixels() {
        let [red, green, blue] = colour.map(u64::from);
        // A display's pure red or blue is as lit as its white, or nearly.
        levels[(y / step * across + x / step) as usize] +=
            6 * red.max(green).max(blue) + red + green + blue;
    }
    let mean = levels.iter().sum::<u64>() / levels.len().max(1) as u64;
    let threshold = (2 * mean + levels.iter().max().unwrap_or(&0)) / 3;
    let is_lit = |x: u32, y: u32| {
        x < across
            && levels.get((y * across + x) as usize).is_some_and(|&it| it >= threshold.max(1))
    };
    let character = |left: u32, top: u32| {
        let dots = (0..).zip(DOT_BITS).filter(|(at, _)| is_lit(left + at % 2, top + at / 2));
        char::from_u32(NO_DOTS + dots.map(|(_, bit)| bit).sum::<u32>())
    };
    let line = |top| {
        let characters = (0..across).step_by(2).filter_map(|left| character(left, top));
        format!("    {}\n", String::from_iter(characters))
    };
    (0..down).step_by(4).map(line).collect()
}
