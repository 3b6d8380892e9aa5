//! The scroll that the chip runs by itself.

use pinframe::device::Decoder;
use pinframe::{Frequency, Time};
use rstest::rstest;

use super::host::*;

/// At the reset settings a frame is 64 rows of 54 clocks.
fn frames(count: u64) -> Time {
    Frequency::khz(370).cycles(64 * 54) * count
}

/// Scrolls dots at (0, 0) and (0, 16).
fn scrolling(set_up: &[u8]) -> SpiHost {
    let mut host = cleared();
    host.commands(&[0x20, 0x01]).data(&[1, 0, 1]).commands(set_up).commands(&[0x2F]);
    host
}

#[rstest]
fn each_interval_has_its_frames(
    #[values((0, 5), (1, 64), (2, 128), (3, 256), (4, 3), (5, 4), (6, 25), (7, 2))] case: (u8, u64),
) {
    let mut host = scrolling(&[0x27, 0, 0, case.0, 1, 0, 0xFF]);
    assert_eq!(host.wait(frames(case.1) - Time::us(1)).lit(), [(0, 0), (0, 16)]);
    assert_eq!(host.wait(Time::us(1)).lit(), [(1, 0), (0, 16)]);
}

#[rstest]
#[case::to_higher_segments(&[0x26, 0, 2, 7, 7, 0, 0xFF], [(0, 0), (125, 16)])]
#[case::up(&[0x29, 0, 2, 7, 2, 1], [(125, 13), (0, 61)])]
#[case::up_in_an_area(&[0xA3, 10, 8, 0x2A, 0, 0, 7, 0, 3], [(3, 0), (0, 15)])]
fn three_steps_move_the_dots(#[case] set_up: &[u8], #[case] lit: [(u32, u32); 2]) {
    let mut host = scrolling(set_up);
    assert_eq!(host.wait(frames(6)).lit(), lit);
    assert!(host.monitor().device().is_scrolling());
    assert_eq!(host.findings(), [""; 0]);
}

#[test]
fn it_rests_while_the_display_is_off() {
    let mut host = scrolling(&[0x27, 0, 0, 7, 7, 0, 0xFF]);
    host.wait(frames(2)).commands(&[0xAE]).wait(frames(20)).commands(&[0xAF]);
    assert_eq!(host.wait(frames(2)).lit(), [(2, 0), (2, 16)]);
}

#[test]
fn stopping_leaves_the_columns_moved_until_they_are_rewritten() {
    let mut host = scrolling(&[0x2A, 0, 0, 7, 0, 1]);
    host.wait(frames(2)).commands(&[0x2E]).wait(frames(20));
    assert_eq!(host.lit(), [(1, 0), (0, 16)]);
    assert_eq!(host.findings(), ["stale-ram"]);
    assert_eq!(host.data(&[1; 1024]).findings(), [""; 0]);
}

/// An expectation over a span looks at the picture only when its stamp changes.
#[test]
fn the_stamp_follows_each_step() {
    let mut host = scrolling(&[0x27, 0, 0, 7, 7, 0, 0xFF]);
    let (now, oled) = (host.now(), host.monitor().device());
    let [start, between, stepped] = [0, 1, 2].map(|count| oled.picture_stamp(now + frames(count)));
    assert!(start == between && between != stepped);
}
