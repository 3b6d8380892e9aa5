//! No input makes a decoder panic, hang or grow, and the way in which it is handed over changes nothing.

use pinframe::device::{self, Monitor, Setup, Spec};
use pinframe::pins::{Change, Level, Levels};
use pinframe::rules::Log;
use pinframe::{Frame, Result, Time};
use proptest::prelude::*;
use rstest::rstest;
use serde_json::Value;

use super::registry::SAMPLES;
use crate::support::{Traffic, property};

fn monitor(spec: &Spec, setup: &Setup) -> Result<Monitor> {
    Monitor::from_box(device::by_name(spec.name)?, setup)
}

/// Runs `test` on `cases` inputs for each device.
fn for_each_device(cases: u32, test: impl Fn(&'static Spec, Traffic) -> Result<()>) {
    for samples in SAMPLES {
        property(cases, any::<u64>().no_shrink(), |seed| {
            test(samples.spec(), Traffic::new(samples, seed))
        });
    }
}

/// Everything that a monitor tells, but for the panel picture, which is slow to draw.
fn outcome(monitor: &mut Monitor) -> (Value, Frame, Vec<String>) {
    let report = monitor.report();
    for finding in &report.findings {
        assert!(
            monitor.spec().rules().any(|rule| rule.name == finding.rule),
            "not listed: {finding}"
        );
        assert!(finding.first <= monitor.now(), "after the end: {finding}");
    }
    let log = monitor.take_log().iter().map(ToString::to_string).collect();
    (serde_json::to_value(report).unwrap(), monitor.frame(), log)
}

#[test]
fn noise_is_survived() {
    for_each_device(24, |spec, mut traffic| {
        let mut monitor = monitor(spec, &traffic.setup().logging(Log::Bytes))?;
        let size = |frame: Frame| (frame.width(), frame.height());
        let at_first = size(monitor.frame());
        for _ in 0..3 {
            traffic.noise(300);
            traffic.rest();
            monitor.feed(&std::mem::take(&mut traffic.changes))?;
            assert_eq!(size(outcome(&mut monitor).1), at_first);
        }
        Ok(())
    });
}

#[test]
fn random_commands_are_survived_up_to_the_end_of_time() {
    for_each_device(6, |spec, mut traffic| {
        let mut monitor = monitor(spec, &traffic.setup().logging(Log::Commands))?;
        for _ in 0..5 {
            traffic.transfers(22);
            traffic.rest();
            monitor.feed(&std::mem::take(&mut traffic.changes))?;
            outcome(&mut monitor);
        }
        monitor.advance(Time::MAX);
        let (report, no_traffic) = (outcome(&mut monitor).0, format!("{}.no-traffic", spec.chip));
        assert!(report["findings"].as_array().unwrap().iter().all(|it| it["rule"] != *no_traffic));
        Ok(())
    });
}

/// The verdict goes by the one, and fixtures by the other.
#[test]
fn a_display_is_lit_exactly_when_its_raw_frame_is() {
    for_each_device(3, |spec, mut traffic| {
        let mut monitor = monitor(spec, &traffic.setup().running().undiagnosed())?;
        for _ in 0..12 {
            traffic.transfers(8);
            monitor.feed(&std::mem::take(&mut traffic.changes))?;
            let is_lit = monitor.device().is_lit(monitor.now());
            assert_eq!(is_lit, !monitor.frame().is_black(), "{}:\n{}", spec.name, monitor.report());
        }
        Ok(())
    });
}

#[test]
fn the_panel_picture_keeps_its_size() {
    for_each_device(1, |spec, mut traffic| {
        let mut monitor = monitor(spec, &traffic.setup().running())?;
        let before = monitor.panel();
        traffic.noise(100);
        traffic.transfers(110);
        monitor.feed(&traffic.changes)?;
        let after = monitor.panel();
        assert_eq!((after.width(), after.height()), (before.width(), before.height()));
        Ok(())
    });
}

#[test]
fn batches_pauses_and_questions_change_nothing() {
    for_each_device(8, |spec, mut traffic| {
        let setup = traffic.setup().logging(Log::Bytes);
        for _ in 0..3 {
            traffic.noise(60);
            traffic.transfers(4);
        }
        let (mut at_once, mut one_by_one) = (monitor(spec, &setup)?, monitor(spec, &setup)?);
        at_once.feed(&traffic.changes)?;
        for (index, change) in traffic.changes.iter().enumerate() {
            one_by_one.advance(change.at);
            one_by_one.feed(&[*change])?;
            if index == 30 {
                one_by_one.report();
            }
        }
        assert_eq!(outcome(&mut one_by_one), outcome(&mut at_once));
        Ok(())
    });
}

/// A floating wire also keeps a change out of the decoder's fast loop, so this compares the two loops.
#[rstest]
#[case("pmod-oledrgb", &["cs", "res"])]
#[case("led-and-key", &["dio"])]
#[case("qyf-tm1638", &["stb", "clk", "dio"])]
#[case("mn15439a", &["s1", "s2", "s3", "clk", "lat", "blk", "gcp"])]
fn a_pulled_up_pin_may_float_for_high(#[case] device: &str, #[case] pins: &[&str]) -> Result<()> {
    let samples = SAMPLES.iter().find(|samples| samples.device == device).unwrap();
    let spec = samples.spec();
    property(4, any::<u64>().no_shrink(), |seed| {
        let mut traffic = Traffic::new(samples, seed);
        traffic.transfers(8);
        traffic.noise(400);
        let setup = Setup::capture().logging(Log::Bytes);
        let (mut driven, mut floating) = (monitor(spec, &setup)?, monitor(spec, &setup)?);
        driven.feed(&traffic.changes)?;
        for pin in pins {
            let pin = spec.pin(pin)?;
            let is_high = |change: &&mut Change| change.levels.level(pin, 0) == Level::High;
            for change in traffic.changes.iter_mut().filter(is_high) {
                change.levels.set_level(pin, 0, Level::Floating);
            }
        }
        floating.feed(&traffic.changes)?;
        assert_eq!(outcome(&mut floating), outcome(&mut driven));
        Ok(())
    });
    Ok(())
}

/// Feeds `changes` so many times over, and returns how many more bytes the monitor then holds.
fn memory_kept(monitor: &mut Monitor, changes: &mut [Change], rounds: u32) -> i64 {
    let length = changes[changes.len() - 1].at - changes[0].at;
    let counted = allocation_counter::measure(|| {
        for _ in 0..rounds {
            monitor.feed(changes).unwrap();
            changes.iter_mut().for_each(|change| change.at += length);
        }
        // Diagnosis holds recent copies of the decoder, whose size depends on where in the traffic
        // they were made. After this rest, that is always its end.
        let rest = Change { at: monitor.now(), ..changes[changes.len() - 1] };
        monitor.feed(&vec![rest; 16_384]).unwrap();
    });
    counted.bytes_current
}

#[test]
fn memory_does_not_grow_with_the_length_of_a_run() {
    for_each_device(1, |spec, mut traffic| {
        let mut monitor = monitor(spec, &Setup::capture())?;
        traffic.transfers(60);
        traffic.noise(500);
        // The first rounds word each rule's finding, and fill the recordings that diagnosis keeps.
        let rounds = (3 + 1_200_000 / traffic.changes.len()) as u32;
        let kept = memory_kept(&mut monitor, &mut traffic.changes, rounds);
        assert!((1..40_000_000).contains(&kept), "{} keeps {kept} bytes", spec.name);
        // A copy of a decoder may be a little larger than the one that it replaces.
        let growth = memory_kept(&mut monitor, &mut traffic.changes, rounds);
        assert!(growth < 1000, "{} grows by {growth} bytes", spec.name);
        Ok(())
    });
}

#[test]
fn an_oled_capture_that_never_shows_where_bytes_begin_is_held_back_only_so_far() -> Result<()> {
    let spec = device::by_name("pmod-oledrgb")?.spec();
    let mut monitor = monitor(spec, &Setup::capture())?;
    let mut changes = Vec::new();
    for phase in 0..=1000 {
        let mut levels = Levels::UNKNOWN;
        spec.pins.iter().for_each(|pin| levels.set_value(pin, 1));
        levels.set_value(spec.pin("cs")?, 0);
        levels.set_value(spec.pin("sck")?, phase);
        changes.push(Change { at: Time::ns(100) * phase.into(), levels });
    }
    // Diagnosis keeps the first half million changes of a dark run, and the last 16,384.
    memory_kept(&mut monitor, &mut changes, 700);
    assert!(memory_kept(&mut monitor, &mut changes, 1000) < 10_000);
    Ok(())
}

/// An expectation over a span trusts the stamp, so a change that it missed would be a false pass.
#[test]
fn the_picture_and_the_state_stand_still_while_the_stamp_does() {
    for_each_device(2, |spec, mut traffic| {
        let setup = traffic.setup().running();
        traffic.transfers(60);
        let (mut stamped, mut stamps) = (monitor(spec, &setup)?, Vec::new());
        for (index, change) in traffic.changes.iter().enumerate() {
            stamped.feed(&[*change])?;
            stamps.push((index, stamped.device().picture_stamp(stamped.now())));
        }
        let stretches = stamps.chunk_by(|one, next| one.1.is_some() && one.1 == next.1);
        let stretches: Vec<_> = stretches.filter(|stretch| stretch.len() > 1).collect();

        let (mut drawn, mut fed) = (monitor(spec, &setup)?, 0);
        let mut shown_after = |index: usize| {
            drawn.feed(&traffic.changes[std::mem::replace(&mut fed, index + 1)..=index])?;
            Result::<_>::Ok((drawn.frame(), drawn.state()))
        };
        for stretch in stretches.iter().step_by(stretches.len() / 60 + 1) {
            let (first, last) = (stretch[0].0, stretch[stretch.len() - 1].0);
            assert_eq!(shown_after(first)?, shown_after(last)?, "{}", spec.name);
        }
        Ok(())
    });
}
