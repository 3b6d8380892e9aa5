//! Scroll, blink, fade, mask, the remaps and direct pins.

use pinframe::Time;
use rstest::rstest;

use super::host::{COMS, Host, LEFT, Lit};

/// One COM's slot: 4160 cycles at 4.92 MHz.
const SLOT: Time = Time::ns(845_529);
const FRAME: Time = Time::ns(8 * 845_529);

/// The red LED of (2, 5), on COM1 and ROW1.
const DOT: Lit = (2, 5, 0, 63);

/// The left chip with `DOT` lit, and then `frames`.
fn dot_with(frames: &[&[u8]]) -> Host {
    let mut host = Host::lit();
    host.to(LEFT).send(&[0x80, 0x21, 0x3F]).frames(frames);
    host
}

/// The dot's level after each of so many frames, counted from now.
fn levels<const N: usize>(host: &mut Host, frame: Time, counts: [u64; N]) -> [u8; N] {
    let start = host.wires.now();
    counts.map(|count| {
        host.wires.wait(start + frame * count - host.wires.now());
        host.pixel(2, 5)[0] >> 2
    })
}

#[rstest]
#[case::not_yet(0x90, 0x00, 15, DOT)]
#[case::towards_row_27(0x90, 0x00, 16, (2, 5, 2, 63))]
#[case::round_past_row_0(0x91, 0x00, 32, (0, 5, 0, 63))]
#[case::slower(0x90, 0xF2, 2 * 48, (2, 5, 1, 63))]
#[case::round_past_com_0(0xA0, 0x00, 32, (2, 1, 0, 63))]
#[case::towards_com_7(0xA2, 0x1F, 32, (2, 6, 0, 63))]
#[case::diagonally(0xB2, 0x00, 16, (2, 6, 2, 63))]
#[case::needs_scen(0x30, 0x00, 16, DOT)]
#[case::needs_an_axis(0x80, 0x00, 16, DOT)]
fn scrolling_rotates_the_ram(
    #[case] control: u8,
    #[case] speed: u8,
    #[case] frames: u64,
    #[case] lit: Lit,
) {
    let mut host = dot_with(&[&[0x21, speed], &[0x20, control]]);
    host.wires.wait(FRAME * frames);
    assert_eq!(host.lit_leds(), [lit]);
    host.report().assert_clean();
}

#[test]
fn scrolling_goes_on_from_where_it_is_until_it_is_stopped() {
    let mut host = dot_with(&[&[0x20, 0x90]]);
    for _ in 0..4 {
        host.wires.wait(FRAME * 8);
        host.send(&[0x20, 0x90]);
    }
    assert_eq!(host.lit_leds(), [(2, 5, 1, 63)], "two steps, though the setting was repeated");
    host.send(&[0x35, 0x02]).wires.wait(FRAME * 100);
    host.frames(&[&[0x35, 0x03], &[0x20, 0x91]]).wires.wait(FRAME * 16);
    assert_eq!(host.lit_leds(), [(2, 5, 2, 63)], "none while off, then one back");
    assert_eq!(host.send(&[0x20, 0x00]).lit_leds(), [DOT]);
}

#[rstest]
#[case(8, 1, 128)]
#[case(8, 2, 256)]
#[case(7, 3, 512)]
#[case(6, 1, 256)]
#[case(4, 1, 256)]
#[case(3, 1, 512)]
#[case(2, 2, 1024)]
fn a_blink_is_on_for_half_its_period(#[case] coms: u8, #[case] code: u8, #[case] period: u64) {
    let mut host =
        dot_with(&[&[0x35, 0x00], &[0x32, coms - 1], &[0x33, code], &[0x38, 0x02], &[0x35, 0x03]]);
    let counts = [0, period / 2 - 1, period / 2, period - 1, period];
    assert_eq!(levels(&mut host, SLOT * coms.into(), counts), [63, 63, 0, 0, 63]);
}

