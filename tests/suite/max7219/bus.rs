//! The shift register: the shapes that hosts give LOAD, and frames of the wrong length.

use pinframe::device::{Max7219, Setup};
use pinframe::pins::Level;
use pinframe::{Result, Time};
use rstest::rstest;

use super::host::{BITS, GAP, Host, digits, host, started};
use crate::support::{SerialTiming, Wires};

const WORD: [u8; 2] = [0x01, 0x30];
const TOO_FAST: SerialTiming =
    SerialTiming { low: Time::ns(10), high: Time::ns(10), setup: Time::ns(10), ..BITS };

#[track_caller]
fn assert_took_the_word(host: &mut Host) {
    assert_eq!(host.wait(GAP).log(), ["01 30 digit 0"]);
    assert_eq!(host.report().findings, []);
}

#[test]
fn the_clock_may_idle_high() {
    let mut host = started(Max7219::new());
    host.set("sck", 1).wait(GAP).send_with(&SerialTiming { idle_high: true, ..BITS }, &WORD);
    assert_took_the_word(&mut host);
}

#[rstest]
fn load_may_be_a_pulse_after_the_word(#[values(0, 1)] idle: u32) {
    let mut host = started(Max7219::new());
    host.set("cs", idle).wait(GAP).bytes(&BITS, &WORD).wait(GAP);
    assert_took_the_word(host.set("cs", 1 - idle).wait(GAP).set("cs", idle));
}

/// tCSH is zero.
#[test]
fn load_may_rise_with_the_last_clock() {
    let mut host = started(Max7219::new());
    host.set("cs", 0).bytes(&BITS, &WORD[..1]).bits(&BITS, WORD[1], 7).wait(GAP);
    assert_took_the_word(host.set("sck", 1).set("cs", 1));
}

#[test]
fn load_just_before_the_last_clock_latches_fifteen_bits() {
    let mut host = started(Max7219::new());
    host.set("cs", 0).bytes(&BITS, &WORD[..1]).bits(&BITS, WORD[1], 7).wait(GAP);
    host.set("cs", 1).wait(Time::ps(1)).set("sck", 1);
    assert_eq!(host.findings()[..2], ["tLDCK", "frame-length"]);
}

/// tDH is zero.
#[test]
fn data_may_change_as_the_clock_rises() {
    let mut host = started(Max7219::new());
    host.set("cs", 0).set("mosi", 0).wait(GAP);
    for next in (0..16).rev().map(|place| u16::from_be_bytes(WORD) << 1 >> place & 1) {
        host.set("sck", 1).set("mosi", next.into()).wait(GAP).set("sck", 0).wait(GAP);
    }
    assert_took_the_word(host.set("cs", 1));
}

#[test]
fn data_that_shares_a_sample_with_the_clock_came_first() {
    let mut host = host(Max7219::new(), Setup::capture().sampled_every(Time::ns(50)));
    host.send_with(&SerialTiming { setup: Time::ZERO, ..BITS }, &WORD);
    assert_eq!(host.log(), ["01 30 digit 0"]);
    assert_eq!(host.findings()[0], "unverified", "nothing has shown that it comes first");
    host.send(&WORD).report().assert_clean();
}

#[test]
fn another_chips_traffic_is_harmless_if_a_whole_frame_follows() {
    let mut host = started(Max7219::new());
    host.bytes(&TOO_FAST, &[0x0F, 0x01, 0xFF]).set_level("mosi", Level::Floating).wait(GAP);
    host.set("sck", 1).wait(GAP).set("sck", 0);
    assert_took_the_word(host.send(&WORD));
}

#[test]
fn clocks_while_load_is_high_are_checked_if_their_bits_are_latched() {
    let mut host = started(Max7219::new());
    host.bytes(&TOO_FAST, &WORD).send(&[]);
    let mut findings = host.findings();
    findings.sort_unstable();
    assert_eq!(findings, ["tCH", "tCL", "tCP", "tDS"]);
}

#[rstest]
#[case::the_last_16_bits(&[0x0A, 0x06, 0x0B], "06 0B digit 5")]
#[case::a_byte_of_the_frame_before(&[0x0B], "0F 0B display test on")]
fn a_frame_of_another_length_is_latched(#[case] bytes: &[u8], #[case] latched: &str) {
    let mut host = digits();
    assert_eq!(host.send(&[0x08, 0x0F]).send(bytes).log()[1], latched);
    assert_eq!(host.findings()[0], "frame-length");
}

#[test]
fn with_too_few_words_the_far_chip_gets_the_near_ones_last() -> Result<()> {
    let mut host = started(Max7219::digits(2)?);
    host.send(&[0x00, 0x00, 0x01, 0x30]).send(&[0x02, 0x6D]);
    assert_eq!(host.text(), "       1      21");
    Ok(())
}

#[test]
fn a_chip_whose_word_began_before_the_capture_is_left_as_it_is() -> Result<()> {
    let setup = Setup::capture().running();
    let mut host = Wires::new(Max7219::digits(2)?, &setup, &[("cs", 0), ("sck", 0), ("mosi", 0)]);
    host.wait(GAP).bits(&BITS, 0x0C, 7).bytes(&BITS, &[0x30, 0x01, 0x30]).set("cs", 1).wait(GAP);
    assert_eq!(host.text(), "               1");
    assert_eq!(host.findings(), ["unwritten-ram", "cut-frame"]);
    Ok(())
}

#[test]
fn pins_that_go_idle_at_power_on_raise_no_warning() {
    let levels = [("cs", 0), ("sck", 0), ("mosi", 0)];
    let mut host = Wires::new(Max7219::new(), &Setup::simulation(), &levels);
    host.wait(GAP).set("cs", 1).set("sck", 1).wait(GAP);
    host.send_with(&SerialTiming { idle_high: true, ..BITS }, &WORD).report().assert_clean();
}

/// Most of a driver's bytes have a low half of 0 when sent from the wrong end, or when the data goes
/// first. Inverted, those would be commands too.
#[rstest]
#[case(|[address, data]: [u8; 2]| [address.reverse_bits(), data.reverse_bits()], "bit-order")]
#[case(|[address, data]: [u8; 2]| [data, address], "swapped-bytes")]
fn words_that_are_mostly_no_ops_are_not_taken_for_inverted_ones(
    #[case] mistake: fn([u8; 2]) -> [u8; 2],
    #[case] cause: &str,
) {
    let mut host = digits();
    let cleared = (1..=8).map(|address| [address, 0]);
    for word in cleared.chain([[0x0F, 0], [0x0B, 7], [0x09, 0], [0x0C, 1], [1, 0x7E], [2, 0x6D]]) {
        host.send(&mistake(word));
    }
    let report = host.monitor().report();
    assert_eq!(report.cause().unwrap().rule, format!("max7219.{cause}"), "{report}");
    assert!(!report.cured_frame().unwrap().is_black());
}

#[test]
fn rows_that_look_like_a_swapped_set_up_are_not_blamed() {
    let report =
        digits().write([0x0C, 0x01, 0x02, 0x09, 0x0A, 0x03, 0x0B, 0x04]).monitor().report();
    assert_eq!((report.findings[0].rule, report.cause()), ("max7219.never-lit", None));
}
