//! A waveform for every rule.

use pinframe::Time;
use pinframe::device::{Mn15439a, Report, Setup};
use pinframe::pins::Level;
use pinframe::rules::Bound::{AtLeast, AtMost};
use rstest::rstest;

use super::host::{Host, IDLE, Tweak, pattern, step_with};
use crate::support::RuleCase::{self, Limit, Trips};
use crate::support::Wires;

const US: Time = Time::us(1);

/// Moves the pins of `lead` a microsecond apart, and `last` after a further `gap`.
fn edges_in(setup: &Setup, lead: &[(&str, u32)], gap: Time, last: (&str, u32)) -> Report {
    let mut wires = Wires::new(Mn15439a::new(), setup, &IDLE);
    for &(pin, level) in lead {
        wires.wait(US).set(pin, level);
    }
    wires.wait(gap).set(last.0, last.1).report()
}

fn edges(lead: &[(&str, u32)], gap: Time, last: (&str, u32)) -> Report {
    edges_in(&Setup::simulation(), lead, gap, last)
}

fn after_clock(gap: Time, first: (&str, u32), last: (&str, u32)) -> Report {
    edges(&[first, ("clk", 0), ("clk", 1)], gap, last)
}

fn clock_period(period: Time) -> Report {
    let mut wires = Wires::new(Mn15439a::new(), &Setup::simulation(), &IDLE);
    wires.set("clk", 0).wait(US).set("clk", 1).wait(Time::ns(150));
    wires.set("clk", 0).wait(period - Time::ns(150)).set("clk", 1).report()
}

/// Step 1 is latched, and stays lit until `span` after the rise of LAT.
fn stopped(span: Time) -> Host {
    let mut host = Host::simulated();
    host.shift(&step_with(1, &[])).wires.set("lat", 1).wait(US).set("lat", 0);
    host.wires.wait(US * 10).set("blk", 0).wait(span - US * 11);
    host
}

fn scan_lasting(period: Time) -> Report {
    let mut host = Host::simulated();
    let began = host.steps(&pattern(), [1]).wires.now();
    let step = host.steps(&pattern(), [2]).wires.now() - began;
    host.steps(&pattern(), 3..=52).blank += period - step * 52;
    host.steps(&pattern(), [53]).report()
}

fn scan(tweak: Tweak) -> Report {
    Host::scan(&pattern(), tweak).report()
}

fn latch(step: usize, levels: &[(usize, u8)]) -> Report {
    Host::simulated().send(&step_with(step, levels)).report()
}

fn steps(numbers: &[usize]) -> Report {
    Host::simulated().steps(&pattern(), numbers.iter().copied()).report()
}

