//! The LED&KEY controller.

use pinframe::Result;
use pinframe::designs::LedKey;
use pinframe::device::LedAndKey;
use pinframe::sim::Bench;
use proptest::prelude::*;
use serde_json::json;

use super::{segments, telling_patterns, transfers};
use crate::support::{any_build, design_at_mhz, property};

fn bench() -> Result<Bench<LedKey, LedAndKey>> {
    Bench::new(design_at_mhz::<LedKey>(12), LedAndKey::new())
}

fn assert_round_trip(bench: &mut Bench<LedKey, LedAndKey>, digits: u64, leds: u8) -> Result<()> {
    let start = bench.now();
    bench.set(LedKey::SEGMENTS, digits)?;
    bench.set(LedKey::LEDS, leds)?;
    bench.set(LedKey::DISPLAY_ON, true)?;
    bench.run_frames(1)?;
    assert_eq!(segments(bench), digits.to_le_bytes());
    let lit: [u8; 8] = std::array::from_fn(|led| leds >> led & 1);
    assert_eq!(bench.state()["leds"], json!(lit.map(|bit| bit == 1)));
    let odd_addresses: Vec<_> =
        transfers(bench, start)[1].bytes(true).into_iter().skip(2).step_by(2).collect();
    assert_eq!(odd_addresses, lit, "bits with no LED stay clear");
    bench.assert_clean();
    Ok(())
}

#[test]
fn the_led_and_key_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<LedKey>(), LedAndKey::new())?;
    bench.set(LedKey::LEDS, 0b1000_1101)?;
    bench.device_mut().press(2)?;
    bench.device_mut().press(7)?;
    bench.load("12.34 AbC")?;
    bench.run_frames(1)?;
    bench.assert_clean();
    let state = bench.state();
    assert_eq!(segments(&bench), [0x06, 0xDB, 0x4F, 0x66, 0x00, 0x77, 0x7C, 0x39]);
    assert_eq!(state["leds"], json!([true, false, true, true, false, false, false, true]));
    assert_eq!((&state["on"], &state["brightness"]), (&json!(true), &json!(7)));
    assert_eq!(bench.get(LedKey::KEYS)?, 0b0100_0010);
    bench.frame().assert_fixture("fixtures/led-and-key/text.png");
    Ok(())
}

#[test]
fn every_segment_and_led_has_its_place() -> Result<()> {
    let mut bench = bench()?;
    telling_patterns(72).try_for_each(|pattern| {
        assert_round_trip(&mut bench, pattern as u64, (pattern >> 64) as u8)
    })
}

#[test]
fn random_pictures_round_trip() {
    property(4, any::<(u64, u8)>(), |(digits, leds)| {
        assert_round_trip(&mut bench()?, digits, leds)
    });
}

#[test]
fn all_256_key_combinations_read_back() -> Result<()> {
    let mut bench = bench()?;
    bench.load("8.8.8.8.8.8.8.8.")?;
    // An odd step visits every combination, and moves many keys each time.
    for keys in (0..=255_u8).map(|count| count.wrapping_mul(167)) {
        bench.device_mut().set_keys(keys);
        bench.run_frames(1)?;
        assert_eq!(bench.get(LedKey::KEYS)?, keys);
        assert!(bench.get(LedKey::CONNECTED)?);
    }
    bench.assert_clean();
    Ok(())
}

#[test]
fn switched_off_it_is_dark_and_still_reads_keys() -> Result<()> {
    let mut bench = bench()?;
    bench.load("On")?;
    assert!(!bench.frame().is_black());
    bench.set(LedKey::DISPLAY_ON, false)?;
    bench.device_mut().press(8)?;
    bench.run_frames(1)?;
    let mut never_lit = self::bench()?;
    never_lit.run_frames(1)?;
    bench.frame().assert_matches(&never_lit.frame());
    assert_eq!(bench.get(LedKey::KEYS)?, 0x80);
    Ok(())
}
