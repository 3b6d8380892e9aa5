//! What is different in a capture: it begins and ends anywhere, and DIO shows the chip's answers too.

use pinframe::Time;
use pinframe::device::{LedAndKey, QyfTm1638, Setup};
use pinframe::pins::Level;
use pinframe::rules::Log;
use proptest::prelude::*;
use rstest::rstest;

use super::host::{BITS, COUNTING, Host, digits_ram};
use crate::support::{SerialTiming, Wires, property};

#[rstest]
#[case([0x04, 0x00, 0x20, 0x00], "read 04 00 20 00: keys S1 S14")]
#[case([0x00; 4], "read 00 00 00 00: keys none")]
#[case([0xFF; 4], "read FF FF FF FF: no board answers")]
fn the_log_names_the_keys_on_the_wire(#[case] answer: [u8; 4], #[case] line: &str) {
    let mut host = Host::new(QyfTm1638::new(), &Setup::capture().logging(Log::Commands), BITS);
    // The host's set-up time does not bind the chip.
    host.begin_read(Level::High)
        .wires
        .bytes(&SerialTiming { setup: Time::ns(10), ..BITS }, &answer);
    assert_eq!(host.deselect().log(), ["42 read mode", line]);
    assert_eq!(host.wires.answer(), None);
    host.report().assert_clean();
}

#[test]
fn the_log_has_a_line_for_each_command_and_each_run_of_data() {
    let mut host = Host::new(LedAndKey::new(), &Setup::capture().logging(Log::Commands), BITS);
    let expected = [
        "44 write mode, fixed address",
        "C2 address 02",
        "data from address 02: 3F 06",
        "8B display on, brightness 3",
    ];
    assert_eq!(host.send(&[0x44]).send(&[0xC2, 0x3F, 0x06]).send(&[0x8B]).log(), expected);
}

#[rstest]
fn the_tail_of_a_cut_frame_is_not_obeyed(#[values(0, 3)] spare_bits: u32) {
    let mut wires =
        Wires::new(LedAndKey::new(), &Setup::capture(), &[("stb", 0), ("clk", 1), ("dio", 0)]);
    wires.wait(BITS.high).bits(&BITS, 0, spare_bits).bytes(&BITS, &[0x8F, 0x3F]);
    let mut host = Host::on(wires, BITS);
    assert_eq!(host.deselect().state()["on"], false);
    host.show(digits_ram(COUNTING)).report().assert_clean();
}

#[rstest]
#[case::pins_go_idle_one_by_one(0, true)]
#[case::a_bit_is_clocked(1, false)]
fn strobe_hold_binds_a_cut_frame_once_its_clock_runs(#[case] clk: u32, #[case] is_clean: bool) {
    let mut wires =
        Wires::new(LedAndKey::new(), &Setup::capture(), &[("stb", 0), ("clk", clk), ("dio", 0)]);
    wires.wait(BITS.high).bits(&BITS, 0, clk).wait(Time::ns(20)).set("stb", 1).wait(Time::us(1));
    assert_eq!(Host::on(wires, BITS).show(digits_ram(COUNTING)).report().is_clean(), is_clean);
}

#[test]
fn a_strobe_that_only_leaves_its_first_level_ends_no_frame() {
    let mut wires =
        Wires::new(LedAndKey::new(), &Setup::capture(), &[("stb", 0), ("clk", 0), ("dio", 0)]);
    wires.wait(Time::ns(20)).set("stb", 1).set("clk", 1).wait(Time::ns(20));
    Host::on(wires, BITS).show(digits_ram(COUNTING)).report().assert_clean();
}

#[test]
fn a_strobe_that_stays_low_is_named() {
    let mut wires =
        Wires::new(LedAndKey::new(), &Setup::capture(), &[("stb", 0), ("clk", 1), ("dio", 0)]);
    let report = wires.wait(BITS.high).bytes(&BITS, &[0x8F]).report();
    assert!(report.finding("tm1638.blank").unwrap().message.contains("STB stays low"), "{report}");
}

#[test]
fn a_capture_may_end_in_mid_byte() {
    let mut host = Host::new(LedAndKey::new(), &Setup::capture(), BITS);
    host.show(digits_ram(COUNTING))
        .wires
        .set("stb", 0)
        .bytes(&BITS, &[0xC0, 0x3F])
        .bits(&BITS, 0xFF, 5);
    assert_eq!(host.report().findings, []);
    assert_eq!(host.state()["text"], "02345678");
}

#[test]
fn a_display_that_was_set_up_earlier_needs_running() {
    let refreshed = |setup| Host::new(LedAndKey::new(), &setup, BITS).send(&[0xC0; 17]).report();
    assert!(
        refreshed(Setup::capture()).finding("tm1638.blank").unwrap().message.contains("--running")
    );
    let running = refreshed(Setup::capture().running());
    assert_eq!(running.findings, []);
    assert_eq!(running.state["on"], true);
}

#[test]
fn any_frames_leave_the_chip_ready_for_the_next_picture() {
    let byte = prop_oneof![any::<u8>(), 0x40..0x48u8, 0xC0..0xD0u8];
    let frame = (prop::collection::vec(byte, 0..20), 0..8u32, any::<u8>());
    property(64, prop::collection::vec(frame, 1..12), |frames| {
        let mut host = Host::new(LedAndKey::new(), &Setup::simulation().logging(Log::Bytes), BITS);
        for (bytes, spare_bits, keys) in frames {
            host.board().set_keys(keys);
            host.wires.set("stb", 0).bytes(&BITS, &bytes).bits(&BITS, keys, spare_bits);
            host.deselect().await_scan();
        }
        assert_eq!(host.show(digits_ram(COUNTING)).report().state["text"], "12345678");
        Ok(())
    });
}
