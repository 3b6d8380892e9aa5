//! From the write port to the LEDs.

use pinframe::designs::Unicorn;
use pinframe::device::UnicornHatMini;
use pinframe::{Frame, Result, Time};
use rstest::rstest;

use super::{Hat, Mode, gradient};
use crate::support::probe::assert_clean_though_dark;
use crate::support::{any_build, property, random_frame};

fn write(bench: &mut Hat, (x, y): (u8, u8), levels: [u8; 3]) -> Result<()> {
    let ports = [Unicorn::X, Unicorn::Y, Unicorn::RED, Unicorn::GREEN, Unicorn::BLUE];
    for (port, value) in ports.into_iter().zip([x, y].into_iter().chain(levels)) {
        bench.set(port, value)?;
    }
    bench.set(Unicorn::WRITE, true)?;
    bench.run_cycles(1)?;
    bench.set(Unicorn::WRITE, false)
}

fn assert_round_trip(bench: &mut Hat, mode: Mode, picture: &Frame) -> Result<()> {
    bench.load(picture)?;
    bench.run_frames(1)?;
    bench.assert_clean();
    bench.frame().assert_matches(&mode.picture_shown(picture));
    Ok(())
}

#[test]
fn the_unicorn_shows_the_picture() -> Result<()> {
    let mut bench = Hat::new(any_build(), UnicornHatMini::new())?;
    let negative = Frame::from_fn(17, 7, |x, y| gradient().pixel(x, y).map(|level| !level));
    assert_round_trip(&mut bench, Mode::Gray, &negative)?;
    assert_round_trip(&mut bench, Mode::Gray, &gradient())?;
    assert_eq!((&bench.state()["on"], &bench.state()["brightness"]), (&true.into(), &64.into()));
    bench.frame().assert_fixture("fixtures/unicorn-hat-mini/gray.png");
    Ok(())
}

#[test]
fn binary_mode_shows_the_top_bits() -> Result<()> {
    let mut bench = Mode::Binary.bench()?;
    assert_round_trip(&mut bench, Mode::Binary, &gradient())?;
    bench.frame().assert_fixture("fixtures/unicorn-hat-mini/binary.png");
    Ok(())
}

#[rstest]
fn each_of_the_357_leds_lights_alone(#[values(Mode::Gray, Mode::Binary)] mode: Mode) -> Result<()> {
    let mut bench = mode.bench()?;
    let black = Frame::new(17, 7);
    bench.load(&black)?;
    bench.run_frames(1)?;
    bench.frame().assert_matches(&black);
    for (x, y, _) in black.pixels() {
        for levels in [[63, 0, 0], [0, 63, 0], [0, 0, 63]] {
            write(&mut bench, (x as u8, y as u8), levels)?;
            bench.run_frames(1)?;
            let mut expected = black.clone();
            expected.set_pixel(x, y, levels.map(|level| level / 63 * 255));
            bench.frame().assert_matches(&expected);
        }
        write(&mut bench, (x as u8, y as u8), [0; 3])?;
    }
    bench.assert_clean();
    Ok(())
}

#[rstest]
fn random_pictures_round_trip(#[values(Mode::Gray, Mode::Binary)] mode: Mode) {
    property(8, random_frame(17, 7, |colour| colour), |picture| {
        assert_round_trip(&mut mode.bench()?, mode, &picture)
    });
}

#[rstest]
fn the_buffer_starts_black_and_takes_only_writes_on_the_panel(
    #[values(Mode::Gray, Mode::Binary)] mode: Mode,
) -> Result<()> {
    let mut bench = mode.bench()?;
    bench.set(Unicorn::BRIGHTNESS, 64)?;
    for place in (0..32).flat_map(|x| (0..8).map(move |y| (x, y))).filter(|&(x, y)| x > 16 || y > 6)
    {
        write(&mut bench, place, [63; 3])?;
    }
    // White is still on the ports, at a real place, but `write` is low.
    bench.set(Unicorn::X, 3)?;
    bench.set(Unicorn::Y, 2)?;
    bench.run_frames(1)?;
    assert_clean_though_dark(&bench);
    bench.frame().assert_matches(&Frame::new(17, 7));
    let ram_bytes = if matches!(mode, Mode::Gray) { 224 } else { 28 };
    for burst in super::bus::sent(&bench, Time::ZERO).iter().filter(|(_, bytes)| bytes[0] == 0x80) {
        assert_eq!(burst.1[1..], vec![0; 1 + ram_bytes], "dots with no LED stay clear too");
    }
    Ok(())
}

/// One pixel flips between two colours on every clock, so some writes meet the read of that very pixel.
#[test]
fn writing_during_a_frame_disturbs_nothing() -> Result<()> {
    let mut bench = Mode::Gray.bench()?;
    assert_round_trip(&mut bench, Mode::Gray, &gradient())?;
    bench.wait_for(Unicorn::HAT_CS0_N, false, Time::ms(1))?;
    let end = bench.now() + Time::us(400);
    while bench.now() < end {
        write(&mut bench, (4, 5), [0x15; 3])?;
        write(&mut bench, (4, 5), [0x2A; 3])?;
    }
    bench.run_frames(1)?;
    let (mut expected, flipping) =
        (Mode::Gray.picture_shown(&gradient()), bench.frame().pixel(4, 5));
    assert!(
        flipping.iter().all(|level| [0x55, 0xAA].contains(level)),
        "{flipping:02X?} was never written"
    );
    expected.set_pixel(4, 5, flipping);
    bench.frame().assert_matches(&expected);
    Ok(())
}

#[test]
fn a_picture_loaded_during_a_frame_is_whole_after_one_more() -> Result<()> {
    let mut bench = Mode::Gray.bench()?;
    bench.run_for(Time::ms(3))?;
    assert_round_trip(&mut bench, Mode::Gray, &gradient())
}

#[test]
fn a_picture_of_another_size_is_refused() -> Result<()> {
    let message = Mode::Gray.bench()?.load(&Frame::new(7, 17)).unwrap_err().to_string();
    assert_eq!(
        message,
        "the picture is 7x17 and the Unicorn HAT Mini is 17x7; Frame::open_fitted scales one to fit"
    );
    Ok(())
}
