//! Every rule trips, and a blank display is explained.

use pinframe::Time;
use pinframe::device::{Max7219, Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound::AtLeast;
use rstest::rstest;

use super::host::{BITS, GAP, digits, host, started};
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::{SerialTiming, Wires};

fn with_bits(bits: SerialTiming) -> Report {
    digits().send_with(&bits, &[0x01, 0x55]).report()
}

fn frames(frames: &[&[u8]]) -> Report {
    frames.iter().fold(&mut digits(), |host, frame| host.send(frame)).report()
}

/// A word, and `span` after LOAD has risen, `pin` goes to `level`.
fn after_load(span: Time, pin: &str, level: u32) -> Report {
    let mut host = digits();
    host.set("cs", 0).bytes(&BITS, &[0x01, 0x55]).wait(GAP);
    host.set("cs", 1).wait(span).set(pin, level).report()
}

fn unknown(pin: &str) -> Report {
    digits().set("cs", 0).wait(GAP).set_level(pin, Level::Unknown).wait(GAP).set("sck", 1).report()
}

/// Digit 0 is shown for `span` before it is written.
fn noise_for(span: Time) -> Report {
    let mut host = digits();
    let frame = host.now();
    let frame = host.send(&[0x0C, 1]).now() - frame;
    host.wait(span - frame).send(&[0x01, 0x30]).report()
}

pub fn cases() -> Vec<RuleCase> {
    let ns = |count| AtLeast(Time::ns(count));
    vec![
        Limit("tCP", ns(100), |period| with_bits(SerialTiming { high: period - BITS.low, ..BITS })),
        Limit("tCH", ns(50), |high| with_bits(SerialTiming { high, low: GAP, ..BITS })),
        Limit("tCL", ns(50), |low| with_bits(SerialTiming { low, high: GAP, ..BITS })),
        Limit("tDS", ns(25), |setup| with_bits(SerialTiming { setup, ..BITS })),
        Limit("tLDCK", ns(50), |span| after_load(span, "sck", 1)),
        Limit("tCSW", ns(50), |span| after_load(span, "cs", 0)),
        Trips("all-ones", "stuck high", || frames(&[&[0xFF; 2], &[0xFF; 2]])),
        Trips("not-latched", "no effect", || {
            digits().set("cs", 0).bytes(&BITS, &[0x01, 0x30]).report()
        }),
        Trips("frame-length", "after 8 clocks", || frames(&[&[0x0C]])),
        Trips("frame-length", "--option chips=3", || frames(&[&[0; 6]])),
        Trips("undefined-register", "0D 01", || frames(&[&[0x0D, 0x01]])),
        Trips("undefined-register", "0E 00", || frames(&[&[0x0E, 0x00]])),
        Trips("unwritten-ram", "address 01 03,", || frames(&[&[0x0B, 2], &[0x02, 1], &[0x0C, 1]])),
        Trips("scan-limit", "30 mA", || started(Max7219::new()).send(&[0x0B, 2]).report()),
        Trips("cut-frame", "only 8", || {
            let mut host = Wires::new(Max7219::new(), &Setup::capture(), &[("cs", 0), ("sck", 0)]);
            host.bytes(&BITS, &[0x01]).set("cs", 1).report()
        }),
        Trips("no-whole-frame", "16 clocks", || frames(&[&[0x0C, 1, 0], &[0x01]])),
        Trips("early-load", "LOAD rises before any clock", || frames(&[&[]])),
        Trips("test-not-cleared", "0F 00", || frames(&[&[0x0B, 0], &[0x01, 1], &[0x0C, 1]])),
        Trips("noise-shown", "for 20 ms", || noise_for(Time::ms(20))),
        Trips("no-traffic", "", || frames(&[&[]])),
        Trips("unknown-level", "mosi", || unknown("mosi")),
        Trips("unknown-level", "sck", || unknown("sck")),
        Trips("unknown-level", "cs", || unknown("cs")),
        Trips("blank", "send 0C 01", || frames(&[&[0x01, 0x30]])),
        Trips("sample-period", "max7219.tCL", || {
            let mut host = host(Max7219::new(), Setup::capture().sampled_every(Time::ns(10)));
            host.send_with(&SerialTiming { low: Time::ns(45), high: GAP, ..BITS }, &[0, 0]).report()
        }),
    ]
}

#[test]
fn one_frame_of_all_ones_is_legal() {
    frames(&[&[0xFF; 2], &[0x0F, 0x00], &[0xFF; 2]]).assert_clean();
}

#[test]
fn a_moment_of_noise_needs_no_note() {
    assert_eq!(noise_for(Time::ms(20) - Time::ps(1)).finding("max7219.noise-shown"), None);
}

#[test]
fn one_whole_frame_makes_the_others_warnings() {
    assert!(frames(&[&[0x0C, 1, 0], &[0x01, 0x30]]).passed());
}

#[test]
fn four_scanned_digits_need_no_note() {
    let mut host = started(Max7219::new());
    assert_eq!(host.send(&[0x01, 0x30]).send(&[0x0B, 3]).report().findings, []);
}

#[test]
fn digits_that_are_not_shown_need_not_be_written() {
    frames(&[&[0x0C, 1], &[0x01, 0x30]]).assert_clean();
    frames(&[&[0x0C, 1], &[0x0B, 7], &[0x0F, 1]]).assert_clean();
}

#[rstest]
#[case(frames(&[]), "CLK never rose")]
#[case(digits().set("cs", 0).bytes(&BITS, &[0x0C, 1]).report(), "LOAD never rose")]
#[case(frames(&[&[0x0C]]), "never after a whole word")]
#[case(frames(&[&[0x30, 0x80]]), "no word that was latched is for a register")]
#[case(digits().send(&[1, 1]).set("cs", 0).bytes(&BITS, &[0x0C, 1]).report(), "did not rise after")]
#[case(host(Max7219::new(), Setup::capture()).send(&[1, 1]).report(), "--running")]
#[case(frames(&[&[0x0C, 1], &[0x0C, 0]]), "is now in shutdown")]
#[case(frames(&[&[0x01, 0x0C]]), "it never left shutdown; send 0C 01")]
#[case(frames(&[&[0x0C, 1]]), "no digit was written")]
#[case(frames(&[&[0x0C, 1], &[0x02, 0x30]]), "send 0B 07")]
#[case(started(Max7219::new()).report(), "every digit is blank")]
#[case(
    started(Max7219::digits(2).unwrap()).send(&[1, 1, 0, 0]).send(&[0x0C, 0, 0, 0]).report(),
    "the chips that hold something are in shutdown"
)]
fn a_blank_display_is_explained(#[case] report: Report, #[case] reason: &str) {
    assert!(report.finding("max7219.blank").unwrap().message.contains(reason), "{report}");
}
