//! Addressing, the HAT's wiring, and the enables.

use pinframe::Frame;
use rstest::rstest;
use serde_json::json;

use super::host::{BOTH, COMS, Host, LEFT, Lit, RIGHT};
use crate::support::{property, random_frame};

/// The select, COM and ROW of an LED.
fn place(x: u32, y: u32, channel: usize) -> (&'static [&'static str], u8, u8) {
    let (select, k) = if x < 9 { (LEFT, x as u8) } else { (RIGHT, x as u8 - 9) };
    let row = if k < 2 { 27 - 3 * k - channel as u8 } else { 3 * k - 5 + [0, 2, 1][channel] };
    (select, COMS[y as usize], row)
}

fn every_led() -> impl Iterator<Item = (u32, u32, usize)> {
    (0..17).flat_map(|x| (0..7).flat_map(move |y| (0..3).map(move |channel| (x, y, channel))))
}

fn binary() -> Host {
    let mut host = Host::new();
    host.prepare().frames(&[&[0x31, 0x01], &[0x35, 0x03]]);
    host
}

#[rstest]
#[case((0, 0, 0, 63), LEFT, 0x9B, 139, (0x1B, 3))]
#[case((2, 5, 0, 63), LEFT, 0x21, 29, (0x01, 6))]
#[case((2, 5, 1, 63), LEFT, 0x23, 31, (0x03, 6))]
#[case((8, 1, 1, 63), LEFT, 0xF5, 217, (0x15, 0))]
#[case((9, 6, 2, 63), RIGHT, 0x59, 81, (0x19, 5))]
#[case((11, 5, 0, 63), RIGHT, 0x21, 29, (0x01, 6))]
#[case((16, 6, 1, 63), RIGHT, 0x52, 74, (0x12, 5))]
fn known_leds_light(
    #[case] led: Lit,
    #[case] chip: &'static [&'static str],
    #[case] gray_address: u8,
    #[case] burst_index: usize,
    #[case] binary_place: (u8, u8),
) {
    assert_eq!(Host::lit().to(chip).send(&[0x80, gray_address, 0xFF]).lit_leds(), [led]);
    let mut burst = [0; 224];
    burst[burst_index] = 0x3F;
    assert_eq!(Host::lit().to(chip).write(0x80, &burst).lit_leds(), [led]);
    assert_eq!(
        binary().to(chip).send(&[0x80, binary_place.0, 1 << binary_place.1]).lit_leds(),
        [led]
    );
}

#[rstest]
fn each_led_lights_alone(#[values(true, false)] gray: bool) {
    let mut host = if gray { Host::lit() } else { binary() };
    for (x, y, channel) in every_led() {
        let (chip, com, row) = place(x, y, channel);
        let (address, byte) = if gray { (32 * com + row, 0x3F) } else { (row, 0x80 >> com) };
        assert_eq!(host.to(chip).send(&[0x80, address, byte]).lit_leds(), [(x, y, channel, 63)]);
        host.send(&[0x80, address, 0]);
    }
    host.report().assert_clean();
}

#[test]
fn random_pictures_round_trip() {
    let six_bits = |rgb: [u8; 3]| rgb.map(|channel| channel & 0xFC | channel >> 6);
    property(8, random_frame(17, 7, six_bits), |picture: Frame| {
        let mut host = Host::lit();
        for chip in [LEFT, RIGHT] {
            let mut burst = [0; 224];
            for (x, y, channel) in every_led() {
                let (owner, com, row) = place(x, y, channel);
                if owner == chip {
                    burst[usize::from(28 * com + row)] = picture.pixel(x, y)[channel] >> 2;
                }
            }
            host.to(chip).write(0x80, &burst);
        }
        assert_eq!(
            host.wires.monitor().frame().compare(&picture).map(|found| found.to_string()),
            None
        );
        Ok(())
    });
}

