//! The Unicorn HAT Mini's sample picture.

use super::paint::{inked, mix, to_rgb};
use crate::frame::{Frame, Rgb};

/// A heart beside a rainbow, 17x7.
pub(crate) fn unicorn() -> Frame {
    const HEART: [&str; 6] = [".##.##.", "#######", "#######", ".#####.", "..###..", "...#..."];
    const RAINBOW: [Rgb; 6] =
        [[255, 0, 0], [255, 112, 0], [255, 232, 0], [0, 255, 32], [0, 144, 255], [144, 0, 255]];
    Frame::from_fn(17, 7, |x, y| {
        if inked(&HEART, (0, 0), x, y) {
            return to_rgb(mix([255.0, 96.0, 176.0], [255.0, 0.0, 48.0], (x + y) as f32 / 8.0));
        }
        let radius = (x as f32 - 16.0).hypot(y as f32 - 8.0);
        let band = (8.6 - radius).floor();
        RAINBOW.get(band as usize).filter(|_| band >= 0.0).copied().unwrap_or_default()
    })
}
