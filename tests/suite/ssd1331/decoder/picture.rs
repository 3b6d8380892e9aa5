//! Colour formats, windows, the scan, and brightness.

use pinframe::Time;
use pinframe::device::Setup;
use pinframe::frame::Rgb;
use pinframe::rules::Log;
use rstest::rstest;
use serde_json::json;

use super::host::*;
use crate::support::SerialTiming;

#[rstest]
fn a_picture_round_trips_at_the_top_rate_in_modes_0_and_3(#[values(false, true)] idle_high: bool) {
    let half = Time::ns(75);
    let timing = SerialTiming { idle_high, low: half, high: half, setup: half, ..SPI };
    let report = lit().send(&timing, 1, &raster(test_card)).shows(test_card_rgb).report();
    assert!(report.findings.is_empty(), "{report}");
}

#[rstest]
#[case("32", "E0", 0xF800)]
#[case("32", "1C", 0x07E0)]
#[case("32", "03", 0x001F)]
#[case("32", "92", 0x9CF7)]
#[case("32", "6D", 0x6308)]
#[case("72", "12 34", 0x1234)]
#[case("B2", "3E 00 00", 0xF800)]
#[case("B2", "02 21 20", 0x0C30)]
#[case::ignored_bits("B2", "C1 C0 C1", 0x0000)]
#[case::undefined_format("F2", "00 00 3E", 0x001F)]
#[case::red_and_blue_exchanged("76", "F8 21", 0x083F)]
fn colour_formats(#[case] remap: &str, #[case] pixel: &str, #[case] rgb565: u16) {
    let colour = rgb(rgb565);
    lit()
        .command("A0")
        .command(remap)
        .data(pixel)
        .data(pixel)
        .shows(only(&[(0, 0, colour), (1, 0, colour)]));
}

#[test]
fn a_change_of_format_leaves_stored_pixels_alone() {
    showing_test_card().command("A0 32").shows(test_card_rgb).report().assert_clean();
}

#[rstest]
#[case::across("32", [(10, 20), (11, 20), (10, 21), (11, 21)])]
#[case::down("33", [(10, 20), (10, 21), (11, 20), (11, 21)])]
fn a_window_fills_and_wraps(#[case] remap: &str, #[case] order: [(u32, u32); 4]) {
    let pixels: Vec<_> = order
        .iter()
        .zip([WHITE, GREEN, BLUE, RED])
        .map(|(&(x, y), colour)| (x, y, colour))
        .collect();
    let mut host = lit();
    host.command("A0").command(remap).command("15 0A 0B 75 14 15").data("E0 1C 03 E0 FF");
    host.shows(only(&pixels)).report().assert_clean();
}

#[test]
fn each_window_command_resets_only_its_own_pointer() {
    let mut host = lit();
    host.command("A0 32").data("E0").command("75 05 3F").data("1C").command("E3").data("03");
    host.command("15 08 5F").data("FF").shows(only(&[
        (0, 0, RED),
        (1, 5, GREEN),
        (2, 5, BLUE),
        (8, 5, WHITE),
    ]));
}

#[test]
fn a_backward_window_counts_round_and_drops_what_is_off_the_ram() {
    let mut host = lit();
    host.command("A0 32 15 5F 00 75 3F 00").data("E0").send(&SPI, 1, &[0xFF; 32]).data("1C 03");
    host.shows(only(&[(95, 63, RED), (0, 63, GREEN), (95, 0, BLUE)]));
}

#[test]
fn cs_may_rise_inside_a_command_or_a_pixel() {
    let mut host = lit();
    host.command("15").command("02").command("5F").data("F8").data("00");
    host.shows(only(&[(2, 0, RED)])).report().assert_clean();
}

#[test]
fn a_command_drops_a_partial_pixel() {
    lit().data("FF").command("E3").data("00 1F").shows(only(&[(0, 0, BLUE)]));
}

#[test]
fn data_inside_a_command_is_a_pixel_and_leaves_the_command_pending() {
    lit()
        .command("15 07")
        .data("F8 00")
        .command("5F")
        .data("00 1F")
        .shows(only(&[(0, 0, RED), (7, 0, BLUE)]));
}

/// The glass position is the argument, and the RAM address the result; `None` is dark.
type Scan = fn(u32, u32) -> Option<(u32, u32)>;

