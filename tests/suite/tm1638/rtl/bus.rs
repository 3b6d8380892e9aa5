//! What all three controllers do alike: the refresh, its timing, reset and an absent board.

use pinframe::designs::{LedKey, Qyf, Tm1638Core};
use pinframe::device::{Device, LedAndKey, QyfTm1638};
use pinframe::sim::{Bench, Refreshes};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::{REFRESH, answer, transfers};
use crate::common_rtl::trace::Pace;
use crate::support::probe::{
    assert_between, assert_clean_though_dark, assert_clocks, assert_frame_period, assert_stays,
    faults, values,
};
use crate::support::{assert_refused, design, design_at_mhz, source_of, variant};

const POWER_UP: Time = Time::ms(10);

/// Makes a test of each function for each controller, with its board and the port that has its keys.
macro_rules! for_each_controller {
    ($($test:ident),* $(,)?) => {$(
        mod $test {
            use super::*;

            #[test]
            fn chip() -> Result<()> {
                $test(design_at_mhz::<Tm1638Core>(12), LedAndKey::new(), "key_bytes")
            }

            #[test]
            fn led_and_key() -> Result<()> {
                $test(design_at_mhz::<LedKey>(12), LedAndKey::new(), "keys")
            }

            #[test]
            fn qyf() -> Result<()> {
                $test(design_at_mhz::<Qyf>(12), QyfTm1638::new(), "keys")
            }
        }
    )*};
}

for_each_controller!(
    sends_every_brightness_on_and_off,
    drives_dio_only_to_write,
    reads_a_key_through_the_datasheets_pull_up,
    reports_no_key_without_a_board,
    any_low_bit_of_the_last_four_shows_a_board,
    changes_its_outputs_only_with_the_strobe,
    recovers_from_reset_at_any_moment,
);

#[rstest]
#[case::chip(design::<Tm1638Core>(), LedAndKey::new())]
#[case::led_and_key(design::<LedKey>(), LedAndKey::new())]
#[case::qyf(design::<Qyf>(), QyfTm1638::new())]
fn refreshes_on_time<D: Refreshes, V: Device>(#[case] design: D, #[case] board: V) -> Result<()> {
    assert_timing(Bench::new(design, board)?, POWER_UP, REFRESH, Frequency::khz(250))
}

#[test]
fn the_parameters_set_the_timing() -> Result<()> {
    let slow =
        [("CLK_HZ", 27_000_000), ("REFRESH_HZ", 125), ("SCK_HZ", 1_000_000), ("POWER_UP_US", 0)];
    let bench = Bench::new(variant::<LedKey>(&slow), LedAndKey::new())?;
    assert_timing(bench, Time::ZERO, Time::ms(8), Frequency::mhz(1))
}

fn assert_timing<D: Refreshes, V: Device>(
    mut bench: Bench<D, V>,
    power_up: Time,
    refresh: Time,
    rate: Frequency,
) -> Result<()> {
    let (reset, clock, us) = (bench.now(), bench.clock(), Time::us(1));
    let pace = Pace { rate, setup: Time::ZERO, byte_gap: Time::ZERO, hold: us, deselect: us };
    let half = clock.cycles(pace.half_period(clock));
    bench.run_frames(1)?;
    let sent = transfers(&bench, reset);
    pace.assert_kept(clock, &sent, |frame, byte| {
        ((frame, byte) == (3, 1)).then_some(half.max(us * 2))
    });
    let waited = sent[0].opened - reset;
    if power_up == Time::ZERO {
        // Reset deselects the chip, so even with no wait the first frame keeps its distance.
        assert_between("power-up", waited, us, us + half + clock.cycles(3));
    } else {
        // One clock rounds the wait up, and one leads from its end to the pin.
        assert_clocks("power-up", waited - power_up, 2, clock);
    }
    assert_between("the strobe", bench.now() - sent[3].closed, us, us + half + clock.cycles(3));
    bench.run_frames(1)?;
    assert_frame_period(&mut bench, refresh)?;
    assert_clean_though_dark(&bench);
    Ok(())
}

fn sends_every_brightness_on_and_off<D: Refreshes>(
    design: D,
    board: impl Device,
    _keys: &str,
) -> Result<()> {
    let mut bench = Bench::new(design, board)?;
    for (brightness, on) in (0..8).zip([true, false, false, true, false, true, true, false]) {
        let start = bench.now();
        bench.set("brightness", brightness.into())?;
        bench.set("display_on", on.into())?;
        bench.run_frames(1)?;
        let sent: Vec<_> = transfers(&bench, start).iter().map(|frame| frame.bytes(true)).collect();
        let (ram, control) =
            ([&[0xC0][..], &[0; 16]].concat(), if on { 0x88 } else { 0x80 } + brightness);
        assert_eq!(sent, [&[0x40][..], &ram, &[control], &[0x42, 0, 0, 0, 0]]);
        assert_eq!(
            (&bench.state()["brightness"], &bench.state()["on"]),
            (&brightness.into(), &on.into())
        );
    }
    assert_clean_though_dark(&bench);
    Ok(())
}

