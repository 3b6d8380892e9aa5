//! Parameters other than the defaults.

use std::fs;
use std::path::Path;

use pinframe::designs::OledRgb;
use pinframe::designs::ssd1331::{hex_file, send_command};
use pinframe::sim::Design;
use pinframe::{Frame, Frequency, Result, Time};
use rstest::rstest;

use super::controller::{Controller, assert_shows, connect, noise};
use super::trace::{self, SET_UP, commands};
use crate::support::{assert_refused, compiled, source_of};

/// One build with every parameter changed, since each build costs seconds.
fn with_other_parameters(preloaded: &Frame) -> Result<OledRgb> {
    // Always the same folder, so that the build is found in the cache.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join("oled-preload.hex"), hex_file(preloaded)?).unwrap();
    let source = source_of::<OledRgb>(&[
        ("CLK_HZ", 1_000_000),
        ("ROTATE_180", 1),
        ("TEST_RECTANGLE_MS", 600),
        ("LINE_WAIT_MS", 2),
        ("RECTANGLE_WAIT_MS", 4),
        ("BLOCK_WAIT_MS", 7),
    ]);
    let source = source.parameter("INIT_FILE", "oled-preload.hex").include(folder);
    Ok(OledRgb::from_circuit(compiled(&source).clock("clk", Frequency::mhz(1)).reset("rst"))
        .random_start())
}

#[test]
fn turns_the_picture_shows_the_rectangle_and_the_file_and_keeps_other_waits() -> Result<()> {
    let (mut bench, mut trace) = connect(with_other_parameters(&noise(5))?)?;
    let turned = |picture: &Frame| Frame::from_fn(96, 64, |x, y| picture.pixel(95 - x, 63 - y));

    bench.run_for(Time::ms(827))?;
    let (mut steps, mut set_up) = (trace::start_up(), SET_UP);
    set_up[4] = 0x60;
    steps[3].1 = commands(&set_up);
    steps.push((100, commands(&[0x26, 1, 0x22, 63, 47, 95, 63, 0x3E, 0, 0, 0, 0x3F, 0])));
    trace.expect(&bench, &steps);
    let rectangle = Frame::from_fn(96, 64, |x, y| match (x, y) {
        (64..95, 48..63) => [0, 255, 0],
        (63.., 47..) => [255, 0, 0],
        _ => [0, 0, 0],
    });
    assert_shows(&bench, &turned(&rectangle));
    assert!(!bench.get(OledRgb::RUNNING)?);

    bench.run_frames(1)?;
    trace.expect(&bench, &trace::frame(600, &noise(5)));
    assert_shows(&bench, &turned(&noise(5)));

    OledRgb::show(&mut bench, &noise(1))?;
    trace.expect(&bench, &trace::frame(0, &noise(1)));
    assert_shows(&bench, &turned(&noise(1)));

    let (line, outline, dim) =
        ([0x21, 0, 0, 9, 9, 2, 2, 2], [0x22, 0, 0, 9, 9, 2, 2, 2, 4, 4, 4], [0x24, 0, 0, 9, 9]);
    for command in [&line[..], &outline, &dim] {
        send_command(&mut bench, command)?;
    }
    bench.run_frames(1)?;
    let drawn = [(0, commands(&line)), (2, commands(&outline)), (4, commands(&dim))];
    trace.expect(&bench, &[&drawn[..], &trace::frame(7, &noise(1))].concat());
    assert_shows(&bench, &turned(&noise(1)));
    Ok(())
}

#[rstest]
#[case("CLK_HZ", 100, "error_CLK_HZ_must_be_10_kHz_to_700_MHz")]
#[case("CLK_HZ", 700_000_001, "error_CLK_HZ_must_be_10_kHz_to_700_MHz")]
#[case("ROTATE_180", 180, "error_ROTATE_180_must_be_0_or_1")]
#[case("TEST_RECTANGLE_MS", 2, "error_TEST_RECTANGLE_MS_must_be_0_or_at_least_RECTANGLE_WAIT_MS")]
#[case("BLOCK_WAIT_MS", -1, "error_a_WAIT_MS_must_not_be_negative")]
fn an_impossible_parameter_stops_elaboration(
    #[case] name: &str,
    #[case] value: i64,
    #[case] reason: &str,
) {
    assert_refused(&source_of::<OledRgb>(&[(name, value)]), reason);
}
