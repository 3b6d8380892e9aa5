//! Scrolling, with the datasheet's examples (p51).

use pinframe::Time;
use rstest::rstest;

use super::host::*;

/// After Digilent's start-up: 64 rows of 129 clocks at 885 kHz.
fn frames(count: u64) -> Time {
    Time::ms(count * 64 * 129) / 885
}

#[rstest]
#[case::band_left("01 28 18 00 00", 6, |x, y| (if y >= 40 { x + 3 } else { x }, y))]
#[case::up("00 00 40 01 00", 6, |x, y| (x, y + 3))]
#[case::diagonal("01 00 40 01 01", 10, |x, y| (x + 3, y + 3))]
#[case::right("5F 00 40 00 02", 100, |x, y| (x + 93, y))]
#[case::down("00 00 08 3F 03", 200, |x, y| (x, y + 61))]
fn three_steps(
    #[case] set_up: &str,
    #[case] interval: u64,
    #[case] source: fn(u32, u32) -> (u32, u32),
) {
    let expected = |x, y| {
        let (column, row) = source(x, y);
        test_card_rgb(column % 96, row % 64)
    };
    let mut host = showing_test_card();
    host.command(&format!("27 {set_up} 2F"))
        .wait(frames(interval) - Time::us(1))
        .shows(test_card_rgb);
    host.wait(frames(2 * interval) + Time::us(1)).shows(expected);
    host.command("E3").wait(frames(interval - 1)).shows(expected).report().assert_clean();
    assert_eq!(host.monitor().state()["scrolling"], true);
}

#[test]
fn stopping_keeps_the_column_steps_and_removes_the_row_steps() {
    let mut host = showing_test_card();
    host.command("27 02 00 40 01 00 2F").wait(frames(7)).command("2E").wait(frames(100));
    assert_faults(&host.shows(|x, y| test_card_rgb((x + 2) % 96, y)).report(), &["stale-ram"]);
    host.picture(test_card).shows(test_card_rgb).report().assert_clean();
}

#[test]
fn the_pace_follows_the_frame_rate_and_rests_in_sleep() {
    let mut host = showing_test_card();
    host.command("27 01 00 40 00 00 2F").wait(frames(7)).command("AE").wait(frames(60));
    host.command("B3 F1 AF").wait(frames(25)).shows(|x, y| test_card_rgb((x + 3) % 96, y));
}

#[test]
fn a_scroll_may_run_to_the_end_of_time() {
    let mut host = showing_test_card();
    host.command("27 30 00 40 00 00 2F").wait(Time::MAX);
    let corner = host.monitor().frame().pixel(0, 0);
    assert!([test_card_rgb(0, 0), test_card_rgb(48, 0)].contains(&corner));
}
