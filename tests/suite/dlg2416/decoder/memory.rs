//! Which cell a write reaches, and which cells a fault spoils.

use pinframe::Time;
use pinframe::device::{Dlg2416, Setup};
use pinframe::pins::Level;
use pinframe::rules::Log;
use proptest::collection::vec;
use rstest::rstest;
use serde_json::json;

use super::host::{Bus, Host, IDLE, US, abcd, chain, module};
use crate::support::{Wires, property};

const NS: Time = Time::ns(1);

#[rstest]
fn address_0_is_the_rightmost_digit(#[values(0, 1, 2)] ce_bits: u32) {
    assert_eq!(chain(Setup::simulation(), ce_bits).write(0, 0x41).write(2, 0x42).text(), "?B?A");
}

#[test]
fn writes_on_every_limit_have_no_finding() {
    assert_eq!((abcd().text(), abcd().findings()), ("ABCD".to_owned(), vec![]));
}

#[rstest]
fn a_disabled_module_ignores_the_bus_but_not_clr(#[values(1, 2, 3)] ce: u32) {
    let mut bus = abcd();
    bus.set("ce", ce)
        .print("wxyz")
        .set("wr", 0)
        .wait(NS)
        .set("a", 1)
        .set("d", 9)
        .wait(NS)
        .set("wr", 1);
    assert_eq!((bus.text(), bus.findings()), ("ABCD".to_owned(), vec![]));
    assert_eq!(bus.clear().text(), "    ");
}

#[rstest]
fn random_writes_reach_their_positions(#[values(4, 8, 12)] ce_bits: u32) {
    property(16, vec((0..4 * ce_bits, b'A'..=b'z'), 1..120), |writes| {
        let mut bus = chain(Setup::simulation(), ce_bits);
        let mut expected = vec![b' '; 4 * ce_bits as usize];
        bus.clear();
        for (position, code) in writes {
            let (shift, enables) =
                (position / 16 * 4, [0b1100, 0b1001, 0b0110, 0b0011][position as usize / 4 % 4]);
            bus.set("ce", 0xFFF & !(0xF << shift) | enables << shift)
                .write(3 - position % 4, code.into());
            expected[position as usize] = code;
        }
        assert_eq!((bus.text().into_bytes(), bus.findings()), (expected, vec![]));
        Ok(())
    });
}

#[test]
fn every_enabled_module_takes_the_write() {
    assert_eq!(
        chain(Setup::simulation(), 4).clear().set("ce", 0b1000).print("Hi").text(),
        "Hi  Hi          "
    );
}

#[test]
fn a_cursor_write_takes_d0_alone_and_clear_resets_it() {
    let mut bus = abcd();
    bus.cursor(3, 1).cursor(2, 1).cursor(2, 0x7E);
    // D6..D1 have no set-up or hold here.
    bus.set("cu", 0).set("a", 0).set("d", 1).wait(US).set("wr", 0).wait(US).set("d", 3).wait(NS);
    bus.set("wr", 1).wait(NS).set("d", 1).wait(US);
    assert_eq!((bus.text(), bus.findings()), ("ABCD".to_owned(), vec!["cursor-data"]));
    assert_eq!(bus.monitor().state()["cursors"], json!([true, false, false, true]));
    assert_eq!(bus.clear().monitor().state()["cursors"], json!([false, false, false, false]));
}

/// Each fault starts with `x` on the bus, address 2 set and WR high.
#[rstest]
#[case::short_pulse("tW", "AxCD", |bus: &mut Bus| { bus.pulse("wr", NS * 89); })]
#[case::early_data("tDH", "AxCD", |bus: &mut Bus| { bus.pulse("wr", US).set("d", 0); })]
#[case::early_address("tAH", "AxCD", |bus: &mut Bus| { bus.pulse("wr", US).set("a", 1); })]
#[case::late_address("tAS", "ABCx", |bus: &mut Bus| { bus.set("a", 0).pulse("wr", US); })]
#[case::address_in_pulse("tAS", "xBCD", |bus: &mut Bus| { bus.set("wr", 0).wait(US).set("a", 3).pulse("wr", US); })]
#[case::enable_as_strobe("tCEH", "ABCD", |bus: &mut Bus| { bus.set("wr", 0).wait(US).set("ce", 1); })]
#[case::short_clear("tCLR", "????", |bus: &mut Bus| { bus.pulse("clr", NS * 999); })]
#[case::soon_after_clear("tCLRD", " x  ", |bus: &mut Bus| { bus.pulse("clr", US).pulse("wr", US); })]
fn a_write_that_breaks_a_limit_takes_what_stood_before_wr_rose(
    #[case] rule: &str,
    #[case] text: &str,
    #[case] fault: fn(&mut Bus),
) {
    let mut bus = abcd();
    fault(bus.set("a", 2).set("d", 0x78).wait(US));
    assert_eq!(bus.text(), text);
    assert_eq!(bus.findings()[0], rule);
    assert_eq!(bus.findings().contains(&"unwritten-ram"), text.contains('?'));
    assert_eq!(bus.wait(US).set("wr", 1).wait(US).set("ce", 0).print("good").text(), "good");
}

