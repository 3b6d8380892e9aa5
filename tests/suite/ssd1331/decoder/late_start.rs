//! Captures that begin with CS low, and pins that make no sense.

use pinframe::Time;
use pinframe::device::Setup;
use pinframe::pins::Level;
use pinframe::rules::Log;
use proptest::prelude::*;
use rstest::rstest;

use super::host::*;
use crate::support::{SerialTiming, property};

/// A capture of a running display that misses the first `missed` bits of `bytes`. CS stays low.
fn joining(dc: u32, bytes: &[u8], missed: usize) -> Host {
    let mut host =
        host(&Setup::capture().running().logging(Log::Commands), &[("cs", 0), ("dc", dc)]);
    let (whole, part) = (missed / 8, missed as u32 % 8);
    host.wait(Time::ns(30))
        .bits(&SPI, bytes[whole] << part, 8 - part)
        .bytes(&SPI, &bytes[whole + 1..]);
    host
}

fn commands_logged(host: &mut Host) -> Vec<String> {
    host.monitor()
        .take_log()
        .iter()
        .map(|entry| entry.text.split(" (").next().unwrap().to_owned())
        .collect()
}

const TWO_RED: &str = "F8 00 F8 00";

#[rstest]
#[case::cs_rises(|host: &mut Host| { host.set("cs", 1).wait(SPI.low).set("cs", 0).set("dc", 0); })]
#[case::dc_changes(|host: &mut Host| { host.set("dc", 0); })]
#[case::res_falls(|host: &mut Host| { host.pulse_reset().set("dc", 0); })]
fn cut_pixel_data_is_brought_into_step(#[case] boundary: fn(&mut Host)) {
    for missed in 1..16 {
        let mut host = joining(1, &bytes("A5 AE 07 E0 00 1F"), missed);
        boundary(&mut host);
        host.wait(SPI.low)
            .bytes(&SPI, &bytes("AD 8E A0 72 AF 15 05 5F"))
            .set("dc", 1)
            .bytes(&SPI, &[0xF8, 0]);
        let report = host.shows(only(&[(0, 0, GREEN), (1, 0, BLUE), (5, 0, RED)])).report();
        assert_faults(&report, &["unwritten-ram"]);
        assert!(report.finding("ssd1331.cut-start").is_some(), "{report}");
    }
}

#[test]
fn a_start_up_cut_at_any_bit_gives_only_commands_that_were_sent() {
    let start_up = bytes(START_UP);
    let sent = commands_logged(joining(0, &start_up, 0).set("cs", 1));
    assert_eq!(bytes(&sent.join(" ")), start_up);
    for missed in 1..start_up.len() * 8 {
        let mut host = joining(0, &start_up, missed);
        let logged = commands_logged(host.set("cs", 1));
        let whole_commands = sent.iter().rev().scan(0, |length, command| {
            *length += bytes(command).len();
            (8 * *length <= 8 * start_up.len() - missed).then_some(())
        });
        assert_eq!(logged, sent[sent.len() - whole_commands.count()..], "{missed} bits missed");
        assert!(
            host.report().findings.iter().all(|finding| finding.rule != "ssd1331.unknown-opcode")
        );
    }
}

#[rstest]
#[case::looks_like_display_off("81 AE")]
#[case::looks_like_a_rectangle("15 22 5F")]
#[case::looks_like_several_commands("22 00 00 2F 2E 3E 00 00 00 25 00")]
fn the_parameters_of_a_cut_command_are_not_commands(#[case] command: &str) {
    let mut host = joining(0, &bytes(command), 3);
    host.set("cs", 1).data(TWO_RED).shows(only(&[(0, 0, RED), (1, 0, RED)]));
    assert_faults(&host.report(), &["unwritten-ram"]);
}

#[test]
fn they_may_come_in_later_frames() {
    let mut host = joining(0, &[0x15], 3);
    host.set("cs", 1)
        .command("00")
        .command("5F")
        .command("A5")
        .shows(|_, _| WHITE)
        .report()
        .assert_clean();
    assert_faults(&host.command("5F").report(), &["unknown-opcode"]);
}

#[rstest]
fn cs_tied_low_decodes_from_the_first_bit(#[values(Time::ns(30), Time::ms(1))] lead_in: Time) {
    let mut host = host(&Setup::capture(), &[("cs", 0)]);
    host.wait(lead_in)
        .bytes(&SPI, &bytes(START_UP))
        .bytes(&SPI, &bytes("5C A5 AF"))
        .shows(|_, _| WHITE);
    assert_faults(&host.report(), &["unknown-opcode"]);
    host.bytes(&SPI, &[0xA4]).wait(Time::ms(1)).set("dc", 1).bytes(&SPI, &raster(test_card));
    let report = host.shows(test_card_rgb).report();
    assert_faults(&report, &["unknown-opcode"]);
    assert_eq!((report.findings[0].count, report.finding("ssd1331.cut-start")), (1, None));
}

