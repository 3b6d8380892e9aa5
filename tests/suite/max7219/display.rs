//! Each register, and the way from the digits to the glass.

use pinframe::Result;
use pinframe::device::{Device, Max7219, Setup};
use rstest::rstest;
use serde_json::json;

use super::host::{Host, digits, host, started};

/// Reads `76543210`.
fn counting() -> Host {
    let mut host = started(Max7219::new());
    host.send(&[0x09, 0xFF]).write([0, 1, 2, 3, 4, 5, 6, 7]);
    host
}

#[test]
fn code_b_has_sixteen_characters_and_the_point() {
    let mut host = counting();
    assert_eq!(host.text(), "76543210");
    // Bits 6 to 4 play no part.
    host.write([0x0F, 0x0E, 0x7D, 0x0C, 0x8B, 0x0A, 0x09, 0x08]);
    assert_eq!(host.text(), "89-E.HLP ");
}

#[test]
fn undecoded_bits_are_dp_and_a_to_g_with_digit_0_on_the_right() {
    let mut host = started(Max7219::new());
    host.write([0x80, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40]);
    assert_eq!(host.monitor().device().segments(), [1, 2, 4, 8, 16, 32, 64, 128]);
}

#[test]
fn a_new_decode_mode_changes_old_digits() {
    assert_eq!(counting().send(&[0x09, 0xFC]).text(), "765432- ");
}

#[test]
fn the_scan_limit_hides_digits_and_keeps_them() {
    let mut host = counting();
    assert_eq!(host.send(&[0x0B, 0x04]).text(), "   43210");
    assert_eq!(host.send(&[0x0B, 0x07]).text(), "76543210");
}

#[test]
fn shutdown_is_dark_and_still_takes_digits() {
    let mut host = counting();
    host.send(&[0x0C, 0x00]).send(&[0x01, 0x09]);
    assert_eq!((host.lit_dots(), host.text().as_str()), (vec![], "76543219"));
    assert!(!host.monitor().device().is_on());
}

#[test]
fn display_test_overrides_every_register_and_alters_none() {
    let mut host = counting();
    host.send(&[0x0C, 0x00]).send(&[0x0B, 0x03]).send(&[0x0F, 0x01]);
    assert_eq!(host.text(), "8.8.8.8.8.8.8.8.");
    assert!(host.monitor().device().is_on() && !host.lit_dots().is_empty());
    assert_eq!(host.send(&[0x0F, 0x00]).text(), "    3210");
    assert!(!host.monitor().device().is_on());
}

#[test]
fn intensity_shows_in_the_state_and_not_in_the_raw_frame() {
    let mut host = counting();
    let before = host.monitor().frame();
    assert_eq!(host.send(&[0x0A, 0x00]).monitor().frame(), before);
    assert_eq!(host.monitor().state()["intensity"], json!([0]));
}

#[test]
fn bits_that_do_not_matter_are_ignored() {
    let mut host = counting();
    host.send(&[0xF1, 0x09]).send(&[0x5A, 0xF3]).send(&[0xAB, 0xFE]).send(&[0x0F, 0xFE]);
    assert_eq!(host.send(&[0x0C, 0xFF]).send(&[0xF0, 0xFF]).text(), " 6543219");
    assert_eq!(host.monitor().device().intensity(), [3]);
    assert_eq!(host.report().findings, []);
}

#[test]
fn the_first_word_reaches_the_farthest_chip_which_is_on_the_left() -> Result<()> {
    let mut matrices = started(Max7219::matrix(3)?);
    matrices.send(&[0x08, 0x80, 0x00, 0xFF, 0x01, 0x01]);
    assert_eq!(matrices.lit_dots(), [(23, 0), (0, 7)]);
    assert_eq!(matrices.monitor().frame().pixel(0, 7), [255; 3]);
    assert_eq!(matrices.monitor().state(), json!({ "on": true, "intensity": [8, 8, 8] }));
    assert_eq!(matrices.log(), ["chip 0: 01 01 digit 0", "chip 2: 08 80 digit 7"]);

    let mut digits = started(Max7219::digits(2)?);
    assert_eq!(digits.send(&[0x08, 0x30, 0x01, 0x6D]).text(), "1              2");
    Ok(())
}

#[test]
fn running_starts_lit_and_undecoded() {
    let mut host = host(Max7219::new(), Setup::capture().running());
    assert_eq!(host.write([0x30; 8]).text(), "11111111");
    host.monitor().finish();
    assert_eq!(host.report().findings, []);
}

#[test]
fn each_command_is_logged_once() {
    let mut host = digits();
    for word in [0x0F00, 0x0B07, 0x090F, 0x0A03, 0x0000, 0x0842, 0x0C01_u16] {
        host.send(&word.to_be_bytes()).send(&[]);
    }
    let lines = [
        "0F 00 display test off",
        "0B 07 scan digits 0 to 7",
        "09 0F Code B for digits 00001111",
        "0A 03 intensity 3",
        "08 42 digit 7",
        "0C 01 leave shutdown",
    ];
    assert_eq!(host.log(), lines);
}

#[rstest]
fn options_go_in_either_order(#[values(false, true)] chips_first: bool) -> Result<()> {
    let mut options = [("layout", "matrix"), ("chips", "64")];
    options.rotate_left(chips_first.into());
    let mut chain = Max7219::new();
    options.iter().try_for_each(|(key, value)| chain.set_option(key, value))?;
    let frame = host(chain, Setup::capture()).monitor().frame();
    assert_eq!((frame.width(), frame.height()), (512, 8));
    Ok(())
}

#[rstest]
#[case("chips", "0", "1 to 64")]
#[case("chips", "65", "1 to 64")]
#[case("chips", "four", "1 to 64")]
#[case("layout", "fc16", "digits or matrix")]
#[case("modules", "4", "chips=N")]
fn a_wrong_option_is_refused(#[case] key: &str, #[case] value: &str, #[case] cure: &str) {
    let error = Max7219::new().set_option(key, value).unwrap_err().to_string();
    assert!(error.contains(cure), "{error}");
}
