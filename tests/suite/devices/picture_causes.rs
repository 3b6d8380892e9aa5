//! A wrong picture is given the one simple change that explains it, or no cause at all.

use pinframe::Frame;
use pinframe::device::{Device, LedAndKey, QyfTm1638, Setup};
use rstest::rstest;

use crate::dlg2416::decoder::host::{Host as _, module};
use crate::ssd1331::decoder::host::{self as oled, SPI, Script, lit, rgb, test_card};
use crate::tm1638::decoder::host::{BITS, COUNTING, Host, digits_ram};

type Picture = fn(u32, u32) -> u16;

/// A piece of the test card, 20 by 9, at (30, 12).
fn sprite(x: u32, y: u32) -> u16 {
    if (30..50).contains(&x) && (12..21).contains(&y) { test_card(x, y) } else { 0 }
}

fn cause_on(host: &mut oled::Host, expected: Picture) -> Option<&'static str> {
    let expected = Frame::from_fn(96, 64, |x, y| rgb(expected(x, y)));
    host.monitor().picture_cause(&expected).map(|cause| cause.name)
}

#[rstest]
#[case(Some("red-blue-swapped"), sprite, |x, y| { let it = sprite(x, y); it << 11 | it & 0x07E0 | it >> 11 })]
#[case(Some("bytes-swapped"), test_card, |x, y| test_card(x, y).swap_bytes())]
#[case(Some("bytes-swapped"), test_card, |x, y| if y < 9 { test_card(x, y).swap_bytes() } else { test_card(x, y) })]
#[case(Some("mirrored"), sprite, |x, y| sprite(95 - x, y))]
#[case(Some("mirrored"), test_card, |x, y| test_card(x, 63 - y))]
#[case(Some("mirrored"), sprite, |x, y| sprite(79_u32.saturating_sub(x), y))]
#[case(Some("rotated"), test_card, |x, y| test_card(95 - x, 63 - y))]
#[case(Some("rotated"), sprite, |x, y| sprite(y, 95 - x))]
#[case(Some("shifted"), sprite, |x, y| sprite(x + 2, y + 1))]
#[case(Some("shifted"), test_card, |x, y| test_card(x, (y + 8) % 64))]
#[case(Some("shifted"), test_card, |x, y| if x == 0 { 0 } else { test_card(x - 1, y) })]
#[case(None, sprite, |x, y| if x == 31 { 0 } else { sprite(x, y) })]
#[case(None, sprite, |x, y| sprite(x, y) / 2)]
#[case(None, sprite, |_, _| 0)]
#[case(None, |x, y| sprite(x, y).max(9), |_, _| 9)]
#[case(None, sprite, test_card)]
fn on_the_oled(#[case] cause: Option<&str>, #[case] expected: Picture, #[case] sent: Picture) {
    assert_eq!(cause_on(lit().picture(sent), expected), cause);
}

#[rstest]
fn a_window_of_another_width_shears(
    #[values("15 1E 32 75 0C 15", "15 1E 30 75 0C 14")] window: &str,
) {
    let pixels = (12..21).flat_map(|y| (30..50).flat_map(move |x| sprite(x, y).to_be_bytes()));
    let mut host = lit();
    host.command(window).send(&SPI, 1, &pixels.collect::<Vec<_>>());
    assert_eq!(cause_on(&mut host, sprite), Some("sheared"));
}

fn cause_of_ram<V: Device>(
    board: fn() -> V,
    wanted: [u8; 16],
    sent: [u8; 16],
) -> Option<&'static str> {
    let host = || Host::new(board(), &Setup::simulation(), BITS);
    let expected = host().show(wanted).wires.monitor().frame();
    host().show(sent).wires.monitor().picture_cause(&expected).map(|cause| cause.name)
}

fn transposed(digits: [u8; 8]) -> [u8; 8] {
    std::array::from_fn(|segment| {
        digits.iter().fold(0, |row, digit| row << 1 | digit >> segment & 1)
    })
}

#[rstest]
#[case(Some("segment-order"), digits_ram(COUNTING.map(u8::reverse_bits)))]
#[case(Some("swapped-halves"), digits_ram(std::array::from_fn(|it| COUNTING[it ^ 4])))]
#[case(Some("address-stride"), std::array::from_fn(|it| COUNTING.get(it).copied().unwrap_or(0)))]
#[case(Some("shifted"), std::array::from_fn(|it| digits_ram(COUNTING)[(it + 15) % 16]))]
#[case(Some("shifted"), digits_ram(std::array::from_fn(|it| COUNTING.get(it + 3).copied().unwrap_or(0))))]
#[case(Some("wrong-board"), digits_ram(transposed(COUNTING)))]
#[case(None, digits_ram([0x3F; 8]))]
fn on_the_led_and_key(#[case] cause: Option<&str>, #[case] sent: [u8; 16]) {
    assert_eq!(cause_of_ram(LedAndKey::new, digits_ram(COUNTING), sent), cause);
}

#[test]
fn the_qyf_tells_the_other_boards_layout() {
    let cause =
        cause_of_ram(QyfTm1638::new, digits_ram(transposed(COUNTING)), digits_ram(COUNTING));
    assert_eq!(cause, Some("wrong-board"));
}

#[test]
fn the_dlg2416_tells_characters_in_reverse_order() {
    let expected = module().clear().print("ABCD").monitor().frame();
    let cause = module().clear().print("DCBA").monitor().picture_cause(&expected);
    assert!(cause.unwrap().advice.contains("address 0"));
}
