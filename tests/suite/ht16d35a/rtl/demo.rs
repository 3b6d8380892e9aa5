//! The demo, worked by its buttons.

use std::f64::consts::PI;

use pinframe::designs::UnicornDemo;
use pinframe::device::UnicornHatMini;
use pinframe::sim::Bench;
use pinframe::{Frame, Result, Time};

use super::Hat;
use crate::support::{any_build, design};

const A: u8 = 1;
const B: u8 = 2;
const X: u8 = 4;
const Y: u8 = 8;

fn bench(demo: UnicornDemo) -> Result<Hat<UnicornDemo>> {
    let mut bench = Bench::new(demo, UnicornHatMini::new())?;
    bench.run_frames(1)?;
    Ok(bench)
}

/// Takes six frames.
fn tap(bench: &mut Hat<UnicornDemo>, button: u8) -> Result<()> {
    for down in [button, 0] {
        bench.set(UnicornDemo::HAT_BUTTONS_N, !down & 0xF)?;
        bench.run_frames(3)?;
    }
    Ok(())
}

/// Checks the picture against exact colours for hues in 256ths of a turn. The demo's table has 64 steps.
#[track_caller]
fn assert_hues(picture: &Frame, tolerance: f64, hue: impl Fn(f64, f64) -> f64) {
    for (x, y, colour) in picture.pixels() {
        for (level, offset) in colour.into_iter().zip([1.0, 0.0, -1.0]) {
            let turn = (hue(x.into(), y.into()) / 256.0 + offset / 3.0).rem_euclid(1.0);
            let exact = 255.0 * (1.5 * PI * turn).min(PI).sin().powi(2);
            assert!(
                (f64::from(level) - exact).abs() < tolerance,
                "{x}, {y} is {colour:?}, not near {exact:.0}"
            );
        }
    }
}

#[test]
fn the_unicorn_demo_shows_the_picture() -> Result<()> {
    let mut bench = bench(any_build())?;
    let wave = |angle: f64| 126.0 * (PI * ((angle / 4.0).floor() + 0.5) / 64.0).sin().powi(2);
    assert_hues(&bench.frame(), 28.0, |x, y| wave(16.0 * x) + wave(24.0 * y - 8.0 * x));
    bench.frame().assert_fixture("fixtures/unicorn-hat-mini/demo.png");

    // The phase moves on every fourth frame, and turns these hues back by two.
    tap(&mut bench, A)?;
    assert_hues(&bench.frame(), 20.0, |x, y| {
        let (across, down) = ((x - 8.0).abs(), (y - 3.0).abs());
        12.0 * (across + down + across.max(down)) - 2.0
    });
    tap(&mut bench, A)?;
    assert_hues(&bench.frame(), 20.0, |x, y| 12.0 * (x + y) - 6.0);
    bench.run_frames(80)?;
    assert_hues(&bench.frame(), 20.0, |x, y| 12.0 * (x + y) - 46.0);
    bench.assert_clean();
    Ok(())
}

#[test]
fn b_pauses_and_resumes_and_a_comes_round_in_three() -> Result<()> {
    let mut bench = bench(design())?;
    tap(&mut bench, B)?;
    let paused = bench.frame().into_frame();
    for round_again in [false, false, true] {
        tap(&mut bench, A)?;
        assert_eq!(bench.frame().compare(&paused).is_none(), round_again);
    }
    tap(&mut bench, B)?;
    bench.run_for(Time::ms(20))?;
    assert!(bench.frame().compare(&paused).is_some(), "the picture should move again");
    bench.assert_clean();
    Ok(())
}

#[test]
fn x_and_y_double_and_halve_the_brightness_within_its_range() -> Result<()> {
    let mut bench = bench(design())?;
    assert_eq!(bench.state()["brightness"], 32);
    for (button, brightness) in
        [(X, 64), (X, 64), (Y, 32), (Y, 16), (Y, 8), (Y, 4), (Y, 2), (Y, 1), (Y, 1), (X, 2)]
    {
        tap(&mut bench, button)?;
        assert_eq!(bench.state()["brightness"], brightness);
    }
    bench.assert_clean();
    Ok(())
}
