//! Lines, rectangles, copies, dimming and clearing.

use pinframe::Time;
use rstest::rstest;

use super::host::*;

fn within(x: u32, y: u32, [left, top, right, bottom]: [u32; 4]) -> bool {
    (left..=right).contains(&x) && (top..=bottom).contains(&y)
}

#[rstest]
#[case::point("05 06 05 06", |x, y| (x, y) == (5, 6))]
#[case::leftwards("5F 03 00 03", |_, y| y == 3)]
#[case::downwards("07 00 07 3F", |x, _| x == 7)]
#[case::diagonal("00 00 3F 3F", |x, y| x == y)]
#[case::upwards("00 0A 0A 00", |x, y| x + y == 10)]
#[case::shallow("00 00 09 03", |x, y| x <= 9 && y == (x + 1) / 3)]
#[case::steep("03 09 00 00", |x, y| y <= 9 && x == (y + 1) / 3)]
#[case::clipped("5A 01 7F 01", |x, y| x >= 90 && y == 1)]
fn lines(#[case] ends: &str, #[case] is_on_line: fn(u32, u32) -> bool) {
    lit()
        .command(&format!("21 {ends} 3E 00 00"))
        .shows(|x, y| if is_on_line(x, y) { RED } else { BLACK });
}

#[rstest]
fn a_rectangle_is_filled_only_on_request(#[values(false, true)] fill: bool) {
    let mut host = showing_test_card();
    host.command(if fill { "26 01" } else { "26 00" }).command("22 3F 2F 5F 3F 3E 00 00 00 3F 00");
    host.shows(|x, y| match (within(x, y, [63, 47, 95, 63]), within(x, y, [64, 48, 94, 62])) {
        (true, false) => RED,
        (true, true) if fill => GREEN,
        _ => test_card_rgb(x, y),
    });
    host.report().assert_clean();
}

#[rstest]
fn an_overlapping_copy_stays_intact(#[values(0, 0xFFFF)] inversion: u16) {
    let mut host = showing_test_card();
    host.command(if inversion == 0 { "26 00" } else { "26 10" }).command("23 02 03 15 16 05 04");
    host.shows(|x, y| {
        rgb(if within(x, y, [5, 4, 24, 23]) {
            test_card(x - 3, y - 1) ^ inversion
        } else {
            test_card(x, y)
        })
    });
    host.report().assert_clean();
}

#[test]
fn a_copy_of_never_written_ram_is_never_written() {
    let mut host = after_reset();
    host.command("A0 72 25 00 01 5F 3F")
        .wait(Time::ms(1))
        .command("23 00 00 5F 00 00 09")
        .light_up();
    assert!(
        host.report().finding("ssd1331.unwritten-ram").unwrap().message.starts_with("192 pixels")
    );
}

#[rstest]
#[case::white(0xFFFF, 7 << 11 | 15 << 5 | 7)]
#[case::brightest_that_stays(7 << 11 | 15 << 5 | 7, 7 << 11 | 15 << 5 | 7)]
#[case::darkest_that_dims(8 << 11 | 16 << 5 | 8, 2 << 11 | 4 << 5 | 2)]
fn dimming_quarters_the_bright_levels_once(#[case] before: u16, #[case] after: u16) {
    let mut host = lit();
    host.send(&SPI, 1, &[before.to_be_bytes(); 2].concat());
    for _ in 0..2 {
        host.command("24 00 00 00 00").shows(only(&[(0, 0, rgb(after)), (1, 0, rgb(before))]));
    }
}

#[test]
fn clearing_includes_both_corners() {
    let expected = |x, y| if within(x, y, [1, 2, 30, 40]) { BLACK } else { test_card_rgb(x, y) };
    showing_test_card().command("25 01 02 1E 28").shows(expected);
}

#[rstest]
fn reversed_corners_draw_nothing(
    #[values(
        "22 09 00 08 3F 3E 3F 3E 3E 3F 3E",
        "23 00 09 5F 08 00 00",
        "24 09 00 08 3F",
        "25 00 09 5F 08"
    )]
    command: &str,
) {
    assert_faults(
        &showing_test_card().command(command).shows(test_card_rgb).report(),
        &["reversed-corners"],
    );
}

#[test]
fn drawing_ignores_the_window_and_the_format_and_leaves_the_pointers() {
    let mut host = lit();
    host.command("A0 32 15 0A 0B 75 14 15").data("1C").command("21 00 00 00 00 00 00 3E");
    host.wait(Time::ms(1)).data("E0").shows(only(&[(0, 0, BLUE), (10, 20, GREEN), (11, 20, RED)]));
}
