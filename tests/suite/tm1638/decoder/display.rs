//! RAM, the boards' wiring, and the pictures.

use std::collections::HashSet;

use pinframe::device::{Device, QyfTm1638, Setup};
use rstest::rstest;
use serde_json::json;

use super::host::{BITS, COUNTING, Host, digits_ram, led_and_key};

/// 12345678 on a QYF board: a byte for each segment, with the leftmost digit in bit 7.
const QYF_COUNTING: [u8; 8] = [0x6F, 0xF3, 0xBF, 0x6D, 0x45, 0x1D, 0x7D, 0x00];

fn qyf(board: QyfTm1638) -> Host<QyfTm1638> {
    Host::new(board, &Setup::simulation(), BITS)
}

fn lit_pixels<V: Device>(host: &mut Host<V>) -> HashSet<(u32, u32)> {
    let frame = host.wires.monitor().frame();
    frame.pixels().filter(|&(_, _, colour)| colour != [0; 3]).map(|(x, y, _)| (x, y)).collect()
}

#[test]
fn led_and_key_has_a_digit_and_an_led_for_each_grid() {
    let mut ram = digits_ram(COUNTING);
    (ram[1], ram[3], ram[13]) = (0x01, 0xFE, 0x03);
    let leds = [true, false, false, false, false, false, true, false];
    assert_eq!(
        led_and_key().show(ram).send(&[0x8A]).state(),
        json!({ "on": true, "brightness": 2, "segments": COUNTING, "leds": leds, "text": "12345678" })
    );
}

#[rstest]
#[case(false, "12345678")]
#[case(true, "56781234")]
fn qyf_ram_is_transposed(#[case] swapped: bool, #[case] text: &str) -> pinframe::Result<()> {
    let mut by_option = QyfTm1638::new();
    by_option.set_option("swapped", &swapped.to_string())?;
    for board in [QyfTm1638::new().swapped(swapped), by_option] {
        let state = qyf(board).show(digits_ram(QYF_COUNTING)).state();
        assert_eq!((&state["text"], state.get("leds")), (&json!(text), None));
    }
    Ok(())
}

#[test]
fn qyf_needs_only_the_even_addresses() {
    let mut host = qyf(QyfTm1638::new());
    host.send(&[0x44]);
    for (address, byte) in (0xC0..).step_by(2).zip(QYF_COUNTING) {
        host.send(&[address, byte]);
    }
    assert_eq!(host.send(&[0x88]).report().findings, []);
}

#[rstest]
#[case::auto_increment(&[&[0xC2, 0x3F, 0x00, 0x3F][..]], "10045678")]
#[case::fixed_address(&[&[0x44][..], &[0xC2, 0x7F, 0x7F, 0x3F], &[0xC6, 0x06, 0x3F]], "10305678")]
#[case::no_wrap(&[&[0xCE, 0x3F, 0x00, 0x3F][..]], "12345670")]
#[case::bad_address(&[&[0xD0, 0x3F][..]], "12345678")]
#[case::chained_commands(&[&[0x40, 0xC0, 0x3F][..]], "12345678")]
#[case::undefined_command(&[&[0x00, 0xC0, 0x3F][..]], "12345678")]
#[case::defined_bits_still_count(&[&[0x7D][..], &[0xC0, 0x7F, 0x00, 0x3F]], "02345678")]
#[case::read_mode_spoils_the_target(&[&[0x42][..], &[0xC2, 0x3F]], "1 345678")]
fn frames_change_the_ram(#[case] frames: &[&[u8]], #[case] text: &str) {
    let mut host = led_and_key();
    let state =
        frames.iter().fold(host.show(digits_ram(COUNTING)), |host, frame| host.send(frame)).state();
    assert_eq!(state["text"], text);
}

#[test]
fn an_aborted_frame_keeps_its_whole_bytes() {
    let mut host = led_and_key();
    host.show(digits_ram(COUNTING))
        .wires
        .set("stb", 0)
        .bytes(&BITS, &[0xC0, 0x3F, 0x00])
        .bits(&BITS, 0x3F, 7);
    assert_eq!(host.deselect().send(&[0xCE, 0x3F]).state()["text"], "02345670");
}

