//! What is peculiar to I2C: addresses, control bytes, and what analysers make of the two lines.

use pinframe::device::{Setup, Ssd1306I2c};
use pinframe::pins::Level;
use pinframe::rules::Log;
use pinframe::{Result, Time};
use rstest::rstest;

use super::host::*;
use crate::support::Wires;

const SAMPLE: Time = Time::ns(500);
const INVERT: [u8; 3] = [0x78, 0x00, 0xA7];

/// Begins with the display off and both lines at these levels.
fn opening(setup: Setup, scl: u32, sda: u32) -> I2cHost {
    Wires::new(Ssd1306I2c::new(), &setup.logging(Log::Commands), &[("scl", scl), ("sda", sda)])
}

fn idle(setup: Setup) -> I2cHost {
    let mut host = opening(setup, 1, 1);
    host.wait(Time::us(50));
    host
}

fn sampled() -> Setup {
    Setup::capture().sampled_every(SAMPLE)
}

#[track_caller]
fn assert_inverted(host: &mut I2cHost) {
    assert_eq!(host.log(), ["A7 (inverse)"]);
    host.report().assert_clean();
}

#[test]
fn a_control_byte_with_co_set_covers_one_byte() {
    let mut host = running();
    I2C.transfer(&mut host, &[0x78, 0x80, 0x21, 0x80, 5, 0x80, 9, 0xC0, 1, 0x40, 0x80, 0x40]);
    assert_eq!(host.lit(), [(5, 0), (7, 6), (6, 7)]);
}

#[test]
fn a_repeated_start_needs_a_new_control_byte() {
    let mut host = idle(Setup::capture());
    I2C.start(&mut host);
    I2C.bytes(&mut host, &[0x78, 0x40]);
    I2C.clock(&mut host, Level::High, I2C.high);
    I2C.transfer(&mut host, &INVERT);
    assert_inverted(&mut host);
}

#[test]
fn scans_reads_and_other_chips_are_ignored_with_their_timing() {
    let mut host = idle(Setup::capture());
    let unanswered = I2c { acknowledge: Level::High, ..I2C };
    (0..128).for_each(|address| unanswered.transfer(&mut host, &[address << 1]));
    let brief = Time::ns(50);
    let fast = I2c { start_hold: brief, hold: brief, setup: brief, stop_setup: brief, ..I2C };
    fast.transfer(&mut host, &[0xA0, 0x78, 0x00, 0xAF]);
    I2C.transfer(&mut host, &[0x79, 0x00, 0xAF]);
    I2C.transfer(&mut host, &INVERT);
    assert_inverted(&mut host);
    assert_eq!(host.findings(), ["blank"]);
}

#[rstest]
#[case(None, "A7 (inverse)")]
#[case(Some(0x3C), "A5 (all dots on)")]
fn one_of_two_displays_is_followed(#[case] address: Option<u8>, #[case] log: &str) -> Result<()> {
    let oled = address.map_or(Ok(Ssd1306I2c::new()), |own| Ssd1306I2c::new().with_address(own))?;
    let mut host = host(oled, &Setup::capture().logging(Log::Commands));
    for bytes in [&[0x78][..], &[0x7A, 0x00, 0xA7], &[0x78, 0x00, 0xA5]] {
        I2C.transfer(&mut host, bytes);
    }
    assert_eq!(host.log(), [log]);
    Ok(())
}

#[rstest]
#[case::as_scl_falls(I2c { hold: Time::ZERO, setup: SAMPLE * 3, ..I2C })]
#[case::as_scl_rises(I2c { hold: SAMPLE * 3, setup: Time::ZERO, ..I2C })]
#[case::start_and_first_fall(I2c { start_hold: Time::ZERO, ..I2C })]
fn sda_may_share_a_sample_with_scl(#[case] timing: I2c) {
    let mut host = idle(Setup::capture().sampled_every(Time::ns(700)));
    timing.transfer(&mut host, &INVERT);
    assert_inverted(&mut host);
}

