//! The Unicorn controller's exact bytes and times: start, refresh, shutdown and reset.

use pinframe::designs::Unicorn;
use pinframe::{Frame, Frequency, Result, Time};
use rstest::rstest;

use super::{Hat, Mode, bundled, gradient};
use crate::common_rtl::trace::{Pace, Transfer, on_pins};
use crate::support::probe::{
    assert_between, assert_clean_though_dark, assert_clocks, assert_frame_period, assert_stays,
    faults, values,
};
use crate::support::{assert_refused, source_of};

const LEFT: u8 = 0b01;
const RIGHT: u8 = 0b10;
const BOTH: u8 = 0b11;
const MS: Time = Time::ms(1);
const REFRESH: Time = Time::us(2500);

/// The chips that were selected, and the bytes.
type Sent = (u8, Vec<u8>);

fn transfers(bench: &Hat, start: Time) -> Vec<Transfer> {
    on_pins(bench, &["cs0", "cs1"], ["sck", "mosi"], start)
}

pub fn sent(bench: &Hat, start: Time) -> Vec<Sent> {
    transfers(bench, start)
        .iter()
        .map(|transfer| (transfer.selected, transfer.bytes(false)))
        .collect()
}

fn to_both(commands: &[&[u8]]) -> Vec<Sent> {
    commands.iter().map(|bytes| (BOTH, bytes.to_vec())).collect()
}

/// Both chips' RAM for a white picture. COM0, ROW0 and the right chip's ROW19 to ROW21 have no LEDs.
fn white(mode: Mode) -> Vec<Sent> {
    let burst = |chip| {
        let fitted = move |row| u8::from(row != 0 && (chip == LEFT || !(19..=21).contains(&row)));
        let data: Vec<u8> = match mode {
            Mode::Gray => {
                (0..224).map(|dot| if dot < 28 { 0 } else { 0x3F * fitted(dot % 28) }).collect()
            }
            Mode::Binary => (0..28).map(|row| 0x7F * fitted(row)).collect(),
        };
        (chip, [vec![0x80, 0x00], data].concat())
    };
    vec![burst(LEFT), burst(RIGHT)]
}

fn start(mode: Mode) -> Vec<Sent> {
    let set_mode = [0x31, matches!(mode, Mode::Binary).into()];
    let set_up = to_both(&[
        &[0x41, 0xFF],
        &[0x42, 0xFF, 0xFF, 0xFF, 0xFF],
        &set_mode,
        &[0x37, 64],
        &[0x35, 0x02],
    ]);
    [set_up, white(mode), to_both(&[&[0x35, 0x03]])].concat()
}

fn stop() -> Vec<Sent> {
    to_both(&[&[0x41, 0x00], &[0x42, 0, 0, 0, 0], &[0x35, 0x00]])
}

fn white_picture() -> Frame {
    Frame::from_fn(17, 7, |_, _| [255; 3])
}

fn from_reset(mode: Mode) -> Vec<Sent> {
    [to_both(&[&[0xCC]]), start(mode)].concat()
}

/// Just after the first frame.
fn showing_white(mode: Mode) -> Result<Hat> {
    let mut bench = mode.bench()?;
    bench.load(&white_picture())?;
    Ok(bench)
}

#[rstest]
fn starts_with_the_ram_written_before_the_display_goes_on(
    #[values(Mode::Gray, Mode::Binary)] mode: Mode,
) -> Result<()> {
    let bench = showing_white(mode)?;
    assert_eq!(sent(&bench, Time::ZERO), from_reset(mode));
    bench.assert_clean();
    Ok(())
}

