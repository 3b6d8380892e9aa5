//! The MN15439A's sample picture.

use super::paint::{NAME, inked};
use crate::Frame;

/// A car stereo's screen with a spectrum analyser, 154x39 in all eight levels of gray.
pub(crate) fn vfd() -> Frame {
    Frame::from_fn(154, 39, |x, y| {
        let level = if x < 90 { now_playing(x, y) } else { spectrum(x - 90, 38 - y) };
        [((level * 255 + 3) / 7) as u8; 3]
    })
}

fn now_playing(x: u32, y: u32) -> u32 {
    const TRACK: [&str; 7] = [
        "#.......###..#####",
        "##.....#...#.....#",
        "###....#...#....#.",
        "####...#...#...#..",
        "###....#...#..#...",
        "##.....#...#..#...",
        "#.......###...#...",
    ];
    const ELAPSED: [&str; 7] = [
        ".###.......#...###.",
        "#...#.....##..#...#",
        "....#.#..#.#..#...#",
        "...#....#..#...###.",
        "..#...#.#####.#...#",
        ".#.........#..#...#",
        "#####......#...###.",
    ];
    match (x, y) {
        _ if inked(&NAME, (0, 0), x / 2, y / 2) => 7,
        _ if inked(&TRACK, (0, 24), x, y) => 6,
        _ if inked(&ELAPSED, (67, 24), x, y) => 6,
        (25..61, 24..31) if y == (27.0 + 3.2 * (x as f32 * 0.42).sin()).round() as u32 => 4,
        (54..56, 34..39) => 7,
        (0..54, 35..38) => 2 + x / 14,
        (56..86, 36) => 1,
        _ => 0,
    }
}

/// `up` counts from the bottom row.
fn spectrum(x: u32, up: u32) -> u32 {
    const BARS: [u32; 13] = [9, 14, 17, 13, 10, 12, 15, 11, 8, 9, 6, 4, 3];
    let (bar, block) = (x / 5, up / 2);
    let height = BARS[bar as usize];
    match block {
        _ if x % 5 == 4 || up % 2 == 1 => 0,
        _ if block < height => 1 + (block + 1) * 6 / height,
        _ if block == height + 1 + bar % 2 => 7,
        _ => 0,
    }
}
