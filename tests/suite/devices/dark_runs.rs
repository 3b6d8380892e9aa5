//! A run passes only if a person would have seen something, and what was assumed is in the report.

use pinframe::device::{self, Max7219, Monitor, Setup};
use pinframe::rules::{Log, Severity};
use pinframe::{Result, Time};
use rstest::rstest;

use super::mistakes::Waveform;
use super::registry::SAMPLES;
use crate::max7219::host::{Host, started};
use crate::ssd1331::decoder::host::{SPI, START_UP, Script, after_reset, bytes, host};
use crate::support::Density;

#[test]
fn every_display_fails_when_it_is_on_with_nothing_to_show() {
    for samples in SAMPLES {
        let report = Waveform::drawn(samples, Density::Black, 1).report();
        let rule = format!("{}.never-lit", samples.spec().chip);
        assert_eq!((report.findings[0].rule, report.summary()), (&*rule, "no picture".to_owned()));
        assert!(!report.passed() && !report.has_picture(), "{report}");
        report.allow(&rule).assert_clean();
    }
}

#[test]
fn a_start_up_without_light_fails_whether_or_not_the_run_is_finished() {
    let mut host = after_reset();
    let report = host.command(START_UP).set("vccen", 1).monitor().report();
    assert!(!report.passed() && report.cause().is_none(), "{report}");
    assert_eq!(report.to_string().matches("send AF").count(), 1, "{report}");
    host.monitor().finish();
    assert_eq!(host.monitor().report().findings, report.findings);
}

/// Lit so many times for `span`, with `rest` before each, and dark at the end.
fn flashes(count: u32, span: Time, rest: Time) -> Host {
    let mut host = started(Max7219::new());
    for _ in 0..count {
        let before = host.wait(rest).now();
        let word = host.send(&[0x01, 0x30]).now() - before;
        host.wait(span - word).send(&[0x01, 0x00]);
    }
    host
}

#[rstest]
#[case(1, Time::ms(20), Time::us(1), true)]
#[case(1, Time::ms(20), Time::ms(3_600_000), true)]
#[case(1, Time::us(19_600), Time::us(1), false)]
#[case(3, Time::ms(8), Time::ms(700), true)]
#[case(2, Time::ms(8), Time::ms(700), false)]
#[case::in_step_with_the_millisecond(150, Time::us(100), Time::ns(897_800), false)]
#[case::in_step_with_the_millisecond(250, Time::us(100), Time::ns(897_800), true)]
fn light_counts_from_20_ms_in_all(
    #[case] count: u32,
    #[case] span: Time,
    #[case] rest: Time,
    #[case] passes: bool,
) -> Result<()> {
    let mut host = flashes(count, span, rest);
    let report = host.monitor().report();
    assert_eq!((report.passed(), report.has_picture()), (passes, passes), "{report}");
    assert_eq!(report.to_string().contains("was lit for only about"), !passes, "{report}");

    let mut at_once = Monitor::new(Max7219::new(), &Setup::simulation())?;
    at_once.feed(&host.changes())?;
    assert_eq!(at_once.report().findings, report.findings);
    Ok(())
}

#[test]
fn the_summary_counts_the_rules_that_fail_a_run_with_a_picture() {
    let mut host = started(Max7219::new());
    assert_eq!(host.send(&[0x01, 0x30]).monitor().report().summary(), "a picture");
    host.monitor().add_caveat(Severity::Warning, "no timing".to_owned());
    assert_eq!(host.monitor().report().summary(), "a picture, but unverified");

    host.send(&[0x0D, 0x00]).set("cs", 0).wait(Time::us(1)).set("cs", 1).wait(Time::ns(1));
    let report = host.set("cs", 0).monitor().report();
    assert_eq!(report.summary(), "a picture, with 1 limit broken");
    assert_eq!(report.deny_warnings().summary(), "a picture, with 2 limits broken");
}

#[test]
fn finishing_logs_the_bytes_that_were_held_back() {
    let mut host = host(&Setup::capture().logging(Log::Commands), &[("cs", 0)]);
    host.bytes(&SPI, &bytes("AE AD 8E AF")).monitor().finish();
    assert_eq!(host.log().len(), 3);
    host.monitor().finish();
    assert_eq!(host.log().len(), 0);
}

#[test]
fn what_is_known_of_the_input_is_a_note_or_an_error() -> Result<()> {
    for samples in SAMPLES {
        let mut monitor = Monitor::from_box(device::by_name(samples.device)?, &Setup::capture())?;
        monitor.add_caveat(Severity::Note, "ticks are samples".to_owned());
        monitor.add_caveat(Severity::Warning, "no timing".to_owned());
        monitor.add_two_drivers("count".to_owned());
        let (text, chip) = (monitor.report().to_string(), samples.spec().chip);
        for line in [
            format!("note {chip}.assumed at 0 ns: ticks are samples"),
            format!("error {chip}.unverified at 0 ns: no timing"),
            format!("error {chip}.two-drivers at 0 ns: count"),
        ] {
            assert!(text.contains(&line), "{text}");
        }
    }
    Ok(())
}
