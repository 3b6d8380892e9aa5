//! The OLED's sample picture.

use super::paint::{NAME, Tint, inked, mix, ramp, to_rgb};
use crate::Frame;

/// A sunset over mountains and a lake, 96x64.
pub(crate) fn oled() -> Frame {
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
