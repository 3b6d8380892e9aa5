//! The pictures shown when the user brings none. All are lopsided, so that a mirrored one stands out.

use crate::frame::{Frame, Rgb};

type Tint = [f32; 3];

/// The word "pinframe".
const NAME: [&str; 9] = [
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

/// A sunset over mountains and a lake, 96x64.
pub(super) fn oled() -> Frame {
    const STARS: [(u32, u32); 9] =
        [(54, 3), (61, 9), (70, 2), (78, 7), (86, 4), (92, 11), (2, 17), (47, 1), (83, 14)];
    Frame::from_fn(96, 64, |x, y| {
        let (across, down) = (x as f32, y as f32);
        to_rgb(if inked(&NAME, (5, 4), x, y) {
            [255.0, 248.0, 232.0]
        } else if STARS.contains(&(x, y)) {
            mix(sky(across, down), [255.0; 3], 0.75 - down / 40.0)
        } else if down < SHORE {
            land(across, down)
        } else {
            lake(across, down)
        })
    })
}

const SHORE: f32 = 44.0;
const SUN: (f32, f32) = (66.0, 31.0);

fn sky(x: f32, y: f32) -> Tint {
    const DUSK: [Tint; 6] = [
        [10.0, 14.0, 78.0],
        [52.0, 26.0, 136.0],
        [150.0, 40.0, 156.0],
        [246.0, 76.0, 112.0],
        [255.0, 146.0, 58.0],
        [255.0, 208.0, 84.0],
    ];
    let from_sun = (x - SUN.0).hypot(y - SUN.1);
    let halo = mix(ramp(&DUSK, y / SHORE), [255.0, 186.0, 76.0], 1.3 * (-from_sun / 10.0).exp());
    let disc = mix([255.0, 255.0, 214.0], [255.0, 222.0, 92.0], (y - SUN.1 + 8.0) / 16.0);
    mix(halo, disc, 9.0 - from_sun)
}

fn land(x: f32, y: f32) -> Tint {
    // Each range: its summits as (x, y, slope), then its colour at the top and at the shore.
    type Range = (&'static [(f32, f32, f32)], Tint, Tint);
    const RANGES: [Range; 3] = [
        (
            &[(24.0, 19.0, 0.8), (42.0, 27.0, 0.6), (90.0, 29.0, 0.55)],
            [84.0, 40.0, 140.0],
            [214.0, 84.0, 124.0],
        ),
        (
            &[(8.0, 26.0, 0.65), (33.0, 34.0, 0.45), (99.0, 33.0, 0.5)],
            [34.0, 22.0, 96.0],
            [98.0, 40.0, 122.0],
        ),
        (&[(-4.0, 35.0, 0.3), (104.0, 38.0, 0.3)], [8.0, 12.0, 48.0], [20.0, 18.0, 66.0]),
    ];
    RANGES.iter().fold(sky(x, y), |behind, &(summits, top, foot)| {
        let flanks = summits.iter().map(|&(at, height, slope)| height + slope * (x - at).abs());
        let ridge = flanks.fold(f32::MAX, f32::min) + 0.5 * (x * 0.9).sin() * (x * 0.37).cos();
        mix(behind, mix(top, foot, (y - 22.0) / (SHORE - 22.0)), y - ridge + 0.5)
    })
}

fn lake(x: f32, y: f32) -> Tint {
    let depth = y - SHORE;
    let ripple = (depth * 2.3).sin() * (1.0 + depth * 0.16);
    let mirrored = land(x + ripple, SHORE - 1.0 - depth * 1.5);
    // Yellow would turn gray under the blue of the water.
    let mirrored =
        [mirrored[0], mirrored[1].min(140.0), mirrored[2].min(150.0 - mirrored[1] * 0.3)];
    let water = mix(mirrored, [14.0, 22.0, 124.0], 0.2 + depth * 0.026);
    let half_width = 6.0 + 3.5 * (depth * 2.9).sin() - depth * 0.1;
    let glitter = (half_width - (x - SUN.0 + ripple).abs()).clamp(0.0, 2.0) / 2.0;
    mix(water, [255.0, 200.0, 96.0], glitter * (0.95 - depth * 0.03))
}

/// A heart beside a rainbow, 17x7.
pub(super) fn unicorn() -> Frame {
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

/// A car stereo's screen with a spectrum analyser, 154x39 in all eight levels of gray.
pub(super) fn vfd() -> Frame {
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

/// Whether `art`, with its top left corner at `corner`, has a `#` at (x, y).
fn inked(art: &[&str], corner: (u32, u32), x: u32, y: u32) -> bool {
    let row = y.checked_sub(corner.1).and_then(|row| art.get(row as usize));
    row.zip(x.checked_sub(corner.0))
        .is_some_and(|(row, at)| row.as_bytes().get(at as usize) == Some(&b'#'))
}

fn mix(from: Tint, to: Tint, share: f32) -> Tint {
    std::array::from_fn(|at| from[at] + (to[at] - from[at]) * share.clamp(0.0, 1.0))
}

fn ramp(stops: &[Tint], share: f32) -> Tint {
    let position = share * (stops.len() - 1) as f32;
    let index = (position as usize).min(stops.len() - 2);
    mix(stops[index], stops[index + 1], position - index as f32)
}

fn to_rgb(tint: Tint) -> Rgb {
    tint.map(|channel| channel.round() as u8)
}
