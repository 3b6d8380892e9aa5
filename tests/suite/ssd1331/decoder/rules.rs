//! A waveform for every rule.

use pinframe::Time;
use pinframe::device::{Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound::AtLeast;
use rstest::rstest;

use super::host::*;
use crate::support::RuleCase::{self, Limit, ScaledLimit, Trips};
use crate::support::SerialTiming;

fn after(commands: &str) -> Report {
    lit().command(commands).report()
}

fn clocked(low: Time, high: Time, setup: Time) -> Report {
    lit().send(&SerialTiming { low, high, setup, ..SPI }, 1, &[0x55, 0xAA]).report()
}

/// Selected, and with the clock low before bit `count` of a no-op.
fn before_bit(mut host: Host, count: u32) -> Host {
    host.set("cs", 0)
        .wait(SPI.low)
        .bits(&SPI, 0xE3, count)
        .set("sck", 0)
        .set("mosi", 1)
        .wait(SPI.low);
    host
}

/// Sends `hex` so that its first rising clock edge comes `gap` after `since`.
fn begin_after(host: &mut Host, since: Time, gap: Time, dc: u32, hex: &str) -> Report {
    let wait = since + gap - host.now() - Time::ns(300);
    host.wait(wait).send(&SPI, dc, &bytes(hex)).report()
}

fn byte_after(host: &mut Host, gap: Time) -> Report {
    begin_after(host, host.now(), gap, 0, "E3")
}

fn byte_ending_after(host: &mut Host, gap: Time, hex: &str) -> Report {
    begin_after(host, host.now(), gap - (SPI.low + SPI.high) * 7, 0, hex)
}

fn after_drawing(drawing: &str, gap: Time, dc: u32, next: &str) -> Report {
    let mut host = lit();
    let last_edge = host.command(drawing).now() - Time::ns(300);
    begin_after(&mut host, last_edge, gap, dc, next)
}

fn gray_table(entry: fn(u8) -> u8) -> Report {
    lit().command("B8").send(&SPI, 0, &(0..32).map(entry).collect::<Vec<_>>()).report()
}

const fn ns(count: u64) -> Time {
    Time::ns(count)
}

const LINE: &str = "21 00 00 05 05 3E 00 00";

pub const CASES: &[RuleCase] = &[
    // The serial port.
    Limit("tcycle", AtLeast(ns(150)), |time| clocked(ns(75), time - ns(75), ns(75))),
    Limit("tCLKL", AtLeast(ns(75)), |time| clocked(time, ns(100), ns(50))),
    Limit("tCLKH", AtLeast(ns(75)), |time| clocked(ns(100), time, ns(50))),
    Limit("tDSW", AtLeast(ns(40)), |time| clocked(ns(100), ns(100), time)),
    Limit("tDHW", AtLeast(ns(40)), |time| {
        before_bit(lit(), 0).set("sck", 1).wait(time).set("mosi", 0).report()
    }),
    Limit("tAS", AtLeast(ns(40)), |time| {
        before_bit(lit(), 7).set("dc", 1).wait(time).set("sck", 1).report()
    }),
    Limit("tAH", AtLeast(ns(40)), |time| {
        before_bit(lit(), 7).set("sck", 1).wait(time).set("dc", 1).report()
    }),
    Limit("tCSS", AtLeast(ns(75)), |time| {
        lit().set("sck", 0).wait(ns(100)).set("cs", 0).wait(time).set("sck", 1).report()
    }),
    Limit("tCSH", AtLeast(ns(60)), |time| {
        before_bit(lit(), 7).set("sck", 1).wait(time).set("cs", 1).report()
    }),
    Trips("partial-byte", "after 3 of", || before_bit(lit(), 3).set("cs", 1).report()),
    Trips("cut-start", "3 of a byte's bits", || {
        host(&Setup::capture(), &[("cs", 0)]).wait(ns(50)).bits(&SPI, 0, 3).set("cs", 1).report()
    }),
    // Power and reset.
    Limit("power-up-wait", AtLeast(Time::ms(20)), |time| {
        unpowered().set("pmoden", 1).wait(time).set("res", 0).report()
    }),
    Limit("power-up-wait", AtLeast(Time::ms(20)), |time| {
        byte_after(unpowered().set("pmoden", 1), time)
    }),
    Limit("t1", AtLeast(Time::us(3)), |time| {
        powered().set("res", 0).wait(time).set("res", 1).report()
    }),
    Limit("reset-wait", AtLeast(Time::us(2)), |time| {
        byte_after(powered().set("res", 0).wait(Time::us(3)).set("res", 1), time)
    }),
    Limit("t2", AtLeast(Time::us(3)), |time| {
        powered().set("res", 0).wait(time).set("vccen", 1).report()
    }),
    Trips("t2", "before any reset", || powered().set("vccen", 1).report()),
    Limit("vccen-wait", AtLeast(Time::ms(25)), |time| {
        byte_ending_after(after_reset().set("vccen", 1), time, "AF")
    }),
    Limit("tOFF", AtLeast(Time::ms(100)), |time| {
        lit().command("AE").set("vccen", 0).wait(time).set("pmoden", 0).report()
    }),
    Trips("tAF", "drawn as lit", || after("AE AF")),
    Trips("no-reset", "AE arrives", || powered().command("AE").report()),
    Trips("ignored-byte", "AF is lost, as PMODEN", || unpowered().command("AF").report()),
    Trips("ignored-byte", "AF is lost, as RES", || powered().set("res", 0).command("AF").report()),
    Trips("on-without-vccen", "AF switches", || after_reset().command("AF").report()),
    Trips("on-without-vccen", "AC switches", || after_reset().command("AC").report()),
    Trips("supply-not-selected", "AD 8E", || after_reset().light_up().report()),
    Trips("supply-not-selected", "AD 8E", || after("AD 8F AF")),
    Trips("power-off-order", "send AE first", || lit().set("vccen", 0).report()),
    Trips("power-off-order", "with VCCEN high", || lit().command("AE").set("pmoden", 0).report()),
    // Commands.
    Trips("unknown-opcode", "5C is not", || after("5C")),
    Trips("parameter-as-data", "5F has D/C high while 15 00", || {
        lit().command("15 00").data("5F").report()
    }),
    Trips("partial-pixel", "after F8", || lit().data("F8").command("E3").report()),
    Trips("locked", "AE is ignored", || after("FD 16 AE")),
    Trips("invalid-value", "A0 F2", || after("A0 F2")),
    Trips("invalid-value", "A8 0E", || after("A8 0E")),
    Trips("invalid-value", "B1 30", || after("B1 30")),
    Trips("invalid-value", "B1 03", || after("B1 03")),
    Trips("invalid-value", "26 02", || after("26 02")),
    Trips("undefined-value", "AD 8F", || after("AD 8F")),
    Trips("undefined-value", "B0 00", || after("B0 00")),
    Trips("undefined-value", "FD 0B", || after("FD 0B")),
    Trips("not-set-up", "before any AB", || after("AC")),
    Trips("not-set-up", "before any 27", || after("2F")),
    Trips("precharge-run", "8B comes where 8A", || after("8B 78")),
    Trips("precharge-run", "E3 comes where 8C", || after("8A 64 8B 78 E3")),
    Trips("precharge-run", "data comes where 8B", || lit().command("8A 64").data("00").report()),
    Trips("window", "ends at 96", || after("15 00 60")),
    Trips("window", "ends at 64, but the last address is 63", || after("75 00 40")),
    Trips("window", "starts at 9", || after("75 09 08")),
    Trips("gray-table", "00 as entry 1;", || gray_table(|index| 2 * index)),
    Trips("gray-table", "7E as entry 32", || gray_table(|index| 2 + 4 * index)),
    Trips("gray-table", "09 as entry 2,", || gray_table(|_| 9)),
    Trips("gray-step", "02 as entry 2;", || gray_table(|index| 1 + index)),
    Trips("reversed-corners", "25 05 00 04 00", || after("25 05 00 04 00")),
    Trips("reversed-corners", "24 00 05 00 04", || after("24 00 05 00 04")),
    Trips("lone-command", "here in 25 25 00 00 5F", || after("25 25 00 00 5F 3F")),
    Trips("lone-command", "here in 25 AF;", || lit().command("25 AF").data("00").report()),
    Trips("off-ram", "(96, 0)", || after("21 60 00 00 00 00 00 00")),
    Trips("off-ram", "(1, 64)", || after("23 00 00 01 01 00 3F")),
    ScaledLimit("line-wait", AtLeast(ns(1500)), |time| after_drawing(LINE, time, 1, "00 00")),
    ScaledLimit("line-wait", AtLeast(ns(1500)), |time| after_drawing(LINE, time, 0, LINE)),
    Limit("block-wait", AtLeast(Time::ms(1)), |time| {
        after_drawing("25 00 00 5F 3F", time, 1, "00 00")
    }),
    ScaledLimit("block-wait", AtLeast(Time::us(25)), |time| {
        after_drawing("23 00 00 09 09 05 05", time, 0, LINE)
    }),
    ScaledLimit("block-wait", AtLeast(Time::us(9)), |time| {
        after_drawing("22 00 00 09 09 3E 00 00 00 00 00", time, 0, LINE)
    }),
    Trips("scroll-setup", "step of 96", || after("27 60 00 40 00 00")),
    Trips("scroll-setup", "passes row 63", || after("27 01 01 40 00 00")),
    Trips("scroll-setup", "send 2E first", || after("27 01 00 40 00 00 2F 27 02 00 40 00 00")),
    Trips("scroll-setup", "needs A8 3F", || after("A8 2F 27 00 00 40 01 00 2F")),
    Trips("scroll-setup", "needs A8 3F", || after("27 00 00 40 01 00 2F A8 2F")),
    Trips("write-while-scrolling", "2E", || {
        lit().command("27 01 00 40 00 00 2F").data("00 00").report()
    }),
    Trips("write-while-scrolling", "2E", || after("27 01 00 40 00 00 2F 25 00 00 01 01")),
    // The end of the input, and the rules that every chip has.
    Trips("unwritten-ram", "6143 pixels, the first at (1, 0)", || {
        after_reset().command("A0 72").data("FF FF").light_up().report()
    }),
    Trips("stale-ram", "6144 pixels", || after("27 01 00 40 00 00 2F 2E")),
    Trips("remapped-ram", "the pixel at (95, 0)", || lit().data("F8 00").command("A0 70").report()),
    Trips("remapped-ram", "the pixel at (0, 0)", || lit().data("F8 00").command("A0 76").report()),
    Trips("shuffled-rows", "A0 is 7A", || after("A0 7A")),
    Trips("shuffled-rows", "A0 is 52", || after("A0 52")),
    Trips("no-traffic", "nothing reached", || after_reset().report()),
    Trips("no-traffic", "nothing reached", || unpowered().command(START_UP).report()),
    Trips("unknown-level", "res is unknown", || lit().set_level("res", Level::Unknown).report()),
    Trips("unknown-level", "pmoden is unknown", || {
        unpowered().set_level("pmoden", Level::Unknown).report()
    }),
    Trips("blank", "all zero", || lit().report()),
    Trips("absent-pin", "vccen", || host(&Setup::capture().without("vccen"), &[]).report()),
    Trips("sample-period", "tCLKL", || {
        let timing = SerialTiming { low: ns(60), setup: ns(60), ..SPI };
        host(&Setup::capture().sampled_every(ns(20)), &[]).send(&timing, 0, &[0xE3]).report()
    }),
];

#[rstest]
#[case::no_ops("BC BD E3")]
#[case::least_multiplex("A8 0F")]
#[case::shortest_phases("B1 11")]
#[case::power_save("B0 1A")]
#[case::ignored_bits("A1 C0 A2 C0 87 FF 15 80 DF")]
#[case::dim_and_back("AB 00 10 20 30 0F AC AE AC AF")]
#[case::widest_scroll("27 5F 00 40 3F 03 2F 27 5F 00 40 3F 03")]
#[case::stop_without_a_scroll("2E")]
#[case::setting_after_drawing("25 00 00 5F 3F 26 11 15 00 5F")]
#[case::parameters_still_to_come("22 00 00")]
fn legal_commands_are_clean(#[case] commands: &str) {
    after(commands).assert_clean();
}

#[test]
fn the_steepest_and_the_flattest_legal_gray_tables_are_clean() {
    gray_table(|index| 1 + 4 * index).assert_clean();
    gray_table(|index| 1 + 2 * index).assert_clean();
}

#[rstest]
fn an_unknown_level_is_reported_on_every_pin(
    #[values("cs", "sck", "mosi", "dc", "res", "vccen", "pmoden")] pin: &str,
) {
    let mut host = before_bit(lit(), 7);
    host.set_level(pin, Level::Unknown).wait(SPI.low).set("sck", 1);
    assert_eq!(host.report().finding("ssd1331.unknown-level").unwrap().pin, Some(pin));
}

#[rstest]
fn a_power_pin_that_is_never_known_is_reported(#[values("res", "vccen", "pmoden")] pin: &str) {
    let report = host(&Setup::capture(), &[]).set_level(pin, Level::Unknown).command("E3").report();
    assert_eq!(report.finding("ssd1331.unknown-level").unwrap().pin, Some(pin));
}

#[test]
fn dc_counts_only_at_the_eighth_edge() {
    let mut host = lit();
    host.set("cs", 0).set_level("dc", Level::Unknown).wait(SPI.low).bits(&SPI, 0xA5, 3);
    host.set("dc", 1).bits(&SPI, 0xA5 << 3, 4).set("dc", 0).bits(&SPI, 0xA5 << 7, 1);
    host.shows(|_, _| WHITE).report().assert_clean();
}

#[test]
fn dc_that_moves_with_the_eighth_edge_has_neither_set_up_nor_hold() {
    assert_faults(&before_bit(lit(), 7).set("dc", 1).set("sck", 1).report(), &["tAS", "tAH"]);
}

#[test]
fn a_partial_byte_is_dropped_and_the_next_frame_starts_afresh() {
    let mut host = before_bit(lit(), 5);
    assert_faults(
        &host.set("cs", 1).wait(SPI.low).command("A5").shows(|_, _| WHITE).report(),
        &["partial-byte"],
    );
}

#[test]
fn the_clock_is_ignored_while_cs_is_high() {
    let too_fast = SerialTiming { low: ns(10), high: ns(10), setup: ns(5), ..SPI };
    lit().bits(&too_fast, 0xAE, 8).command("A5").shows(|_, _| WHITE).report().assert_clean();
}
