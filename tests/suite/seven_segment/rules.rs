//! A waveform for every rule, and what must trip none.

use pinframe::Time;
use pinframe::device::{Report, Setup, SevenSegment};
use pinframe::pins::Level;
use pinframe::rules::{Bound, Severity};
use rstest::rstest;

use super::host::*;
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::Wires;

fn scanned_every(period: Time, setup: &Setup) -> Report {
    let mut host = Wires::new(SevenSegment::new(), setup, &[]);
    host.scan_with(4, &YEAR, |host, digit, segments| {
        host.enable(digit).light(segments).wait(if digit == 8 { period - TURN * 3 } else { TURN });
    });
    host.report()
}

fn with_inverted_enables() -> Host {
    let mut host = board();
    host.scan_with(3, &YEAR, |host, digit, segments| {
        host.enable(!digit).light(segments).wait(TURN);
    });
    host
}

pub fn cases() -> Vec<RuleCase> {
    let scanned = |period| scanned_every(period, &Setup::capture());
    vec![
        Limit("flicker", Bound::AtMost(Time::us(16_667)), scanned),
        Limit("flicker", Bound::AtMost(Time::us(22_223)), scanned),
        Trips("inverted-enables", "all digits but one", || with_inverted_enables().report()),
        Trips("ghost", "for 2.0 % of its time", || lagging(&YEAR, TURN / 50).report()),
        Trips("ghost", "for 10.0 % of its time", || {
            let early = |host: &mut Host, digit, segments| {
                host.light(segments).wait(TURN / 10).enable(digit).wait(TURN - TURN / 10);
            };
            board().scan_with(4, &YEAR, early).report()
        }),
        Trips("unreadable", "\"19.07\": the segments are inverted", || {
            board().scan(2, &YEAR.map(|digit| !digit), TURN).report()
        }),
        Trips("unreadable", "\"2345\": the segments are in reverse", || {
            board().scan(2, &[0x6D, 0x79, 0x33, 0x5B], TURN).report()
        }),
        Trips("part-scan", "run for longer", || board().scan(1, &YEAR, TURN).report()),
        Trips("no-traffic", "nothing reached", || {
            Wires::new(SevenSegment::new(), &Setup::capture(), &[]).report()
        }),
        Trips("blank", "bit of an is low", || board().light(0xFF).report()),
        Trips("unknown-level", "seg is unknown", || {
            board()
                .enable(1)
                .wait(TURN)
                .set_level("seg", Level::Unknown)
                .wait(TURN)
                .light(1)
                .report()
        }),
        Trips("unknown-level", "an is unknown", || {
            board().set_level("an", Level::Unknown).report()
        }),
        Trips("sample-period", "flicker", || {
            scanned_every(Time::us(16_700), &Setup::capture().sampled_every(TURN))
        }),
    ]
}

#[test]
fn inverted_enables_are_the_cause() {
    let report = with_inverted_enables().monitor().report();
    let cause = report.cause().map(|cause| cause.rule);
    assert_eq!(cause, Some("seven-segment.inverted-pin"), "{report}");
    assert_eq!(report.cured_frame(), Some(board().scan(2, &YEAR, TURN).monitor().frame()));
}

#[rstest]
#[case::in_part(&YEAR[1..], 1)]
#[case::once(&YEAR, 1)]
#[case::twice(&YEAR, 2)]
fn a_scan_that_hardly_comes_round_flickers(#[case] digits: &[u8], #[case] scans: usize) {
    let report = board().scan(scans, digits, Time::ms(20)).report();
    let flicker = report.finding("seven-segment.flicker").map(|it| it.severity);
    assert_eq!(flicker, Some(Severity::Error), "{report}");
}

#[test]
fn a_scan_that_slows_down_flickers() {
    assert_eq!(board().scan(3, &YEAR, TURN).scan(4, &YEAR, TURN * 9).findings(), ["flicker"]);
}

#[test]
fn blinking_is_no_flicker() {
    let mut host = board();
    for _ in 0..3 {
        host.scan(4, &YEAR, TURN).scan(12, &YEAR[2..], TURN).enable(0).wait(Time::ms(300));
    }
    assert_eq!(host.scan(2, &YEAR, TURN).findings(), [""; 0]);
}

#[test]
fn a_brief_lag_and_a_new_value_are_no_ghosts() {
    assert_eq!(lagging(&YEAR, TURN / 50 - Time::ps(1)).findings(), [""; 0]);
    let mut host = board();
    host.scan(3, &[0x3F; 4], TURN).enable(1).wait(TURN / 4);
    assert_eq!(host.scan(3, &[0x06; 4], TURN).findings(), [""; 0]);
}

#[test]
fn levels_may_be_unknown_until_a_reset() {
    let mut host = Wires::new(SevenSegment::new(), &Setup::capture(), &[]);
    host.set_level("an", Level::Unknown).wait(TURN);
    assert_eq!(host.scan(2, &YEAR, TURN).findings(), [""; 0]);
}
