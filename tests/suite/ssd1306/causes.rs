//! The usual mistakes that leave a wrong picture and break no rule.

use rstest::rstest;

use super::host::*;

/// A piece of the test card, 20 columns by 3 pages.
fn is_in_sprite(x: u32, y: u32) -> bool {
    (30..50).contains(&x) && (8..32).contains(&y) && test_card(x, y)
}

#[rstest]
#[case::right(&[], 49, |byte| byte, None)]
#[case::window_too_wide(&[], 50, |byte| byte, Some("sheared"))]
#[case::window_too_narrow(&[], 48, |byte| byte, Some("sheared"))]
#[case::whole_width(&[], 127, |byte| byte, Some("sheared"))]
#[case::top_row_in_bit_7(&[], 49, u8::reverse_bits, Some("mirrored"))]
#[case::no_a1(&[0xA0], 49, |byte| byte, Some("mirrored"))]
#[case::no_a1_or_c8(&[0xA0, 0xC0], 49, |byte| byte, Some("rotated"))]
#[case::offset(&[0xD3, 4], 49, |byte| byte, Some("shifted"))]
#[case::other_dots(&[], 49, |byte| byte ^ 0x11, None)]
fn a_sprite_is_explained(
    #[case] commands: &[u8],
    #[case] last_column: u8,
    #[case] change: fn(u8) -> u8,
    #[case] cause: Option<&str>,
) {
    let bytes = (1..4).flat_map(|page| (30..50).map(move |column| change(card_byte(page, column))));
    let mut host = cleared();
    host.commands(&[commands, &[0x21, 30, last_column, 0x22, 1, 3]].concat());
    let monitor = host.data(&bytes.collect::<Vec<_>>()).monitor();
    assert_eq!(monitor.picture_cause(&picture(64, is_in_sprite)).map(|it| it.name), cause);
}

#[rstest]
fn a_driver_for_the_sh1106_shifts_the_picture(#[values(0x00, 0x02)] mode: u8) {
    let mut host = cleared();
    host.commands(&[0x20, mode]);
    for page in 0..8 {
        host.commands(&[0xB0 + page as u8, 0x02, 0x10]).data(&card_bytes()[128 * page..][..128]);
    }
    let cause = host.monitor().picture_cause(&picture(64, test_card)).unwrap();
    assert!(cause.name == "shifted" && cause.advice.contains("SH1106"), "{cause}");
}
