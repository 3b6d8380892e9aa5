//! A waveform for every rule.

use pinframe::Time;
use pinframe::device::{Device, Dlg2416, Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound::{AtLeast, AtMost};
use rstest::rstest;

use super::host::{Host, IDLE, US, abcd, chain, module};
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::Wires;

fn before_write(pin: &str, value: u32, setup: Time) -> Report {
    module().set(pin, value).wait(setup).pulse("wr", US).report()
}

fn in_write(cu: u32, pin: &str, value: u32, rest: Time) -> Report {
    module().set("cu", cu).wait(US).set("wr", 0).wait(US).set(pin, value).pulse("wr", rest).report()
}

fn after_write(cu: u32, pin: &str, value: u32, hold: Time) -> Report {
    module().set("cu", cu).wait(US).pulse("wr", US).wait(hold).set(pin, value).report()
}

fn two_writes(cycle: Time, second_ce: u32) -> Report {
    let (mut bus, width) = (chain(Setup::simulation(), 4), Time::ns(90));
    bus.set("ce", 0b1100)
        .pulse("wr", width)
        .wait(cycle - width)
        .set("ce", second_ce)
        .pulse("wr", width)
        .report()
}

fn avago_clear(width: Time) -> Report {
    let mut device = Dlg2416::new();
    device.set_option("part", "avago").unwrap();
    Wires::new(device, &Setup::simulation(), &IDLE).wait(US).pulse("clr", width).report()
}

pub fn cases() -> Vec<RuleCase> {
    let least = |ns| AtLeast(Time::ns(ns));
    vec![
        Limit("tAS", least(10), |setup| before_write("a", 2, setup)),
        Trips("tAS", "address changes while WR is low", || in_write(1, "a", 1, US)),
        Limit("tCUS", least(10), |setup| before_write("cu", 0, setup)),
        Trips("tCUS", "CU changes while WR is low", || in_write(1, "cu", 0, US)),
        Trips("tCES", "enabled while WR is low", || {
            module()
                .set("ce", 2)
                .set("wr", 0)
                .wait(Time::ps(1))
                .set("ce", 0)
                .pulse("wr", US)
                .report()
        }),
        Limit("tW", least(90), |width| module().pulse("wr", width).report()),
        Limit("tDS", least(50), |setup| in_write(1, "d", 0x40, setup)),
        Limit("tDS", least(50), |setup| in_write(0, "d", 1, setup)),
        Limit("tDH", least(40), |hold| after_write(1, "d", 0x40, hold)),
        Limit("tDH", least(40), |hold| after_write(0, "d", 1, hold)),
        Limit("tAH", least(40), |hold| after_write(1, "a", 1, hold)),
        Limit("tCUH", least(40), |hold| after_write(0, "cu", 1, hold)),
        Trips("tCEH", "disabled while WR is low", || in_write(1, "ce", 1, Time::ps(1))),
        Limit("tACC", least(140), |cycle| two_writes(cycle, 0b1100)),
        Limit("tCLR", least(1000), |width| module().pulse("clr", width).report()),
        Limit("tCLR-avago", least(10_000), avago_clear),
        Limit("tCLRD", least(1000), |pause| {
            module().pulse("clr", US).wait(pause).pulse("wr", US).report()
        }),
        Trips("tCLRD", "CLR rises while WR is low", || {
            module().set("wr", 0).pulse("clr", US).report()
        }),
        Limit("dimming-rate", AtMost(US * 400), |period| {
            (0..4)
                .fold(&mut abcd(), |bus, _| bus.wait(period - US * 100).pulse("bl", US * 100))
                .report()
        }),
        Trips("unwritten-ram", "1 of 4 characters", || module().print("ABC").report()),
        Trips("write-in-clear", "lost", || before_write("clr", 0, US)),
        Trips("cursor-data", "carries 05", || abcd().cursor(0, 5).report()),
        Trips("no-traffic", "nothing reached", || before_write("ce", 1, US)),
        Trips("unknown-level", "d is unknown", || {
            module().set_level("d", Level::Unknown).pulse("wr", US).report()
        }),
        Trips("blank", "BL is low", || abcd().set("bl", 0).report()),
        Trips("absent-pin", "ce, clr", || chain(Setup::simulation().without("clr"), 0).report()),
        Trips("sample-period", "tAH", || {
            chain(Setup::capture().sampled_every(US), 2).pulse("wr", US).set("a", 1).report()
        }),
    ]
}

#[test]
fn enables_may_move_with_the_edges_of_wr() {
    let mut bus = abcd();
    bus.set("ce", 3).set("d", 0x21).wait(US).set("ce", 0).pulse("wr", US).set("ce", 3);
    assert_eq!((bus.text(), bus.findings()), ("ABC!".to_owned(), vec![]));
}

#[rstest]
fn outputs_that_leave_a_first_level_of_zero_break_no_rule(
    #[values(Time::ZERO, Time::ns(20))] gap: Time,
) {
    let zeros = IDLE.map(|(pin, _)| (pin, 0));
    let mut bus = Wires::new(Dlg2416::new(), &Setup::capture().with_width("ce", 2), &zeros);
    bus.wait(US);
    for (pin, value) in
        [("bl", 1), ("clr", 1), ("cu", 1), ("a", 3), ("d", 0x41), ("wr", 1), ("a", 1), ("d", 0)]
    {
        bus.set(pin, value).wait(gap);
    }
    assert_eq!(bus.wait(US).text(), if gap == Time::ZERO { "    " } else { "? ??" });
    assert_eq!((bus.print("ABCD").text(), bus.findings()), ("ABCD".to_owned(), vec![]));
}

#[test]
fn the_cycle_time_applies_to_each_module_alone() {
    assert!(two_writes(Time::ns(100), 0b1001).passed());
}

#[rstest]
#[case("part", "osram", "choose siemens or avago")]
#[case("colour", "red", "it takes part=siemens|avago")]
fn a_wrong_option_lists_the_right_ones(#[case] key: &str, #[case] value: &str, #[case] cure: &str) {
    let error = Dlg2416::new().set_option(key, value).unwrap_err().to_string();
    assert!(error.contains(cure), "{error}");
}