#[rstest]
#[case(I2c { hold: Time::ZERO, setup: SAMPLE * 3, ..I2C }, "tHD")]
#[case(I2c { hold: SAMPLE * 3, setup: Time::ZERO, ..I2C }, "tSD")]
#[case(I2c { start_hold: Time::ZERO, ..I2C }, "tHSTART")]
fn with_exact_times_that_breaks_a_limit_but_is_decoded(#[case] timing: I2c, #[case] rule: &str) {
    let mut host = idle(Setup::capture());
    timing.transfer(&mut host, &INVERT);
    assert_eq!(host.log(), ["A7 (inverse)"]);
    assert_eq!(host.findings(), [rule, "blank"]);
}

#[rstest]
fn crosstalk_on_scl_at_a_start_is_no_clock(#[values(Time::ns(20), SAMPLE)] sample: Time) {
    let mut host = idle(Setup::capture().sampled_every(sample));
    host.set("scl", 0).set("sda", 0).wait(sample).set("scl", 1).wait(I2C.start_hold);
    I2C.bytes(&mut host, &INVERT);
    assert_inverted(&mut host);
}

#[test]
fn the_chip_needs_no_hold_time_around_its_acknowledge() {
    let mut host = idle(Setup::capture());
    let at_once = I2c { hold: Time::ZERO, setup: SAMPLE * 3, ..I2C };
    I2C.start(&mut host);
    I2C.bytes(&mut host, &[0x78, 0x00]);
    at_once.bits(&mut host, 0xA7, 1);
    I2C.bits(&mut host, 0xA7 << 1, 7);
    at_once.clock(&mut host, Level::Low, I2C.high);
    assert_inverted(&mut host);
}

#[test]
fn periods_that_are_each_a_little_short_add_up() {
    let mut host = idle(sampled());
    I2c { high: I2C.high - Time::ns(100), ..I2C }.transfer(&mut host, &INVERT);
    assert!(host.report().finding("ssd1306.tcycle").unwrap().message.contains("on average"));
}

#[test]
fn a_capture_may_begin_at_its_start_condition() {
    let mut host = opening(sampled(), 1, 0);
    I2C.bytes(host.wait(Time::ns(1)), &INVERT);
    assert_inverted(&mut host);
}

#[test]
fn a_capture_that_begins_in_a_transfer_waits_for_the_next() {
    let timing = I2c { hold: Time::ZERO, setup: SAMPLE * 3, ..I2C };
    let mut host = opening(sampled(), 1, 1);
    timing.bytes(host.wait(SAMPLE), &[0x78, 0x00, 0xAF]);
    timing.stop(&mut host);
    timing.transfer(&mut host, &INVERT);
    assert_inverted(&mut host);
    assert!(host.findings().contains(&"cut-start"));
}

#[rstest]
fn lines_that_come_up_at_power_on_are_no_fault(
    #[values(Setup::capture(), Setup::simulation())] setup: Setup,
) {
    let mut host = opening(setup, 0, 0);
    let moment = Time::ns(10);
    host.wait(moment).set("scl", 1).wait(moment).set("sda", 1).wait(moment);
    I2C.transfer(&mut host, &INVERT);
    assert_inverted(&mut host);
}

#[rstest]
#[case(0x78, Some(Level::Low))]
#[case(0x7A, Some(Level::Low))]
#[case(0x79, None)]
#[case(0x7C, None)]
fn the_chip_holds_sda_low_through_the_ninth_clock(#[case] call: u8, #[case] pull: Option<Level>) {
    let mut host = idle(Setup::simulation());
    I2C.start(&mut host);
    I2C.bits(&mut host, call, 8);
    assert_eq!(host.answer(), None);
    let fell = host.now();
    I2C.clock(&mut host, Level::Low, I2C.high);
    // On the wire this is no STOP.
    host.set_level("sda", Level::Floating).wait(SAMPLE);
    assert_eq!(host.answer(), pull.map(|level| (fell, level)));
    let ended = host.now();
    assert_eq!(host.set("scl", 0).answer(), pull.map(|_| (ended, Level::Floating)));
}