fn limits() -> Vec<RuleCase> {
    let least = |ns| AtLeast(Time::ns(ns));
    vec![
        Limit("clk-period", least(300), clock_period),
        Limit("clk-high", least(150), |gap| edges(&[("clk", 0), ("clk", 1)], gap, ("clk", 0))),
        Limit("clk-low", least(150), |gap| edges(&[("clk", 0)], gap, ("clk", 1))),
        Limit("data-setup", least(100), |gap| edges(&[("clk", 0), ("s1", 1)], gap, ("clk", 1))),
        Limit("data-setup", least(100), |gap| edges(&[("clk", 0), ("s3", 1)], gap, ("clk", 1))),
        Limit("data-hold", least(150), |gap| after_clock(gap, ("s2", 1), ("s2", 0))),
        Limit("lat-width", least(300), |gap| edges(&[("lat", 1)], gap, ("lat", 0))),
        Limit("lat-setup", least(250), |gap| after_clock(gap, ("lat", 0), ("lat", 1))),
        Limit("lat-hold", least(120), |gap| {
            edges(&[("lat", 1), ("clk", 0), ("lat", 0)], gap, ("clk", 1))
        }),
        Limit("blk-after-clk", least(250), |gap| after_clock(gap, ("blk", 1), ("blk", 0))),
        Limit("blk-after-clk", least(250), |gap| after_clock(gap, ("blk", 0), ("blk", 1))),
        Limit("blk-before-clk", least(250), |gap| edges(&[("blk", 0)], gap, ("clk", 0))),
        Limit("blk-before-clk", least(250), |gap| {
            edges(&[("blk", 0), ("blk", 1)], gap, ("clk", 0))
        }),
        Limit("gcp-width", least(250), |gap| edges(&[("gcp", 1)], gap, ("gcp", 0))),
        Limit("gcp-after-clk", least(250), |gap| after_clock(gap, ("gcp", 1), ("gcp", 0))),
        Limit("gcp-before-clk", least(250), |gap| {
            edges(&[("gcp", 1), ("gcp", 0)], gap, ("clk", 0))
        }),
        Limit("blank-after-latch", least(10_000), |gap| {
            edges(&[("lat", 1), ("lat", 0)], gap - US, ("blk", 0))
        }),
        Limit("tp", least(25_000), |gap| edges(&[("blk", 0)], gap, ("blk", 1))),
        Limit("step-period", AtMost(US * 170), |gap| {
            edges(&[("lat", 1), ("lat", 0)], gap - US, ("lat", 1))
        }),
        Limit("frame-rate", AtMost(Time::ms(1000) / 120), scan_lasting),
        Limit("scan-stopped", AtMost(US * 170), |span| stopped(span).report()),
        Limit("scan-stopped", AtMost(US * 170), |span| {
            stopped(span).wires.set("blk", 1).wait(US).report()
        }),
    ]
}

fn protocol() -> Vec<RuleCase> {
    vec![
        Trips("scan-paused", "no LAT in the last", || {
            stopped(US * 100).wires.set("blk", 1).wait(US * 71).report()
        }),
        Trips("same-grids", "step 2 is latched again", || steps(&[1, 2, 2])),
        Trips("clk-idle", "LAT rises", || edges(&[("clk", 0)], US, ("lat", 1))),
        Trips("clk-idle", "BLK changes", || edges(&[("clk", 0)], US, ("blk", 0))),
        Trips("clk-idle", "GCP falls", || edges(&[("clk", 0), ("gcp", 1)], US, ("gcp", 0))),
        Trips("clk-in-latch", "LAT is high", || edges(&[("lat", 1), ("clk", 0)], US, ("clk", 1))),
        Trips("blk-in-transfer", "188 clocks", || {
            let mut host = Host::simulated();
            host.send(&step_with(1, &[])).shift(&[0; 100]).lights = false;
            host.send(&[0; 188]).report()
        }),
        Trips("latch-while-lit", "BLK is low", || edges(&[("blk", 0)], US, ("lat", 1))),
        Trips("latch-while-lit", "BLK is low", || edges(&[("lat", 1)], US * 20, ("blk", 0))),
        Trips("clock-count", "286 clocks", || scan(|_, _, bits| bits.truncate(286))),
        Trips("clock-count", "289 clocks", || {
            Host::new(&Setup::capture()).send(&[0; 289]).report()
        }),
        Trips("gcp-count", "5 GCP pulses", || scan(|host, _, _| host.gcp.truncate(5))),
        Trips("gcp-count", "7 GCP pulses", || {
            let mut host = Host::simulated();
            host.send(&step_with(1, &[(1, 3)])).gcp.push(34);
            host.shift(&[]).report()
        }),
        Trips("grid-level", "G4 has level 1", || latch(3, &[(238, 1)])),
        Trips("grid-pair", "on G3;", || latch(3, &[(238, 0)])),
        Trips("grid-pair", "on G3 G5;", || latch(3, &[(238, 0), (239, 7)])),
        Trips("grid-pair", "on G3 G4 G53;", || latch(3, &[(287, 7)])),
        Trips("grid-pair", "no grid", || latch(3, &[(237, 0), (238, 0)])),
        Trips("unused-anode", "step 1 sets anode f of row 2 (clock 14)", || latch(1, &[(14, 1)])),
        Trips("unused-anode", "step 2 sets anode c of row 38", || latch(2, &[(233, 1)])),
        Trips("unused-anode", "step 52 sets anode e", || latch(52, &[(4, 7)])),
        Trips("spare-bit", "288", || latch(1, &[(288, 4)])),
        Trips("step-order", "step 4 follows step 2", || steps(&[1, 2, 4])),
        Trips("step-order", "step 1 follows step 51", || steps(&[51, 1])),
        Trips("uneven-tp", "step 9", || {
            scan(|host, step, _| host.longer_lit = US * 3 * (step == 10).into())
        }),
        Trips("uneven-tp", "step 1", || scan(|host, step, _| host.lights = step != 13)),
        Trips("uneven-blank", "step 9", || {
            scan(|host, step, _| host.blank = US * if step == 10 { 15 } else { 11 })
        }),
        Trips("uneven-gcp", "level 6", || {
            scan(|host, step, _| host.gcp[0] = if step == 10 { 8 } else { 9 })
        }),
        Trips("lit-before-latch", "unknown", || edges(&[], US, ("blk", 0))),
        Trips("no-whole-scan", "2 of the 52", || steps(&[1, 2, 3])),
        Trips("last-grid", "G52;", || latch(52, &[(287, 0)])),
        Trips("gcp-spacing", "level 6 shows as level 7", || scan(|host, _, _| host.gcp[0] = 1)),
        Trips("tp-changed", "changes from", || {
            let mut host = Host::scan(&pattern(), |_, _, _| {});
            host.longer_lit = US * 4;
            host.steps(&pattern(), [2]).report()
        }),
    ]
}