/// A 1 has to be driven too: with only the pull-up, real boards miss bits.
fn drives_dio_only_to_write<D: Refreshes>(
    design: D,
    board: impl Device,
    _keys: &str,
) -> Result<()> {
    let mut bench = Bench::new(design, board)?;
    assert_stays(&mut bench, "tm_dio_oe", 0, POWER_UP);
    for bit in 0..8 * 24 {
        let writing = u64::from(bit < 8 * 20);
        bench.wait_for("tm_clk", 0, REFRESH)?;
        assert_stays(&mut bench, "tm_dio_oe", writing, Time::ns(2000));
        bench.wait_for("tm_clk", 1, Time::us(1))?;
        assert_stays(&mut bench, "tm_dio_oe", writing, Time::ns(1900));
    }
    assert_stays(&mut bench, "tm_dio_oe", 0, Time::ms(4));
    Ok(())
}

/// 10 k and 100 pF take 930 ns to raise DIO.
fn reads_a_key_through_the_datasheets_pull_up<D: Refreshes>(
    design: D,
    mut board: impl Device,
    keys: &str,
) -> Result<()> {
    board.set_option("rise", "930ns")?;
    board.set_key(2, true)?;
    let mut bench = Bench::new(design, board)?;
    bench.run_frames(2)?;
    assert_eq!(bench.get(keys)?, if keys == "key_bytes" { 0x100 } else { 2 });
    assert_clean_though_dark(&bench);
    Ok(())
}

fn reports_no_key_without_a_board<D: Refreshes>(
    design: D,
    _board: impl Device,
    keys: &str,
) -> Result<()> {
    let mut bench = Bench::bare(design)?;
    let (a_key_on_each_board, unplugged, unplugged_during_the_read) =
        (0x0000_0005, u32::MAX, 0xF000_0005);
    for reading in
        [unplugged, a_key_on_each_board, unplugged_during_the_read, a_key_on_each_board, unplugged]
    {
        answer(&mut bench, reading)?;
        let [connected, down] = values(&mut bench, ["connected", keys])?;
        let present = reading == a_key_on_each_board;
        assert_eq!((connected == 1, down != 0), (present, present), "after reading {reading:08X}");
    }
    Ok(())
}

fn any_low_bit_of_the_last_four_shows_a_board<D: Refreshes>(
    design: D,
    _board: impl Device,
    _keys: &str,
) -> Result<()> {
    let mut bench = Bench::bare(design)?;
    for low_bit in 28..32 {
        answer(&mut bench, !(1 << low_bit))?;
        assert_eq!(bench.get("connected")?, 1, "with bit {low_bit} low");
    }
    Ok(())
}

fn changes_its_outputs_only_with_the_strobe<D: Refreshes>(
    design: D,
    _: impl Device,
    keys: &str,
) -> Result<()> {
    let mut bench = Bench::bare(design)?;
    answer(&mut bench, 0x1313_1313)?;
    let before = values(&mut bench, ["connected", keys])?;
    bench.set("tm_dio_in", 1)?;
    bench.wait_for("tm_stb", 0, REFRESH)?;
    let deadline = bench.now() + Time::ms(1);
    while !bench.get(D::STROBE)? {
        assert!(bench.now() < deadline, "the refresh does not end");
        assert_eq!(values(&mut bench, ["connected", keys])?, before);
        bench.run_cycles(1)?;
    }
    assert_eq!(values(&mut bench, ["connected", keys])?, [0, 0]);
    Ok(())
}

fn recovers_from_reset_at_any_moment<D: Refreshes>(
    design: D,
    board: impl Device,
    keys: &str,
) -> Result<()> {
    let mut bench = Bench::new(design, board)?;
    bench.set("display_on", 1)?;
    bench.run_frames(1)?;
    let good: Vec<_> =
        transfers(&bench, Time::ZERO).iter().map(|frame| frame.bytes(true)).collect();
    // In each of the four frames, in the turn-round, in the last bits, and at rest.
    for moment in [12, 52, 308, 628, 676, 740, 806, 1900].map(Time::us) {
        bench.wait_for("tm_stb", 0, REFRESH)?;
        bench.run_for(moment)?;
        bench.reset_for(1)?;
        let reset = bench.now();
        assert_eq!(values(&mut bench, ["tm_stb", "tm_clk", "tm_dio_oe"])?, [1, 1, 0]);
        assert_eq!(values(&mut bench, ["connected", keys, "keys_strobe"])?, [0, 0, 0]);
        let left_by_the_reset = faults(&bench);
        bench.run_frames(1)?;
        let sent = transfers(&bench, reset);
        assert_between("power-up", sent[0].opened - reset, POWER_UP, POWER_UP + Time::us(1));
        assert_eq!(sent.iter().map(|frame| frame.bytes(true)).collect::<Vec<_>>(), good);
        assert_eq!(bench.get("connected")?, 1);
        assert_eq!(faults(&bench), left_by_the_reset);
    }
    Ok(())
}

#[rstest]
#[case("SCK_HZ", 1_000_001, "error_SCK_HZ_is_above_the_1_MHz_of_the_TM1638")]
#[case("SCK_HZ", 0, "error_CLK_HZ_and_SCK_HZ_must_be_positive")]
#[case("SCK_HZ", 40_000, "error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ")]
#[case("REFRESH_HZ", 5_000, "error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ")]
#[case("REFRESH_HZ", 0, "error_REFRESH_HZ_must_be_at_least_1")]
#[case("POWER_UP_US", 1_000_001, "error_POWER_UP_US_must_be_0_to_1_000_000")]
#[case("SWAPPED_HALVES", 2, "error_SWAPPED_HALVES_must_be_0_or_1")]
fn refuses(#[case] parameter: &str, #[case] value: i64, #[case] reason: &str) {
    assert_refused(&source_of::<Qyf>(&[(parameter, value)]), reason);
}
