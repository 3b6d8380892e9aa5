//! A run that ends with the display never switched on fails, and what was assumed is in the report.

use pinframe::Result;
use pinframe::device::{self, Monitor, Setup};
use pinframe::rules::{Log, Severity};

use super::registry::SAMPLES;
use crate::ssd1331::decoder::host::{SPI, START_UP, Script, after_reset, bytes, host, lit};

#[test]
fn every_display_fails_a_finished_run_in_the_dark() -> Result<()> {
    for samples in SAMPLES {
        let monitor = Monitor::from_box(device::by_name(samples.device)?, &Setup::capture())?;
        let rule = format!("{}.never-lit", samples.spec().chip);
        assert_eq!(monitor.report().finding(&rule).unwrap().severity, Severity::Error);
    }
    Ok(())
}

#[test]
fn a_start_up_is_clean_until_the_run_ends_without_light() {
    let mut host = after_reset();
    host.command(START_UP).set("vccen", 1).report().assert_clean();
    host.monitor().finish();
    let report = host.report();
    assert!(!report.passed() && report.cause().is_none(), "{report}");
    assert_eq!(report.to_string().matches("send AF").count(), 1, "{report}");
    assert!(report.allow("ssd1331.never-lit").passed());
}

#[test]
fn a_display_that_was_switched_off_again_is_no_fault() {
    let mut host = lit();
    host.command("AE").monitor().finish();
    host.report().assert_clean();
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
fn caveats_are_a_note_or_a_warning() -> Result<()> {
    for samples in SAMPLES {
        let mut monitor = Monitor::from_box(device::by_name(samples.device)?, &Setup::capture())?;
        monitor.add_caveat(Severity::Note, "ticks are samples".to_owned());
        monitor.add_caveat(Severity::Warning, "no timing".to_owned());
        let (text, chip) = (monitor.report().to_string(), samples.spec().chip);
        assert!(
            text.contains(&format!("note {chip}.assumed at 0 ns: ticks are samples")),
            "{text}"
        );
        assert!(text.contains(&format!("error {chip}.unverified at 0 ns: no timing")), "{text}");
    }
    Ok(())
}