fn shared() -> Vec<RuleCase> {
    vec![
        Trips("no-traffic", "nothing reached", || edges(&[("lat", 1)], US, ("lat", 0))),
        Trips("unknown-level", "lat is unknown", || {
            Host::simulated().wires.wait(US).set_level("lat", Level::Unknown).report()
        }),
        Trips("blank", "no step was latched", || edges(&[], US, ("s1", 1))),
        Trips("sample-period", "clk-low", || {
            edges_in(
                &Setup::capture().sampled_every(Time::ns(125)),
                &[("clk", 0)],
                Time::ns(125),
                ("clk", 1),
            )
        }),
    ]
}

pub fn cases() -> Vec<RuleCase> {
    [limits(), protocol(), shared()].into_iter().flatten().collect()
}

#[rstest]
#[case("lat", 1, "lat-setup")]
#[case("blk", 0, "blk-after-clk")]
#[case("gcp", 0, "gcp-after-clk")]
#[case("s2", 1, "data-setup")]
#[case("s2", 1, "data-hold")]
fn an_edge_on_the_clock_edge_measures_zero(
    #[case] pin: &str,
    #[case] level: u32,
    #[case] rule: &str,
) {
    let report = edges(&[("gcp", 1), ("clk", 0), ("clk", 1)], Time::ZERO, (pin, level));
    let finding = report.finding(&format!("mn15439a.{rule}")).unwrap();
    assert_eq!((finding.measured, finding.pin), (Some(Time::ZERO), Some(pin)));
}

#[test]
fn lat_may_rise_with_blk() {
    let report = edges(&[("blk", 0), ("blk", 1)], Time::ZERO, ("lat", 1));
    assert!(report.finding("mn15439a.latch-while-lit").is_none(), "{report}");
}

#[test]
fn levels_0_and_7_need_no_gcp() {
    let checks = super::host::picture(|x, y| 7 * ((x + y) % 2));
    let mut host = Host::scan(&checks, |host, _, _| host.gcp.clear());
    assert_eq!((host.findings(), host.frame()), (vec![], checks));
}
