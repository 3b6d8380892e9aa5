//! Read-back, as a chip answers it in a simulation.

use pinframe::Time;
use pinframe::pins::Level;
use rstest::rstest;

use super::host::{Host, LEFT, RIGHT};

const AFTER_RESET: [u8; 20] =
    [0x00, 0x07, 0x80, 0x00, 0x00, 0x00, 0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

#[test]
fn the_registers_start_at_their_reset_values_and_wrap() {
    assert_eq!(Host::new().to(LEFT).read(&[0x71], 40), [AFTER_RESET; 2].concat());
    assert_eq!(
        Host::lit().to(LEFT).frames(&[&[0x33, 0x01], &[0xCC]]).read(&[0x71], 20),
        AFTER_RESET
    );
}

#[rstest]
#[case(0x31, 0, &[0x01])]
#[case(0x32, 1, &[0x87])]
#[case(0x33, 2, &[0x83])]
#[case(0x34, 3, &[0x07])]
#[case(0x35, 4, &[0x03])]
#[case(0x36, 5, &[0x07])]
#[case(0x37, 6, &[0x7F])]
#[case(0x38, 7, &[0xDF])]
#[case(0x20, 8, &[0xB3])]
#[case(0x21, 9, &[0xFF])]
#[case(0x41, 10, &[0xFF])]
#[case(0x42, 11, &[0xFF, 0xFF, 0xFF, 0x0F])]
#[case(0x43, 15, &[0xFF])]
#[case(0x44, 16, &[0x7F])]
#[case(0x45, 17, &[0x7F])]
#[case(0x46, 18, &[0x7F])]
#[case(0x47, 19, &[0x7F])]
fn each_register_keeps_its_bits_on_its_own_chip(
    #[case] opcode: u8,
    #[case] place: usize,
    #[case] kept: &[u8],
) {
    let mut expected = AFTER_RESET;
    expected[place..place + kept.len()].copy_from_slice(kept);
    let mut host = Host::new();
    assert_eq!(
        host.to(RIGHT).send(&[opcode, 0xFF, 0xFF, 0xFF, 0xFF][..=kept.len()]).read(&[0x71], 20),
        expected
    );
    assert_eq!(host.to(LEFT).read(&[0x71], 20), AFTER_RESET);
}

#[rstest]
#[case::gray_jumps_to_the_next_com([0x31, 0x00], 0x80, 0x1B, 0x20, 0x3F)]
#[case::gray_wraps([0x31, 0x00], 0x80, 0xFB, 0x00, 0x3F)]
#[case::gray_wraps_after_the_last_com([0x32, 0x02], 0x80, 0x5B, 0x00, 0x3F)]
#[case::binary([0x31, 0x01], 0x80, 0x1B, 0x00, 0xFB)]
#[case::fade([0x31, 0x00], 0x82, 0x3B, 0x40, 0x2F)]
#[case::ucom([0x31, 0x00], 0x84, 0xFF, 0x00, 0xFB)]
#[case::useg([0x31, 0x00], 0x86, 0xFB, 0x00, 0x1B)]
#[case::mask([0x31, 0x00], 0x88, 0x1B, 0x00, 0xFB)]
fn bursts_advance_and_read_back(
    #[case] setting: [u8; 2],
    #[case] write: u8,
    #[case] start: u8,
    #[case] next: u8,
    #[case] kept: u8,
) {
    let mut host = Host::new();
    host.to(LEFT).frames(&[&setting, &[write, start, 0x15 & kept, 0xC0 | kept]]);
    assert_eq!(host.read(&[write + 1, start], 2), [0x15 & kept, kept]);
    assert_eq!(host.read(&[write + 1, next], 1), [kept]);
    host.report().assert_clean();
}

#[test]
fn the_mask_is_the_binary_memory() {
    let mut host = Host::new();
    host.to(LEFT).frames(&[
        &[0x88, 0x05, 0xA5],
        &[0x80, 0x05, 0x11],
        &[0x31, 0x01],
        &[0x88, 0x05, 0xFF],
    ]);
    assert_eq!(host.read(&[0x81, 0x05], 1), [0xA5]);
}

#[test]
fn the_com0_flag_follows_the_scan() {
    let mut host = Host::lit();
    // A slot lasts 0.85 ms, and a frame 6.76 ms.
    let flags = [700, 200, 5700, 200].map(|wait_us| {
        host.to(LEFT).wires.wait(Time::us(wait_us));
        host.read(&[0x70], 1)[0]
    });
    assert_eq!(flags, [0x02, 0x00, 0x00, 0x02]);
    assert_eq!(host.send(&[0x35, 0x00]).read(&[0x70], 1), [0x00]);
}

#[test]
fn the_answer_is_push_pull_and_as_late_as_the_datasheet_allows() {
    let mut host = Host::new();
    host.to(LEFT).begin(&[0x71]).pause().wires.set_level("mosi", Level::Floating);
    assert_eq!(host.wires.answer(), None, "nothing happens until the clock falls");
    // The dummy, 00 and then 07.
    for (clocks, level) in [(21, Level::Low), (3, Level::High)] {
        let fall = host.wires.now();
        for _ in 0..clocks {
            host.wires.set("sck", 0).wait(Time::us(1)).set("sck", 1).wait(Time::us(2));
        }
        assert_eq!(host.wires.answer(), Some((fall + Time::ns(350), level)));
    }
    assert_eq!(host.wires.set("cs0", 1).answer(), Some((host.wires.now(), Level::Floating)));
}