#[rstest]
#[case::quiet_capture(Setup::capture(), Time::ms(1))]
#[case::simulation(Setup::simulation().running(), Time::ns(30))]
fn a_stray_bit_is_an_error_when_the_start_was_seen(#[case] setup: Setup, #[case] lead_in: Time) {
    let mut host = host(&setup, &[("cs", 0)]);
    let report = host.wait(lead_in).bytes(&SPI, &[0xAE]).bits(&SPI, 0, 1).set("cs", 1).report();
    assert_faults(&report, &["partial-byte"]);
}

#[test]
fn a_set_up_that_opens_the_capture_is_not_dropped_for_a_wrong_opcode() {
    let mut host = host(&Setup::capture(), &[("cs", 0)]);
    host.wait(Time::ns(30)).bytes(&SPI, &bytes("A5 D5 A0 72 AD 8E AF")).shows(|_, _| WHITE);
    assert_faults(&host.report(), &["unknown-opcode"]);
}

#[test]
fn a_rest_of_the_clock_ends_a_byte() {
    let mut host = joining(0, &bytes("00 A4 A5"), 5);
    host.wait(Time::ms(1)).shows(|_, _| WHITE);
    assert_eq!(commands_logged(&mut host), ["A4", "A5"]);
}

#[test]
fn a_long_run_of_nonsense_is_no_cut_command() {
    assert!(
        joining(0, &[0x55; 40], 0)
            .set("cs", 1)
            .report()
            .finding("ssd1331.unknown-opcode")
            .is_some()
    );
}

#[test]
fn timing_is_checked_while_bits_are_held_back() {
    let hasty = SerialTiming { high: Time::ns(10), ..SPI };
    let report = joining(0, &[0xA5], 0).bytes(&hasty, &[0xE3]).set("dc", 1).report();
    assert_faults(&report, &["tcycle", "tCLKH", "tDHW", "tAH"]);
}

#[test]
fn an_endless_stream_is_decoded_past_what_can_be_held_back() {
    let mut host = joining(1, &raster(|_, _| 0).repeat(2), 0);
    host.bytes(&SPI, &raster(test_card)).shows(test_card_rgb).report().assert_clean();
}

#[rstest]
fn gaps_between_bytes_show_where_they_begin(#[values(100, 40_000)] count: usize) {
    let mut host = joining(1, &[0xFF], 3);
    for byte in [0xE0, 0xE0].repeat(count / 2) {
        host.wait(Time::ns(40)).bytes(&SPI, &[byte]);
    }
    let frame = host.bits(&SPI, 0xFF, 5).monitor().frame();
    assert!(frame.pixels().take(count / 2).all(|(_, _, colour)| colour == rgb(0xE0E0)));
}

#[test]
fn a_capture_may_begin_between_the_frames_of_one_pixel() {
    let report = host(&Setup::capture().running(), &[])
        .data("00")
        .picture(test_card)
        .shows(test_card_rgb)
        .report();
    report.assert_clean();
    assert!(report.finding("ssd1331.cut-start").is_some());
}

#[test]
fn any_bytes_decode_and_a_reset_recovers() {
    let opcode =
        prop::sample::select(bytes("15 21 22 23 24 25 26 27 2E 2F 75 A0 A1 A2 A8 AC AF B1 B3 B8"));
    let burst = (0..2u32, opcode, prop::collection::vec(any::<u8>(), 0..12), 0..40u64);
    property(24, prop::collection::vec(burst, 0..80), |bursts| {
        let mut host = lit();
        for (dc, opcode, rest, pause) in bursts {
            host.send(&SPI, 0, &[opcode]).send(&SPI, dc, &rest).wait(Time::ms(pause));
        }
        host.report();
        host.pulse_reset().command(START_UP).light_up().data("F8 00").shows(only(&[(0, 0, RED)]));
        Ok(())
    });
}

#[test]
fn looking_at_any_pin_changes_on_the_way_alters_nothing() {
    let pins =
        [["sck"; 40].as_slice(), &["mosi"; 8], &["cs", "dc", "res", "vccen", "pmoden"]].concat();
    let levels =
        [[Level::Low, Level::High].repeat(20), vec![Level::Floating, Level::Unknown]].concat();
    let gap = prop_oneof![30 => 1..300u64, 1 => 0..3_000_000u64];
    let change = (prop::sample::select(pins), prop::sample::select(levels), gap);
    property(32, prop::collection::vec(change, 0..600), |changes| {
        let [unseen, watched] = [false, true].map(|watched| {
            let mut host = host(&Setup::capture().running(), &[("cs", 0)]);
            for (index, &(pin, level, gap)) in changes.iter().enumerate() {
                host.wait(Time::ns(gap));
                if watched && gap > 0 && index % 16 == 0 {
                    host.report();
                }
                host.set_level(pin, level);
            }
            (host.report().findings, host.monitor().frame())
        });
        assert_eq!(unseen, watched);
        Ok(())
    });
}
