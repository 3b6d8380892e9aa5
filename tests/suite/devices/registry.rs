//! No display escapes the tests that all displays share.

use pinframe::Result;
use pinframe::device::{self, Monitor, Setup};
use pinframe::pins::{Levels, Pin};
use rstest::rstest;

use crate::support::{Density, Ink, RuleCase, Samples};

pub const SAMPLES: &[Samples] = &[
    crate::ssd1331::samples::PMOD_OLEDRGB,
    crate::tm1638::samples::LED_AND_KEY,
    crate::tm1638::samples::QYF_TM1638,
    crate::ht16d35a::samples::UNICORN_HAT_MINI,
    crate::dlg2416::samples::DLG2416,
    crate::mn15439a::samples::MN15439A,
    crate::ssd1306::samples::SPI,
    crate::ssd1306::samples::I2C,
    crate::hd44780::samples::HD44780,
    crate::vga::samples::VGA,
    crate::max7219::samples::MAX7219,
    crate::seven_segment::samples::SEVEN_SEGMENT,
];

#[test]
fn every_display_has_samples() {
    for name in device::all().iter().map(|device| device.spec().name) {
        let is_listed = SAMPLES.iter().any(|samples| samples.device == name);
        assert!(is_listed, "{name} has no samples: see docs/adding-a-device.md");
    }
}

#[test]
fn every_rule_has_a_waveform_that_trips_it() {
    for samples in SAMPLES {
        RuleCase::check_all(samples.spec(), &(samples.rule_cases)());
    }
}

#[test]
fn legal_traffic_is_clean_and_lights_the_display() -> Result<()> {
    for samples in SAMPLES {
        let mut monitor = Monitor::from_box(device::by_name(samples.device)?, &Setup::capture())?;
        monitor.feed(&(samples.legal_traffic)(&mut Ink::new(Density::Busy, 1)))?;
        monitor.finish();
        monitor.report().assert_clean();
        assert!(
            monitor.frame().pixels().any(|(.., rgb)| rgb != [0; 3]),
            "{} is dark",
            samples.device
        );
    }
    Ok(())
}

#[rstest]
#[case::last_that_fits(32, 32)]
#[should_panic(expected = "numbered from 0 to 63")]
#[case::no_such_wire(64, 1)]
#[should_panic(expected = "1 to 32 wires")]
#[case::too_wide(0, 33)]
#[should_panic(expected = "1 to 32 wires")]
#[case::empty(0, 0)]
#[should_panic(expected = "must end by wire 63")]
#[case::past_the_end(33, 32)]
fn a_bus_fits_or_is_refused(#[case] first_wire: u32, #[case] width: u32) {
    let (bus, mut levels) = (Pin::new("d", first_wire, &[]).bus(width, &[]), Levels::UNKNOWN);
    levels.set_value(&bus, u32::MAX);
    assert_eq!(levels.value(&bus), Some(u32::MAX));
}
