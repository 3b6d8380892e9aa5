//! The two demos, worked by their keys.

use pinframe::designs::{LedKeyDemo, QyfDemo};
use pinframe::device::{LedAndKey, QyfTm1638};
use pinframe::sim::Bench;
use pinframe::{Result, Time};
use serde_json::json;

use super::{mask, segments};
use crate::support::{any_build, design, design_at_mhz};

const STEP: Time = Time::ms(100);

/// Two neighbouring segments of the ring, one place further back on each digit, and one point.
fn chase(step: usize) -> [u8; 8] {
    std::array::from_fn(|digit| {
        let tail = step + 12 - digit;
        1 << (tail % 6) | 1 << ((tail + 1) % 6) | u8::from(digit == step % 8) << 7
    })
}

#[test]
fn the_led_and_key_demo_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<LedKeyDemo>(), LedAndKey::new())?;
    for keys in [0b1111_0000, 0b0000_0000, 0b0100_1011] {
        bench.device_mut().set_keys(keys);
        bench.run_frames(2)?;
        assert_eq!(
            bench.state()["leds"],
            json!((0..8).map(|key| keys >> key & 1 == 1).collect::<Vec<_>>())
        );
    }
    assert_eq!(segments(&bench), chase(0));
    bench.assert_clean();
    bench.frame().assert_fixture("fixtures/led-and-key/demo.png");
    Ok(())
}

#[test]
fn segments_chase_round_ten_times_a_second() -> Result<()> {
    let mut bench = Bench::new(design_at_mhz::<LedKeyDemo>(2), LedAndKey::new())?;
    for step in 1..=8 {
        bench.run_until(STEP * step - Time::ms(1))?;
        assert_eq!(segments(&bench), chase(step as usize - 1));
        bench.run_for(Time::ms(7))?;
        assert_eq!(segments(&bench), chase(step as usize));
    }
    bench.assert_clean();
    Ok(())
}

/// Holds these keys for long enough to be shown, and returns the digits without the point.
fn hold(bench: &mut Bench<QyfDemo, QyfTm1638>, keys: &[u32]) -> Result<String> {
    bench.device_mut().set_keys(mask(keys));
    bench.run_frames(2)?;
    Ok(bench.state()["text"].as_str().unwrap().replace('.', "").to_uppercase())
}

#[test]
fn the_qyf_demo_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<QyfDemo>(), QyfTm1638::new())?;
    assert_eq!(hold(&mut bench, &[])?, "12345678");
    hold(&mut bench, &[1, 2, 3, 4, 5, 6, 7, 8])?;
    assert_eq!(hold(&mut bench, &[])?, "23456789");
    assert_eq!(hold(&mut bench, &[8, 9])?, "1345678A");
    assert_eq!(hold(&mut bench, &[8, 9])?, "1345678A", "a held key counts once");
    bench.assert_clean();
    bench.frame().assert_fixture("fixtures/qyf-tm1638/demo.png");
    Ok(())
}

#[test]
fn digits_step_down_and_wrap_both_ways() -> Result<()> {
    let mut bench = Bench::new(design::<QyfDemo>(), QyfTm1638::new())?;
    for shown in ["01234567", "F0123456"] {
        hold(&mut bench, &[9, 10, 11, 12, 13, 14, 15, 16])?;
        assert_eq!(hold(&mut bench, &[])?, shown);
    }
    assert_eq!(hold(&mut bench, &[1])?, "00123456");
    Ok(())
}

#[test]
fn ghost_keys_step_nothing_and_a_key_held_through_them_counts_once() -> Result<()> {
    let mut bench = Bench::new(design::<QyfDemo>(), QyfTm1638::new())?;
    assert_eq!(hold(&mut bench, &[2])?, "13345678");
    hold(&mut bench, &[1, 2, 9])?;
    assert_eq!(hold(&mut bench, &[2])?, "13345678");
    Ok(())
}

#[test]
fn the_point_goes_round_ten_times_a_second() -> Result<()> {
    let mut bench = Bench::new(design_at_mhz::<QyfDemo>(2), QyfTm1638::new())?;
    for step in 1..=8 {
        for (at, lit) in
            [(STEP * step - Time::ms(1), step - 1), (STEP * step + Time::ms(6), step % 8)]
        {
            bench.run_until(at)?;
            assert_eq!(
                u64::from_le_bytes(segments(&bench)) & 0x8080_8080_8080_8080,
                0x80 << (8 * lit),
                "at {at}"
            );
        }
    }
    bench.assert_clean();
    Ok(())
}
