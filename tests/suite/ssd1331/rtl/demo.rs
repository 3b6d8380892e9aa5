//! The plasma demo, against the same formula in Rust.

use pinframe::designs::OledDemo;
use pinframe::device::PmodOledRgb;
use pinframe::sim::Bench;
use pinframe::{Frame, Result};

use super::controller::{assert_shows, displayable};
use crate::support::any_build;

fn wave(phase: u32) -> u32 {
    let triangle = (phase % 128).min(127 - phase % 128);
    triangle.pow(2) * (3 * 63 - 2 * triangle) / 63_u32.pow(2)
}

fn plasma(frame: u32) -> Frame {
    Frame::from_fn(96, 64, |x, y| {
        let across = wave(x + wave(2 * y + frame) / 2);
        let down = wave(2 * y + wave(2 * x + 128 - frame) / 2);
        displayable([0, 104, 72].map(|shift| 4 * wave(across + down + frame + shift) as u8))
    })
}

#[test]
fn the_demo_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<OledDemo>(), PmodOledRgb::new())?;
    for frame in 0..3 {
        bench.run_frames(1)?;
        assert_shows(&bench, &plasma(frame));
    }
    bench.frame().assert_fixture("fixtures/pmod-oledrgb/plasma.png");
    Ok(())
}
