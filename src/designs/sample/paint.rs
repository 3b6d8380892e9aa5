//! Lettering and colour mixing for the sample pictures.

use crate::frame::Rgb;

/// Red, green and blue, from 0 to 255.
pub(super) type Tint = [f32; 3];

/// The word "pinframe".
pub(super) const NAME: [&str; 9] = [
    "......#.........##.........................",
    "...............#...........................",
    "####..#.####..####.#.##..###..######...###.",
    "#...#.#.#...#..#...##.......#.#..#..#.#...#",
    "#...#.#.#...#..#...#.....####.#..#..#.#####",
    "#...#.#.#...#..#...#....#...#.#..#..#.#....",
    "####..#.#...#..#...#.....####.#..#..#..###.",
    "#..........................................",
    "#..........................................",
];

/// Whether `art`, with its top left corner at `corner`, has a `#` at (x, y).
pub(super) fn inked(art: &[&str], corner: (u32, u32), x: u32, y: u32) -> bool {
    let row = y.checked_sub(corner.1).and_then(|row| art.get(row as usize));
    row.zip(x.checked_sub(corner.0))
        .is_some_and(|(row, at)| row.as_bytes().get(at as usize) == Some(&b'#'))
}

pub(super) fn mix(from: Tint, to: Tint, share: f32) -> Tint {
    std::array::from_fn(|at| from[at] + (to[at] - from[at]) * share.clamp(0.0, 1.0))
}

pub(super) fn ramp(stops: &[Tint], share: f32) -> Tint {
    let position = share * (stops.len() - 1) as f32;
    let index = (position as usize).min(stops.len() - 2);
    mix(stops[index], stops[index + 1], position - index as f32)
}

pub(super) fn to_rgb(tint: Tint) -> Rgb {
    tint.map(|channel| channel.round() as u8)
}
