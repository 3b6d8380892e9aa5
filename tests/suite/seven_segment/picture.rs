//! The picture is what an eye sees.

use pinframe::Time;
use pinframe::device::{Decoder, Device, Setup, SevenSegment};
use pinframe::pins::Level;
use rstest::rstest;
use serde_json::json;

use super::host::*;
use crate::support::Wires;

#[test]
fn the_picture_is_the_last_whole_scan() {
    let mut host = board();
    host.scan(2, &YEAR, TURN);
    assert_eq!(host.monitor().state(), json!({ "text": "19.07", "segments": YEAR }));
    assert_eq!(host.scan(2, &[0, 0, 0x66, 0x5B], TURN).text(), "  42");
    assert_eq!(host.wait(Time::ms(30)).text(), "    ");
    assert_eq!(host.light(0x40).enable(0b0110).wait(Time::ms(30)).text(), " -- ");
}

#[test]
#[ignore = "draws a picture for the docs"]
fn gallery() -> pinframe::Result<()> {
    board().scan(2, &YEAR, TURN).monitor().panel().save("target/gallery/seven-segment.png")
}

#[rstest]
fn a_ghost_is_not_drawn(#[values(1, 20, 450)] lag_us: u64) {
    assert_eq!(lagging(&[0, 0x06, 0, 0x7F], Time::us(lag_us)).text(), " 1 8");
}

#[rstest]
fn pwm_dims_and_changes_nothing(
    #[values(false, true)] on_segments: bool,
    #[values(1, 10)] pulses: u64,
    #[values([5; 4], [100, 20, 100, 10])] percents: [u64; 4],
) {
    let mut host = board();
    host.scan_with(4, &YEAR, |host, digit, segments| {
        let period = TURN / pulses;
        let lit = period * percents[digit.trailing_zeros() as usize] / 101;
        for _ in 0..pulses {
            host.enable(digit).light(segments).wait(lit);
            if on_segments { host.light(0) } else { host.enable(0) }.wait(period - lit);
        }
    });
    assert_eq!((host.text().as_str(), host.findings()), ("19.07", vec![]));
}

#[rstest]
fn enables_that_glitch_change_nothing(#[values(0b0001, 0b1000, 0b1111)] glitch: u8) {
    let mut host = board();
    host.scan_with(4, &YEAR[1..], |host, digit, segments| {
        host.enable(glitch).wait(Time::ns(10)).enable(digit).light(segments).wait(TURN);
    });
    assert_eq!((host.text().as_str(), host.findings()), (" 9.07", vec![]));
}

#[test]
fn other_boards_are_options() {
    let mut digits = SevenSegment::new();
    assert!(digits.set_option("first", "top").is_err() && digits.set_option("x", "low").is_err());
    for (key, value) in [("segments", "high"), ("Enables", "HIGH"), ("first", "left")] {
        digits.set_option(key, value).unwrap();
    }
    let mut host = board_with(digits);
    host.scan_with(3, &YEAR, |host, digit, segments| {
        host.enable(!digit).light(!segments).wait(TURN);
    });
    assert_eq!((host.text().as_str(), host.findings()), ("709.1", vec![]));
}

#[test]
fn digits_in_the_other_order_are_explained() {
    let wanted = board().scan(2, &[0x06, 0x5B, 0x4F, 0x66], TURN).monitor().frame();
    let cause = board().scan(2, &[0x66, 0x4F, 0x5B, 0x06], TURN).monitor().picture_cause(&wanted);
    assert!(cause.is_some_and(|cause| cause.advice.contains("first=left")));
}

fn with_a_port_each() -> Host {
    let setup = Setup::capture().with_width("hex0", 7).with_width("hex1", 8).with_width("hex7", 8);
    let setup = ["seg", "dp", "an"].into_iter().fold(setup, Setup::without);
    Wires::new(SevenSegment::new(), &setup, &[("hex0", !0x5B), ("hex1", !0xE6), ("hex7", !0x86)])
}

#[test]
fn a_port_shows_at_once_and_a_floating_one_is_dark() {
    let mut host = with_a_port_each();
    assert_eq!((host.text().as_str(), host.findings()), ("1.     4.2", vec![]));
    host.wait(TURN).set("hex0", !0x4F).set_level("hex7", Level::Floating);
    assert_eq!(host.text(), "      4.3");
}

#[test]
fn a_port_stays_lit_through_the_gaps_of_pwm() {
    let mut host = with_a_port_each();
    for _ in 0..3 {
        host.set("hex0", !0x5B).wait(TURN / 10).set("hex0", !0).wait(TURN);
    }
    assert!(host.text().ends_with('2'));
    assert!(host.wait(Time::ms(30)).text().ends_with(' '));
}

#[test]
fn a_digit_knows_its_turn_or_its_last_change() {
    let mut host = board();
    let write =
        host.scan(2, &YEAR, TURN).monitor().device().last_write_in_state("text", &[3], TURN * 8);
    assert_eq!(write.map(|it| (it.at, it.command)), Some((TURN * 5, "the turn of an[1]".into())));
    let mut host = with_a_port_each();
    host.wait(TURN).set("hex0", !0x4F).wait(TURN).set("hex1", !0x06);
    assert_eq!(host.monitor().device().last_write(73, 1, TURN * 2).map(|it| it.at), Some(TURN));
}
