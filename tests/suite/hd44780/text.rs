//! From instructions and writes to the text of each row.

use pinframe::Result;
use pinframe::device::{Device, Hd44780, Setup};
use rstest::rstest;
use serde_json::json;

use super::host::*;

#[rstest]
fn the_start_up_and_some_text_are_clean(#[values(4, 8)] wires: u32) {
    let mut host = simulated(wires);
    host.write(b"Hello").instructions(&[0xC2, 0x0E]).write(b"world");
    assert_eq!(host.wires.findings(), [""; 0]);
    assert_eq!(
        host.wires.monitor().state(),
        json!({
            "on": true,
            "lines": ["Hello           ", "  world         "],
            "cursor": [7, 1],
            "underline": true,
            "blinking": false,
        })
    );
}

/// `abc` is written, then come the instructions, and then `XY`.
#[rstest]
#[case::nothing(&[0x00], ["abcXY", ""])]
#[case::off(&[0x08], ["abcXY", ""])]
#[case::clear(&[0x04, 0x18, 0x01], ["XY", ""])]
#[case::clear_keeps_the_shift_bit(&[0x05, 0x01, 0x84], ["  XY", ""])]
#[case::home(&[0x18, 0x02], ["XYc", ""])]
#[case::home_from_cgram(&[0x40, 0x02], ["XYc", ""])]
#[case::decrement(&[0x04], ["abYX", ""])]
#[case::shift_on_write(&[0x07], ["cXY", ""])]
#[case::shift_on_write_backwards(&[0x05], ["  abYX", ""])]
#[case::cursor_left(&[0x10], ["abXY", ""])]
#[case::cursor_right(&[0x14], ["abc XY", ""])]
#[case::display_left(&[0x18, 0xC1], ["bc", "XY"])]
#[case::display_right(&[0x1C, 0xA7], ["Xabc", " Y"])]
#[case::hidden_cells(&[0x8F], ["abc            X", ""])]
#[case::end_of_the_second_line(&[0xE7], ["Ybc", ""])]
#[case::back_from_the_second_line(&[0x1C, 0x04, 0xC0], ["Yabc", " X"])]
#[case::back_from_the_first_line(&[0x1C, 0x04, 0x80], [" Xbc", "Y"])]
#[case::first_gap(&[0xB0], ["abc", "XY"])]
#[case::second_gap(&[0xF0], ["XYc", ""])]
#[case::cgram(&[0x07, 0x40], ["abc", ""])]
#[case::one_line(&[0x30, 0x1C, 0xCF], ["XYbc", ""])]
fn instructions_place_the_text(#[case] instructions: &[u8], #[case] lines: [&str; 2]) {
    assert_eq!(ready().write(b"abc").instructions(instructions).write(b"XY").lines(), lines);
}

#[rstest]
#[case::two_lines(&[], ["a", "c", "b", "d"])]
#[case::one_line(&[0x30], ["a", "", "b", ""])]
fn on_four_rows_text_runs_from_the_first_to_the_third(
    #[case] instructions: &[u8],
    #[case] letters: [&str; 4],
) {
    let text = [[b'a'; 20], [b'b'; 20], [b'c'; 20], [b'd'; 20]].concat();
    let lines = ready_as(20, 4, 8).instructions(instructions).write(&text).lines();
    assert_eq!(lines, letters.map(|letter| letter.repeat(20)));
}

#[test]
fn codes_read_as_rom_a00_has_them() {
    let codes = b"\x00\x07\x08\x10\x5C\x7D\x7E\x7F\xA0\xA1\xDF\xE0\xEF\xF4\xFD\xFF";
    assert_eq!(ready().write(codes).lines()[0], "₀₇₀ ¥}→← ｡ﾟαöΩ÷█");
}

#[rstest]
fn a_running_display_has_unknown_text(#[values(4, 8)] wires: u32) -> Result<()> {
    let mut host = Host::new(Hd44780::new().with_size(8, 2)?, Setup::capture().running(), wires);
    let unknown = "\u{FFFD}".repeat(6);
    host.write(b"ab").instructions(&[0xC6]).write(b"cd");
    assert_eq!(host.lines(), [format!("ab{unknown}"), format!("{unknown}cd")]);
    assert!(host.lcd().is_on() && host.lcd().cursor().is_none());
    Ok(())
}

#[test]
fn each_transfer_is_logged_once() {
    let mut host = simulated(4);
    host.instructions(&[0x07, 0x0D, 0x1C, 0x28, 0x48]).write(&[4]).instructions(&[0xC0]);
    host.send(1, b'a');
    while host.read(0) != 0x41 {}
    assert_eq!(
        host.wires.log(),
        [
            "07 (entry mode: increment, shift)",
            "0D (display on, blink)",
            "1C (shift the display right)",
            "28 (function set: 4 bits, two lines)",
            "48 (address CGRAM 08)",
            "write 04 to CGRAM 08",
            "C0 (address DDRAM 40)",
            "write 61 'a' to DDRAM 40",
            "read C0 (busy, address 40)",
            "read 40 (ready, address 40)",
            "read 41 (ready, address 41)",
        ]
    );
}

#[rstest]
fn a_size_that_one_chip_cannot_drive_is_refused(
    #[values("40x4", "41x2", "16x3", "0x1", "16", "x", "999x2", "")] size: &str,
) {
    let error = Hd44780::new().set_option("size", size).unwrap_err().to_string();
    assert!(error.contains("such as 16x2"), "{error}");
}
