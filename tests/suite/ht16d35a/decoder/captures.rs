//! What is different in a capture: it begins and ends anywhere, and MOSI shows the chip's answers too.

use pinframe::Time;
use pinframe::device::{Setup, UnicornHatMini};
use pinframe::rules::Log;
use proptest::prelude::*;
use rstest::rstest;

use super::host::{BITS, Host, LEFT, RIGHT};
use crate::support::{SerialTiming, Wires, property};

#[test]
fn the_log_has_a_line_for_each_frame() {
    let slow = SerialTiming { low: Time::ns(400), ..BITS };
    let mut host = Host::at_power_on(&Setup::capture().logging(Log::Commands), slow);
    host.wires.wait(Time::us(1));
    host.to(LEFT).frames(&[&[0xCC], &[0x37, 0x20]]).write(0x80, &[0x3F; 224]);
    // The last two bytes are the chip's: the dummy, and data that the capture never saw written.
    host.to(RIGHT).send(&[0x81, 0x21, 0x00, 0x2A]);

    let log = host.wires.log();
    let burst = format!("cs0: 80 00 (write gray RAM): {}... 224 bytes in all", "3F ".repeat(19));
    let expected = [
        "cs0: CC (soft reset)",
        "cs0: 37 20 (global brightness)",
        &burst,
        "cs1: 81 21 (read gray RAM): 2A",
    ];
    assert_eq!(log, expected);
    assert_eq!(host.wires.answer(), None);
    host.report().assert_clean();
}

#[rstest]
fn the_tail_of_a_cut_frame_is_not_obeyed(#[values(0, 3)] spare_bits: u32) {
    let levels = [("cs0", 0), ("cs1", 1), ("sck", 1), ("mosi", 0)];
    let mut host = Host {
        wires: Wires::new(UnicornHatMini::new(), &Setup::capture(), &levels),
        ..Host::new()
    };
    host.wires.wait(BITS.high).bits(&BITS, 0, spare_bits);
    assert_eq!(host.to(LEFT).pause().send(&[0x35, 0x03]).report().state["on"], false);
    host.prepare().report().assert_clean();
}

#[test]
fn a_select_that_stays_low_is_named() {
    let levels = [("cs0", 0), ("cs1", 1), ("sck", 1), ("mosi", 0)];
    let mut wires = Wires::new(UnicornHatMini::new(), &Setup::capture(), &levels);
    let report = wires.wait(BITS.high).bytes(&BITS, &[0x35, 0x03]).report();
    assert!(report.to_string().contains("its select stays low"), "{report}");
}

#[test]
fn a_capture_may_end_in_mid_byte() {
    let mut host = Host::with(&Setup::capture(), BITS);
    host.prepare()
        .send(&[0x35, 0x03])
        .to(LEFT)
        .begin(&[0x80, 0x21, 0x3F])
        .pause()
        .wires
        .bits(&BITS, 0xFF, 7);
    assert_eq!(host.report().findings, []);
    assert_eq!(host.lit_leds(), [(2, 5, 0, 63)]);
}

#[test]
fn a_display_that_was_set_up_earlier_needs_running() {
    let refreshed = |setup| Host::with(&setup, BITS).write(0x80, &[0x3F; 224]).report();
    assert!(
        refreshed(Setup::capture())
            .finding("ht16d35a.blank")
            .unwrap()
            .message
            .contains("--running")
    );
    assert_eq!(refreshed(Setup::capture().running()).findings, []);

    let half =
        Host::with(&Setup::capture().running(), BITS).to(LEFT).write(0x80, &[0x3F; 224]).report();
    assert!(half.finding("ht16d35a.unwritten-ram").unwrap().message.starts_with("cs1"), "{half}");
}

#[test]
fn any_commands_and_pauses_leave_the_chips_ready_for_a_soft_reset() {
    let opcode = prop_oneof![
        0x20..0x22u8,
        0x31..0x39u8,
        0x41..0x48u8,
        0x70..0x72u8,
        0x80..0x8Au8,
        any::<u8>()
    ];
    let frame = (opcode, prop::collection::vec(any::<u8>(), 0..32), 0..58u32);
    property(64, prop::collection::vec(frame, 1..40), |frames| {
        // Each of its thousand reports would otherwise look for a cause.
        let mut host = Host::with(&Setup::simulation().undiagnosed(), BITS);
        host.prepare().send(&[0x35, 0x03]);
        for (opcode, rest, pause) in frames {
            host.send(&[&[opcode], &rest[..]].concat()).wires.wait(Time::ps(1 << pause));
            host.report();
        }
        host.prepare().to(LEFT).frames(&[&[0x35, 0x03], &[0x80, 0x21, 0x3F]]);
        assert_eq!(host.lit_leds(), [(2, 5, 0, 63)]);
        Ok(())
    });
}