#[rstest]
#[case::global_slope(0x81, 0x00, 0x02, [0, 31, 63, 63, 31, 0, 0, 0])]
#[case::no_period(0x80, 0x00, 0x03, [63; 8])]
#[case::not_enabled(0x01, 0x01, 0x00, [63; 8])]
#[case::dot_blink(0x80, 0x01, 0x01, [63, 63, 63, 63, 0, 0, 0, 63])]
#[case::dot_slope(0x80, 0x21, 0x01, [0, 31, 63, 63, 31, 0, 0, 0])]
#[case::dot_delayed_a_quarter(0x80, 0x25, 0x01, [0, 0, 0, 31, 63, 63, 31, 0])]
fn fades_have_four_quarters(
    #[case] blink: u8,
    #[case] fade: u8,
    #[case] mode: u8,
    #[case] expected: [u8; 8],
) {
    let mut host = dot_with(&[&[0x33, blink], &[0x82, 0x21, fade]]);
    host.wires.wait(FRAME * 10);
    host.send(&[0x38, mode]);
    assert_eq!(levels(&mut host, FRAME, [0, 16, 32, 48, 80, 96, 112, 128]), expected);
    host.report().assert_clean();
}

#[rstest]
#[case::its_bit(0x40, 0x08, &[])]
#[case::other_bits(0xBF, 0x08, &[DOT])]
#[case::not_enabled(0x40, 0x00, &[DOT])]
fn a_set_mask_bit_blanks_its_dot(#[case] mask: u8, #[case] mode: u8, #[case] lit: &[Lit]) {
    assert_eq!(dot_with(&[&[0x88, 0x01, mask], &[0x38, mode]]).lit_leds(), lit);
}

#[test]
fn binary_mode_has_no_mask_or_fade() {
    let mut host = dot_with(&[
        &[0x35, 0x00],
        &[0x31, 0x01],
        &[0x80, 0x01, 0x40],
        &[0x38, 0x09],
        &[0x35, 0x03],
    ]);
    assert_eq!(host.lit_leds(), [DOT]);
    host.report().assert_clean();
}

#[test]
fn ucom_shows_a_line_on_other_coms_unless_scrolling() {
    let mut host = dot_with(&[&[0x84, 0x00, 0, 0x09, 0, 0, 0, 0, 0, 0], &[0x38, 0x04]]);
    assert_eq!(host.lit_leds(), [(2, 0, 0, 63), (2, 1, 0, 63)], "COM4 and COM7");
    assert_eq!(host.send(&[0x20, 0x90]).lit_leds(), [DOT]);
    assert_eq!(host.send(&[0x20, 0x80]).lit_leds(), [DOT], "SCEN alone");
}

#[test]
fn useg_shows_a_row_on_other_pins_unless_scrolling() {
    let mut sources = [0; 28];
    (sources[0x1B], sources[0x06]) = (1, 1);
    let mut host = dot_with(&[]);
    assert_eq!(
        host.write(0x86, &sources).send(&[0x38, 0x10]).lit_leds(),
        [(0, 5, 0, 63), (3, 5, 1, 63)]
    );
    assert_eq!(host.send(&[0x20, 0x90]).lit_leds(), [DOT]);
    assert_eq!(host.send(&[0x20, 0x80]).lit_leds(), [DOT], "SCEN alone");
}

/// ROW27, 26 and 25 are the colours of column 0, and ROW24 is the red of column 1.
#[rstest]
#[case::none(0xF0, [0, 0, 0, 0])]
#[case::row_27(0xF1, [1, 0, 0, 0])]
#[case::the_highest_bit_counts(0x44, [1, 2, 3, 0])]
#[case::all(0x88, [1, 2, 3, 63])]
#[case::two_switched_on(0x28, [1, 2, 0, 0])]
fn direct_pins_light_whole_columns(#[case] pins: u8, #[case] expected: [u8; 4]) {
    let mut host = dot_with(&[
        &[0x44, 1],
        &[0x45, 2],
        &[0x46, 3],
        &[0x47, 0x40],
        &[0x42, 0, 0, 0, 0],
        &[0x43, pins],
    ]);
    for y in 0..COMS.len() as u32 {
        let ([red, green, blue], [next_red, ..]) = (host.pixel(0, y), host.pixel(1, y));
        assert_eq!([red, green, blue, next_red].map(|channel| channel >> 2), expected);
    }
}