#[rstest]
#[case::gray(bundled(), Frequency::mhz(4), REFRESH)]
#[case::binary(Mode::Binary.bench(), Frequency::khz(2500), Time::us(500))]
fn keeps_every_time_and_wastes_none(
    #[case] bench: Result<Hat>,
    #[case] rate: Frequency,
    #[case] refresh: Time,
) -> Result<()> {
    let mut bench = bench?;
    let (reset, clock, gap) = (bench.now(), bench.clock(), Time::us(2));
    let pace =
        Pace { rate, setup: Time::ns(50), byte_gap: gap, hold: gap, deselect: Time::ns(100) };
    let deselect = pace.deselect + clock.cycles(pace.half_period(clock));
    bench.wait_for(Unicorn::LIT, true, Time::ms(5))?;
    assert!(bench.get(Unicorn::FRAME_STROBE)?, "`lit` rises with the first strobe");
    let first = transfers(&bench, reset);
    assert_between("power-up", first[0].opened - reset, MS, MS + clock.cycles(3));
    assert_between(
        "the soft reset",
        first[1].opened - first[0].closed,
        MS,
        MS + deselect + clock.cycles(4),
    );
    assert_between(
        "the strobe",
        bench.now() - first[8].closed,
        pace.deselect,
        deselect + clock.cycles(2),
    );
    pace.assert_kept(clock, &first[..1], |_, _| None);
    pace.assert_kept(clock, &first[1..], |_, _| None);

    let start = bench.now();
    bench.run_frames(1)?;
    pace.assert_kept(clock, &transfers(&bench, start), |_, _| None);
    assert_frame_period(&mut bench, refresh)?;
    assert_stays(&mut bench, "lit", 1, refresh);
    assert_clean_though_dark(&bench);
    Ok(())
}

#[test]
fn a_refresh_is_the_brightness_and_the_ram() -> Result<()> {
    let mut bench = showing_white(Mode::Gray)?;
    for brightness in [0, 1, 2, 4, 8, 16, 32, 63, 64, 127] {
        let start = bench.now();
        bench.set(Unicorn::BRIGHTNESS, brightness)?;
        bench.run_frames(1)?;
        assert_eq!(
            sent(&bench, start),
            [to_both(&[&[0x37, brightness]]), white(Mode::Gray)].concat()
        );
        assert_eq!(bench.state()["brightness"], brightness.min(64));
    }
    bench.assert_clean();
    Ok(())
}

/// The red of pixel (2, 1) is the last dot of the second byte. The buffer takes a clock to hand on the first byte, one to
/// find the second, and two for each of its dots.
#[rstest]
#[case::in_time(16, true)]
#[case::too_late(17, false)]
fn a_write_is_in_this_frame_until_its_dot_is_fetched(
    #[case] clocks: u64,
    #[case] is_shown: bool,
) -> Result<()> {
    let mut bench = Mode::Binary.bench()?;
    bench.set(Unicorn::BRIGHTNESS, 64)?;
    bench.run_frames(1)?;
    // The brightness and the burst's address come first.
    for _ in 0..4 * 8 {
        bench.wait_for(Unicorn::HAT_SCK, false, REFRESH)?;
        bench.wait_for(Unicorn::HAT_SCK, true, REFRESH)?;
    }
    bench.run_cycles(clocks - 1)?;
    for (port, value) in [("x", 2), ("y", 1), ("red", 63), ("write", 1)] {
        bench.set(port, value)?;
    }
    bench.run_frames(1)?;
    assert_eq!(!bench.frame().is_black(), is_shown);
    Ok(())
}

#[rstest]
fn shutdown_leaves_the_panel_dark_until_it_is_lifted(
    #[values(Mode::Gray, Mode::Binary)] mode: Mode,
) -> Result<()> {
    let mut bench = showing_white(mode)?;
    let asked = bench.now();
    bench.set(Unicorn::SHUTDOWN, true)?;
    bench.wait_for(Unicorn::LIT, false, REFRESH)?;
    assert_eq!(sent(&bench, asked), stop());
    assert_stays(&mut bench, "frame_strobe", 0, REFRESH * 3);
    assert_eq!(sent(&bench, asked), stop(), "the bus stays quiet");
    assert!(bench.frame().is_black());
    assert_eq!((&bench.state()["on"], bench.get(Unicorn::LIT)?), (&false.into(), false));

    let lifted = bench.now();
    bench.set(Unicorn::SHUTDOWN, false)?;
    bench.wait_for(Unicorn::LIT, true, REFRESH * 2)?;
    assert_eq!(sent(&bench, lifted), start(mode));
    bench.frame().assert_matches(&white_picture());
    bench.assert_clean();
    Ok(())
}