#[rstest]
#[case::turned("A0 60", |x, y| Some((95 - x, 63 - y)))]
#[case::mirrored("A0 70", |x, y| Some((95 - x, y)))]
#[case::flipped("A0 62", |x, y| Some((x, 63 - y)))]
#[case::rows_exchanged_in_pairs("A0 7A", |x, y| Some((x, y ^ 1)))]
#[case::halves_interleaved("A0 52", |x, y| Some((x, y / 2 + y % 2 * 32)))]
#[case::as_after_reset("A0 40", |x, y| Some((95 - x, 63 - y / 2 - y % 2 * 32)))]
#[case::start_line("A1 08", |x, y| Some((x, (y + 8) % 64)))]
#[case::offset("A2 08", |x, y| Some((x, (y + 8) % 64)))]
#[case::fewer_rows("A8 2F", |x, y: u32| Some((x, y.checked_sub(16)?)))]
#[case::fewer_rows_and_offset("A8 2F A2 08", |x, y| (8..56).contains(&y).then(|| (x, y - 8)))]
#[case::fewer_rows_and_start_line("A8 2F A1 08", |x, y| (y >= 16).then(|| (x, y - 8)))]
#[case::invalid_multiplex("A8 0E", |x, y| Some((x, y)))]
fn the_scan_maps_ram_to_glass(#[case] commands: &str, #[case] scan: Scan) {
    let expected = |x, y| scan(x, y).map_or(BLACK, |(column, row)| test_card_rgb(column, row));
    showing_test_card().command(commands).shows(expected);
}

#[rstest]
#[case::all_on("A5", |_, _| WHITE)]
#[case::all_on_with_fewer_rows("A8 2F A5", |_, y| if y < 16 { BLACK } else { WHITE })]
#[case::all_off("A6", |_, _| BLACK)]
#[case::inverse("A7", |x, y| rgb(!test_card(x, y)))]
#[case::one_four_way_setting("A7 A5 A6 A4", test_card_rgb)]
#[case::asleep("AE", |_, _| BLACK)]
#[case::brightness_is_not_in_the_raw_frame("81 01 87 00 AB 00 01 01 01 00 AC", test_card_rgb)]
fn display_modes(#[case] commands: &str, #[case] expected: fn(u32, u32) -> Rgb) {
    showing_test_card().command(commands).shows(expected).report().assert_clean();
}

#[test]
fn never_written_ram_is_black_even_when_inverted() {
    after_reset().command("A0 72 A7").data("07 FF").light_up().shows(only(&[(0, 0, RED)]));
}

#[test]
fn a_locked_chip_looks_only_for_the_unlock() {
    let mut host = lit();
    // Were 81 parsed, it would take the second FD as its parameter.
    host.command("FD 16 A5").data("FF FF").command("81 FD 12").data("F8 00");
    host.shows(only(&[(0, 0, RED)])).report().assert_clean();
}

#[test]
fn the_state_gives_brightness_mode_and_refresh_rate() {
    let mut host = lit();
    let brightness =
        |contrast, dim| json!({ "master_current": 6, "contrast": contrast, "dim": dim });
    let usual = json!({
        "on": true,
        "brightness": brightness(json!({ "red": 0x7D, "green": 0x50, "blue": 0x91 }), false),
        "mode": "normal",
        "scrolling": false,
        "refresh_hz": 107.2,
    });
    assert_eq!(host.monitor().state(), usual);
    assert_eq!(super::host::host(&Setup::capture().running(), &[]).monitor().state(), usual);

    let state = host.command("AB 00 01 02 03 00 AC A5 B3 01 A8 1F").monitor().state();
    assert_eq!(state["brightness"], brightness(json!({ "red": 3, "green": 2, "blue": 1 }), true));
    // 465 kHz / (2 x 129 x 32)
    assert_eq!((&state["mode"], &state["refresh_hz"]), (&json!("all-on"), &json!(56.3)));
}

#[test]
fn the_panel_follows_the_currents_and_the_gray_table() {
    let mut host = lit();
    let mut light = |commands: &str| {
        let panel = host.command(commands).monitor().panel();
        [0, 1, 2].map(|channel| {
            panel.pixels().map(|(_, _, colour)| u64::from(colour[channel])).sum::<u64>()
        })
    };
    let full = light("A5");
    let less_red = light("83 10");
    assert!(
        less_red[0] < full[0] * 3 / 4 && less_red[2] > full[2] * 9 / 10,
        "{less_red:?} against {full:?}"
    );
    assert!(light("83 7D 87 00")[1] < full[1] * 3 / 4);
    let flat: String = (0..32).map(|index| format!(" {:02X}", 1 + 2 * index)).collect();
    assert!(light(&format!("87 06 B8 {flat}"))[1] < full[1] * 9 / 10);
    assert_eq!(light("B9"), full);
}

#[test]
fn the_log_has_a_line_for_each_command_and_for_each_run_of_pixels() {
    let mut host = host(&Setup::capture().logging(Log::Commands), &[]);
    host.command("15 02 5F 5C").data("00 00 00 00").data("00 00").command("AE");
    let lines = host.log();
    let expected = [
        "15 02 5F (column window)",
        "5C (unknown)",
        "pixel data from column 2, row 0",
        "AE (display off)",
    ];
    assert_eq!(lines, expected);
}
