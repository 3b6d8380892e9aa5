//! The panel gives light only with a supply.

use pinframe::device::{Device, Setup, Ssd1306Spi};
use rstest::rstest;

use super::host::*;

fn without_pump(oled: Ssd1306Spi) -> SpiHost {
    let mut host = host(oled, &Setup::capture());
    host.commands(&[0xAE, 0x20, 0x00, 0xA1, 0xC8]).data(&card_bytes()).commands(&[0xAF]);
    host
}

#[test]
fn a_forgotten_pump_is_the_cause_of_a_dark_panel() {
    let mut host = without_pump(Ssd1306Spi::new());
    assert!(host.monitor().frame().is_black());
    let report = host.monitor().report();
    assert!(!report.passed() && !report.has_picture());
    assert_eq!(report.cause().map(|cause| cause.rule), Some("ssd1306.pump-off"));
    assert_eq!(report.cured_frame(), Some(picture(64, test_card)));
}

#[test]
fn a_capture_of_sleep_and_waking_alone_gets_no_cause() {
    let mut host = fresh::<Ssd1306Spi>();
    let report = host.commands(&[0xAE]).data(&card_bytes()).commands(&[0xAF]).monitor().report();
    assert!(report.cause().is_none() && report.to_string().contains("try --running"), "{report}");
}

#[test]
fn an_external_supply_needs_no_pump() {
    let mut by_option = Ssd1306Spi::new();
    assert!(by_option.set_option("supply", "12V").is_err());
    by_option.set_option("Supply", "External").unwrap();
    for oled in [by_option, Ssd1306Spi::new().with_external_supply()] {
        let mut host = without_pump(oled);
        assert_eq!(host.monitor().frame(), picture(64, test_card));
        host.monitor().report().assert_clean();
    }
}

#[rstest]
#[case::pump_off_and_then_sleep(&[0x8D, 0x10, 0xAE])]
#[case::and_back(&[0x8D, 0x10, 0xAE, 0x8D, 0x14, 0xAF])]
#[case::current_reference(&[0xAD, 0x30])]
fn what_stock_drivers_send_is_no_fault(#[case] commands: &[u8]) {
    cleared().commands(commands).report().assert_clean();
}
