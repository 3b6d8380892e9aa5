//! What syncs do in a reset, and where a capture begins, raises nothing.

use pinframe::Time;
use pinframe::device::{Setup, Vga};
use pinframe::pins::Level;
use rstest::rstest;

use super::host::{PIXEL, VGA, Video, unplugged};
use crate::support::Wires;

/// The first visible line, where most designs start, and the vsync pulse, where the others do.
const FIRST_LINES: [i32; 2] = [35, 0];

#[track_caller]
fn assert_settles(mut wires: Wires<Vga>, video: Video, first_line: i32) {
    video.send(&mut wires, first_line..2 * 525 + 1, &VGA.corners());
    assert_eq!(wires.report().findings, [], "from line {first_line}");
    assert_eq!(wires.monitor().frame(), VGA.picture(&VGA.corners()));
}

#[rstest]
#[case::low_in_reset(&[0])]
#[case::high_in_reset(&[1])]
#[case::high_until_reset(&[1, 0])]
#[case::random_pipeline(&[0, 1, 0, 1, 1, 0, 1, 0])]
fn syncs_may_do_anything_in_reset(#[case] levels: &[u32], #[values(1, 10, 100)] reset_us: u64) {
    for first_line in FIRST_LINES {
        let mut wires = unplugged(&Setup::simulation());
        for &level in levels {
            wires.set("hsync", level).set("vsync", level).wait(PIXEL);
        }
        wires.wait(Time::us(reset_us));
        assert_settles(wires, VGA, first_line);
    }
}

#[test]
fn syncs_may_be_unknown_until_reset() {
    for first_line in FIRST_LINES {
        let mut wires = unplugged(&Setup::capture());
        wires.set("hsync", 1).set("vsync", 1).wait(PIXEL);
        wires.set_level("hsync", Level::Unknown).set_level("vsync", Level::Unknown).wait(PIXEL);
        assert_settles(wires, VGA, first_line);
    }
}

#[test]
fn a_capture_may_begin_between_hsync_and_vsync() {
    let mut wires = unplugged(&Setup::capture());
    wires.set("hsync", 1).set("vsync", 1).wait(PIXEL * 10).set("vsync", 0).wait(PIXEL * 656);
    assert_settles(wires, Video { vsync_delay: 144, ..VGA }, 1);
}

#[test]
fn a_frame_that_begins_evenly_with_the_first_edge_counts() {
    let mut wires = unplugged(&Setup::simulation());
    wires.set("hsync", 1).set("vsync", 1).wait(Time::us(1));
    assert_eq!(VGA.send(&mut wires, 0..526, &[]).monitor().device().frames(), 1);
}

#[test]
fn a_reset_after_the_start_is_a_fault() {
    let mut wires = VGA.frame(&[]);
    VGA.send(&mut wires, 1..200, &[]).set("hsync", 0).set("vsync", 0).wait(Time::us(1));
    assert!(!VGA.send(&mut wires, 35..2 * 525 + 1, &[]).report().passed());
}