#[rstest]
#[case::standby(&[0x35, 0x01], &[])]
#[case::oscillator_only(&[0x35, 0x02], &[])]
#[case::soft_reset(&[0xCC], &[])]
#[case::com_enable(&[0x41, 0x02], &[(2, 5, 0, 1)])]
#[case::com_count(&[0x32, 0x04], &[(0, 0, 0, 2), (2, 5, 0, 1)])]
#[case::row_27(&[0x42, 0x80, 0x00, 0x00, 0x00], &[(0, 0, 0, 2)])]
#[case::row_12(&[0x42, 0x00, 0x01, 0x00, 0x00], &[(5, 1, 1, 3)])]
#[case::row_1(&[0x42, 0x00, 0x00, 0x00, 0x02], &[(2, 5, 0, 1)])]
#[case::too_few_parameters(&[0x42, 0x00], &[(5, 1, 1, 3), (2, 5, 0, 1)])]
#[case::chained_commands(&[0x41, 0x02, 0x35, 0x00], &[(2, 5, 0, 1)])]
#[case::bad_address(&[0x80, 0x1F, 0x3F, 0x3F, 0x3F], &[(0, 0, 0, 2), (5, 1, 1, 3), (2, 5, 0, 1)])]
#[case::the_other_memory(&[0x31, 0x01], &[])]
fn a_dot_needs_its_enables(#[case] command: &[u8], #[case] lit: &[Lit]) {
    let mut host = Host::lit();
    host.to(LEFT).frames(&[&[0x80, 0x21, 1], &[0x80, 0x9B, 2], &[0x80, 0xEC, 3]]);
    assert_eq!(host.send(command).lit_leds(), lit);
}

#[test]
fn a_soft_reset_keeps_the_ram() {
    let mut host = Host::lit();
    host.frames(&[
        &[0x80, 0x21, 0x2A],
        &[0xCC],
        &[0x41, 0xFF],
        &[0x42, 0xFF, 0xFF, 0xFF, 0xFF],
        &[0x35, 0x03],
    ]);
    assert_eq!((host.pixel(2, 5), host.pixel(11, 5)), ([0xAA, 0, 0], [0xAA, 0, 0]));
}

#[test]
fn a_chip_at_brightness_zero_is_dark() {
    let mut host = Host::lit();
    host.write(0x80, &[0x3F; 224]).to(LEFT).send(&[0x37, 0x00]);
    assert_eq!((host.pixel(0, 0), host.pixel(16, 0)), ([0; 3], [255; 3]));
    let monitor = host.to(RIGHT).send(&[0x37, 0x00]).wires.monitor();
    assert!(monitor.frame().is_black() && !monitor.report().has_picture());
}

#[test]
fn brightness_is_in_the_state_and_the_panel_only() {
    let mut host = Host::lit();
    let bright = host.write(0x80, &[0x3F; 224]).wires.monitor().panel();
    host.to(LEFT).frames(&[&[0x37, 0x10], &[0x36, 0x03]]).to(RIGHT).send(&[0x37, 0x7F]);
    let chip = |brightness, current| json!({ "on": true, "brightness": brightness, "current": current, "mode": "gray" });
    assert_eq!(
        host.report().state,
        json!({ "on": true, "brightness": 64, "chips": [chip(16, 13), chip(64, 16)] })
    );
    assert_eq!(host.pixel(0, 0), [255; 3]);

    let dimmed = host.wires.monitor().panel();
    let quarter = |panel: &Frame, quarter| -> u64 {
        let pixels = panel.pixels().filter(|&(x, ..)| 4 * x / panel.width() == quarter);
        pixels.map(|(_, _, [red, ..])| u64::from(red)).sum()
    };
    assert!(quarter(&dimmed, 0) < quarter(&bright, 0));
    assert_eq!(quarter(&dimmed, 3), quarter(&bright, 3));
    assert_eq!(host.to(BOTH).send(&[0x35, 0x00]).report().state["on"], false);
}