#[test]
fn switching_off_darkens_the_picture_and_keeps_the_ram() {
    let mut host = led_and_key();
    let lit = lit_pixels(host.show([0xFF; 16]));
    assert!(lit_pixels(host.send(&[0x87])).is_empty());
    assert_eq!(
        (&host.state()["on"], &host.state()["text"]),
        (&json!(false), &json!("8.".repeat(8)))
    );
    assert_eq!(lit_pixels(host.send(&[0x88])), lit, "level 0 is dim, not off");
}

#[rstest]
#[case([0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07], "01234567")]
#[case([0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71], "89AbCdEF")]
#[case::variants([0x7C, 0x27, 0x67, 0x00, 0x00, 0x00, 0x00, 0x06], "679    1")]
#[case::b_beside_a_full_six([0x7D, 0x7C, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00], "6b      ")]
#[case::points([0x86, 0x80, 0x40, 0x49, 0xC9, 0x00, 0x00, 0xBF], "1. .-??.  0.")]
fn text_is_what_a_person_reads(#[case] digits: [u8; 8], #[case] text: &str) {
    assert_eq!(led_and_key().show(digits_ram(digits)).state()["text"], text);
}

#[test]
fn every_segment_and_led_has_pixels_of_its_own() {
    let mut seen = HashSet::new();
    for (address, bit) in (0..16).flat_map(|address| (0..8).map(move |bit| (address, bit))) {
        let mut ram = [0; 16];
        ram[address] = 1 << bit;
        let lit = lit_pixels(led_and_key().show(ram));
        assert_eq!(!lit.is_empty(), address % 2 == 0 || bit == 0, "address {address}, bit {bit}");
        assert!(lit.is_disjoint(&seen), "address {address}, bit {bit}");
        seen.extend(lit);
    }
}

#[test]
fn the_raw_frame_draws_an_led_over_its_digit() {
    let mut ram = digits_ram([0xDB, 0x66, 0, 0, 0, 0, 0, 0]);
    ram[3] = 1;
    let lit = lit_pixels(led_and_key().show(ram));
    let line =
        |y| (0..18).map(|x| if lit.contains(&(x, y)) { '#' } else { '.' }).collect::<String>();
    let expected = [
        ".............##...",
        "..####............",
        "......#....#....#.",
        "..####......####..",
        ".#..............#.",
        "..####..#.........",
    ];
    assert_eq!([1, 5, 7, 10, 12, 15].map(line), expected);
}

#[rstest]
#[case::one_key_a_line(false, 0x0201, [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80])]
#[case::s1_and_s2(false, 0x0003, [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0xC0, 0xC0])]
#[case::two_separate_pairs(false, 0xC003, [0x03, 0x03, 0x04, 0x08, 0x10, 0x20, 0xC0, 0xC0])]
#[case::joined_through_s1_and_s9(false, 0x8103, [0xC1, 0x02, 0x04, 0x08, 0x10, 0x20, 0xC1, 0xC1])]
#[case::swapped(true, 0x0003, [0x10, 0x20, 0xC0, 0xC0, 0x01, 0x02, 0x04, 0x08])]
fn qyf_keys_on_one_line_mix_their_digits(
    #[case] swapped: bool,
    #[case] keys: u16,
    #[case] shown: [u8; 8],
) {
    let mut host = qyf(QyfTm1638::new().swapped(swapped));
    let before = host.show(digits_ram([0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01])).state();
    host.board().set_keys(keys);

    // Both boards draw their digits alike, the LED&KEY below its four lines of LEDs.
    let expected =
        lit_pixels(led_and_key().show(digits_ram(shown))).into_iter().map(|(x, y)| (x, y - 4));
    assert_eq!(lit_pixels(&mut host), expected.collect());
    assert_eq!(host.state(), before, "the RAM is unchanged");
}

#[test]
fn the_panel_follows_the_brightness() {
    let mut host = led_and_key();
    host.show([0xFF; 16]);
    let redness = [0x87, 0x88, 0x8F].map(|control| {
        host.send(&[control])
            .wires
            .monitor()
            .panel()
            .pixels()
            .map(|(_, _, [red, ..])| u64::from(red))
            .sum::<u64>()
    });
    assert!(redness[0] < redness[1] && redness[1] < redness[2], "{redness:?}");
}
