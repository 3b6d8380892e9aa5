//! The controller for any board: every bit of RAM out, and every bit of the key read in.

use pinframe::Result;
use pinframe::designs::Tm1638Core;
use pinframe::device::LedAndKey;
use pinframe::sim::Bench;

use super::{answer, segments, telling_patterns, transfers};
use crate::support::{any_build, design_at_mhz};

#[test]
fn the_chip_controller_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<Tm1638Core>(), LedAndKey::new())?;
    let ram = [0x06, 1, 0x5B, 0, 0x4F, 0, 0xE6, 1, 0x6D, 0, 0x7D, 0, 0x07, 0, 0x7F, 1];
    bench.set(Tm1638Core::RAM, ram)?;
    bench.set(Tm1638Core::DISPLAY_ON, true)?;
    bench.device_mut().set_keys(0b1000_0010);
    bench.run_frames(2)?;
    bench.assert_clean();
    assert_eq!(segments(&bench), std::array::from_fn(|digit| ram[2 * digit]));
    assert_eq!(bench.state()["text"], "1234.5678");
    assert_eq!(bench.state()["on"], true);
    assert_eq!(bench.get(Tm1638Core::KEY_BYTES)?.to_le_bytes(), [0x00, 0x01, 0x00, 0x10]);
    Ok(())
}

#[test]
fn every_bit_of_ram_goes_out_in_its_place() -> Result<()> {
    let mut bench = Bench::new(design_at_mhz::<Tm1638Core>(12), LedAndKey::new())?;
    for pattern in telling_patterns(128) {
        let start = bench.now();
        bench.set(Tm1638Core::RAM, pattern.to_le_bytes())?;
        bench.run_frames(1)?;
        assert_eq!(transfers(&bench, start)[1].bytes(true)[1..], pattern.to_le_bytes());
    }
    Ok(())
}

#[test]
fn every_bit_of_the_key_read_arrives_in_its_place() -> Result<()> {
    let mut bench = Bench::bare(design_at_mhz::<Tm1638Core>(12))?;
    // Four 1s at the end mean that no chip is there, so each reading has at most three.
    for reading in
        telling_patterns(32).flat_map(|all| [all as u32 & !(1 << 31), all as u32 & !(1 << 28)])
    {
        answer(&mut bench, reading)?;
        assert_eq!(bench.get(Tm1638Core::KEY_BYTES)?, reading);
        assert!(bench.get(Tm1638Core::CONNECTED)?);
    }
    Ok(())
}

/// Page 7 of the datasheet leaves bits 3 and 7 of each byte undefined.
#[test]
fn a_chip_that_answers_1_in_the_undefined_bits_is_connected() -> Result<()> {
    let mut bench = Bench::bare(design_at_mhz::<Tm1638Core>(12))?;
    for keys_on_the_last_line in 0..7 {
        let reading = 0x8888_8888 | keys_on_the_last_line << 28;
        answer(&mut bench, reading)?;
        assert!(bench.get(Tm1638Core::CONNECTED)?, "after reading {reading:08X}");
        assert_eq!(bench.get(Tm1638Core::KEY_BYTES)?, reading);
    }
    Ok(())
}