#[test]
fn a_miss_within_one_sample_spoils_nothing() {
    let mut bus = chain(Setup::capture().sampled_every(NS * 125), 2);
    bus.clear().set("d", 0x41).pulse("wr", US).set("d", 0x42).set("a", 3);
    assert_eq!((bus.text(), bus.findings()), ("   A".to_owned(), vec!["sample-period"]));
}

#[rstest]
#[case("d", "ABC?")]
#[case("a", "????")]
#[case("ce", "ABC?")]
#[case("cu", "ABC?")]
#[case("clr", "????")]
#[case("cue", "ABCD")]
#[case("bl", "ABCD")]
fn an_unknown_level_is_named_and_spoils_what_it_may_reach(
    #[case] pin: &str,
    #[case] text: &str,
    #[values(Level::Unknown, Level::Floating)] level: Level,
) {
    let mut bus = abcd();
    let report = bus.set_level(pin, level).wait(US).pulse("wr", US).report();
    assert_eq!(report.finding("dlg2416.unknown-level").unwrap().pin, Some(pin));
    assert_eq!(bus.text(), text);
}

#[rstest]
#[case::enabled(0, "ABC?")]
#[case::disabled(1, "ABCD")]
fn an_unknown_wr_matters_while_a_module_is_enabled(#[case] ce: u32, #[case] text: &str) {
    let mut bus = abcd();
    bus.set("ce", ce).wait(US).set_level("wr", Level::Unknown);
    assert_eq!((bus.text().as_str(), bus.report().passed()), (text, ce == 1));
}

#[test]
fn a_bl_that_never_gets_a_level_is_named() {
    let mut bus = Wires::new(Dlg2416::new(), &Setup::simulation().with_width("ce", 2), &IDLE[..7]);
    let report = bus.wait(US).print("ABCD").report();
    assert_eq!(report.finding("dlg2416.unknown-level").unwrap().pin, Some("bl"));
}

#[rstest]
#[case::capture(Setup::capture(), NS, "    ")]
#[case::too_short_from_power_on(Setup::simulation(), NS * 999, "????")]
#[case::long_enough_from_power_on(Setup::simulation(), US, "    ")]
fn an_input_may_open_in_a_clear(#[case] setup: Setup, #[case] rest: Time, #[case] text: &str) {
    let mut bus = Wires::new(Dlg2416::new(), &setup.with_width("ce", 2), &IDLE);
    assert_eq!(bus.pulse("clr", rest).text(), text);
    assert!(bus.wait(US).write(0, 0x41).report().passed());
}

#[test]
fn a_capture_may_start_and_end_in_a_write() {
    let mut bus = Wires::new(Dlg2416::new(), &Setup::capture().with_width("ce", 2), &IDLE);
    bus.set("d", 0x21)
        .pulse("wr", NS)
        .wait(US)
        .print("Hey")
        .set("a", 3)
        .wait(US)
        .set("wr", 0)
        .wait(NS);
    assert_eq!((bus.text(), bus.findings()), ("Hey!".to_owned(), vec![]));
}

#[rstest]
fn a_strobe_that_only_leaves_its_first_level_is_no_traffic(
    #[values("wr", "clr")] pin: &str,
    #[values(Setup::capture(), Setup::simulation())] setup: Setup,
) {
    let mut bus = Wires::new(Dlg2416::new(), &setup.with_width("ce", 2), &IDLE);
    assert_eq!(bus.pulse(pin, NS * 100).wait(US * 100).findings()[0], "no-traffic");
}

#[test]
fn a_write_under_clr_is_lost() {
    assert_eq!(module().set("clr", 0).print("ABCD").wait(US).set("clr", 1).text(), "    ");
}

#[test]
fn the_log_has_a_line_for_each_write_and_clear() {
    let mut bus = chain(Setup::simulation().logging(Log::Commands), 2);
    let lines = bus.clear().write(3, 0x1E).cursor(0, 1).log();
    assert_eq!(lines, ["clear", "write 1E '£' at position 0", "cursor on at position 3"]);
}