#[test]
fn a_turn_that_has_begun_is_finished_whatever_shutdown_does() -> Result<()> {
    let mut bench = showing_white(Mode::Gray)?;
    let refresh = [to_both(&[&[0x37, 64]]), white(Mode::Gray)].concat();
    for (shutdown, turn) in [(true, refresh), (false, stop()), (true, start(Mode::Gray))] {
        bench.wait_for(Unicorn::HAT_CS0_N, false, REFRESH)?;
        let begun = bench.now();
        bench.set(Unicorn::SHUTDOWN, shutdown)?;
        bench.run_for(REFRESH - Time::us(50))?;
        assert_eq!(sent(&bench, begun), turn);
    }
    bench.assert_clean();
    Ok(())
}

#[test]
fn reset_with_shutdown_held_darkens_a_lit_panel_and_takes_a_picture_for_later() -> Result<()> {
    let mut bench = showing_white(Mode::Gray)?;
    bench.set(Unicorn::SHUTDOWN, true)?;
    bench.reset()?;
    let reset = bench.now();
    bench.load(&gradient())?;
    assert_stays(&mut bench, "lit", 0, Time::ms(8));
    assert_eq!(sent(&bench, reset), to_both(&[&[0xCC]]));
    assert!(bench.frame().is_black());
    bench.set(Unicorn::SHUTDOWN, false)?;
    bench.run_frames(1)?;
    bench.frame().assert_matches(&Mode::Gray.picture_shown(&gradient()));
    bench.assert_clean();
    Ok(())
}

/// In the first wait, the soft reset, the second wait, the set-up, each burst, at rest and in a refresh.
#[rstest]
fn recovers_from_reset_at_any_moment(
    #[values(500, 1_001, 1_500, 2_007, 2_022, 2_500, 3_501, 4_200, 4_510, 5_003)] microseconds: u64,
) -> Result<()> {
    let mut bench = showing_white(Mode::Gray)?;
    bench.reset()?;
    bench.run_for(Time::us(microseconds))?;
    bench.reset_for(1)?;
    let (reset, left_by_the_reset) = (bench.now(), faults(&bench));
    let outputs = values(&mut bench, ["hat_cs0_n", "hat_cs1_n", "hat_sck", "lit", "frame_strobe"])?;
    assert_eq!(outputs, [1, 1, 1, 0, 0]);
    bench.run_frames(1)?;
    // One clock rounds the wait up, and one leads from its end to the pin.
    assert_clocks("power-up", transfers(&bench, reset)[0].opened - reset - MS, 2, bench.clock());
    assert_eq!(sent(&bench, reset), from_reset(Mode::Gray));
    bench.frame().assert_matches(&white_picture());
    assert_eq!(faults(&bench), left_by_the_reset);
    Ok(())
}

#[rstest]
#[case("SCK_HZ", 4_000_001, "error_SCK_HZ_is_above_the_4_MHz_of_the_HT16D35A")]
#[case("SCK_HZ", 1_000_000, "error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ")]
#[case("REFRESH_HZ", 500, "error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ")]
#[case("REFRESH_HZ", 0, "error_REFRESH_HZ_must_be_at_least_1")]
#[case("GRAY", 2, "error_GRAY_must_be_0_or_1")]
#[case("DEBOUNCE_US", 0, "error_debounce_time_must_be_1_us_to_1_s")]
fn refuses(#[case] parameter: &str, #[case] value: i64, #[case] reason: &str) {
    assert_refused(&source_of::<Unicorn>(&[(parameter, value)]), reason);
}
