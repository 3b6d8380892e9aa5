//! Inputs that start late, end early, stop, or carry unknown levels.

use pinframe::Time;
use pinframe::device::{Mn15439a, Setup};
use pinframe::pins::Level;
use proptest::collection::vec;
use rstest::rstest;

use super::host::{Host, IDLE, pattern, step_of};
use crate::support::{Wires, property};

#[rstest]
fn a_capture_may_start_and_end_in_mid_step(#[values(false, true)] running: bool) {
    let mut host = Host::new(&if running { Setup::capture().running() } else { Setup::capture() });
    host.wires.set("blk", 0).set("clk", 0).set("gcp", 1).wait(Time::ns(20));
    host.wires.set("clk", 1).wait(Time::ns(300)).set("gcp", 0);
    host.blank = Time::us(10);
    for _ in 0..5 {
        host.wires.wait(Time::us(1)).set("clk", 0).wait(Time::us(1)).set("clk", 1);
    }
    host.wires.wait(Time::us(1)).set("blk", 1).set("lat", 1).wait(Time::us(1)).set("lat", 0);
    host.steps(&pattern(), 40..=107);
    host.wires.wait(Time::us(11)).set("blk", 0).wait(Time::us(1)).set("clk", 0).wait(Time::ns(20));
    assert_eq!((host.findings(), host.scans(), host.frame()), (vec![], 1, pattern()));
}

#[rstest]
fn a_capture_may_open_with_outputs_that_have_yet_to_go_idle(
    #[values(Level::Low, Level::Floating)] first: Level,
    #[values(Time::ZERO, Time::ns(100))] gap: Time,
    #[values(false, true)] reversed: bool,
) {
    let mut host = Host::simulated();
    host.wires = Wires::new(Mn15439a::new(), &Setup::capture(), &[]);
    IDLE.iter()
        .fold(&mut host.wires, |wires, (pin, _)| wires.set_level(pin, first))
        .wait(Time::us(1));
    let mut levels = IDLE;
    if reversed {
        levels.reverse();
    }
    for (pin, level) in levels {
        host.wires.wait(gap).set(pin, level);
    }
    assert_eq!((host.steps(&pattern(), 1..=53).findings(), host.frame()), (vec![], pattern()));
}

#[test]
fn a_capture_that_opens_idle_is_checked_from_its_first_edge() {
    let mut wires = Wires::new(Mn15439a::new(), &Setup::capture(), &IDLE);
    wires.wait(Time::us(1)).set("lat", 1).wait(Time::ns(100)).set("lat", 0);
    assert!(wires.findings().contains(&"lat-width"));
}

#[rstest]
#[case::at_120_hz(4, &["no-whole-scan"])]
#[case::slower(5, &["frame-rate", "no-whole-scan"])]
fn part_of_a_scan_shows_its_rate(#[case] longer_us: u64, #[case] findings: &[&str]) {
    let mut host = Host::new(&Setup::capture());
    host.blank += Time::us(longer_us);
    assert_eq!(host.steps(&pattern(), 48..=58).findings(), findings);
}

#[test]
fn a_short_first_transfer_is_a_fault_only_from_power_on() {
    let findings = |setup| Host::new(&setup).send(&[0; 100]).steps(&pattern(), 1..=53).findings();
    assert_eq!(findings(Setup::capture()), [""; 0]);
    assert_eq!(findings(Setup::simulation()), ["clock-count", "lit-before-latch"]);
}

#[test]
fn part_of_a_scan_shows_its_columns_with_a_warning() {
    let mut host = Host::new(&Setup::capture());
    host.steps(&pattern(), 11..=21);
    let mut expected = pattern();
    for (x, y, _) in pattern().pixels().filter(|(x, ..)| !(30..60).contains(x)) {
        expected.set_pixel(x, y, [0; 3]);
    }
    assert_eq!((host.findings(), host.frame()), (vec!["no-whole-scan"], expected));
    assert!(!host.report().is_clean());
}

#[rstest]
#[case::lit(0, "scan-stopped")]
#[case::blanked(1, "scan-paused")]
fn a_scan_that_stops_at_the_end_is_an_error(
    #[case] blk: u32,
    #[case] rule: &str,
    #[values(Time::us(200), Time::MAX)] stop: Time,
) {
    let mut host = Host::scan(&pattern(), |_, _, _| {});
    host.wires.wait(Time::us(11)).set("blk", blk).wait(stop);
    assert_eq!((host.findings(), host.frame()), (vec![rule], pattern()));
    assert!(!host.report().passed());
}

#[rstest]
#[case::unknown_latches(Setup::capture(), "mn15439a.lit-before-latch")]
#[case::known_to_be_scanning(Setup::capture().running(), "mn15439a.scan-stopped")]
fn a_capture_that_opens_lit_for_long_is_reported(#[case] setup: Setup, #[case] rule: &str) {
    let mut wires = Wires::new(Mn15439a::new(), &setup, &IDLE);
    assert!(wires.set("blk", 0).wait(Time::us(170)).report().finding(rule).is_none());
    assert!(wires.wait(Time::us(1)).report().finding(rule).is_some());
}

#[rstest]
fn an_unknown_level_on_any_pin_is_named(
    #[values("s1", "s2", "s3", "clk", "lat", "blk", "gcp")] pin: &str,
) {
    let mut wires = Wires::new(Mn15439a::new(), &Setup::simulation(), &IDLE);
    wires.set("clk", 0).wait(Time::us(1)).set_level(pin, Level::Unknown).wait(Time::us(1));
    let report = wires.set("clk", 1).report();
    assert_eq!(report.finding("mn15439a.unknown-level").unwrap().pin, Some(pin));
}

#[test]
fn a_strobe_that_never_gets_a_level_is_named() {
    let mut wires = Wires::new(Mn15439a::new(), &Setup::simulation(), &IDLE[..6]);
    let report = wires.wait(Time::us(1)).set("lat", 1).report();
    assert_eq!(report.finding("mn15439a.unknown-level").unwrap().pin, Some("gcp"));
}

#[test]
fn pins_may_be_unknown_until_reset_and_a_floating_blk_blanks() {
    let mut host = Host::simulated();
    host.wires = Wires::new(Mn15439a::new(), &Setup::simulation(), &[]);
    host.wires.set_level("blk", Level::Floating).wait(Time::ms(1));
    for (pin, level) in IDLE {
        host.wires.set(pin, level);
    }
    host.send(&step_of(&pattern(), 1)).steps(&pattern(), 2..=53);
    assert_eq!(host.findings(), [""; 0]);
}

#[test]
fn a_scan_after_mad_pin_changes_shows_its_picture() {
    let levels = [Level::Low, Level::High, Level::Floating, Level::Unknown];
    property(8, vec((0..IDLE.len(), 0..levels.len(), 0..52u32), 500), |changes| {
        let mut host = Host::simulated();
        host.steps(&pattern(), 51..=52);
        for (pin, level, gap) in changes {
            host.wires.set_level(IDLE[pin].0, levels[level]).wait(Time::ps((1 << gap) - 1));
        }
        assert!(!host.report().passed());
        for (pin, level) in IDLE {
            host.wires.set(pin, level);
        }
        assert_eq!(host.steps(&pattern(), 1..=53).frame(), pattern());
        Ok(())
    });
}
