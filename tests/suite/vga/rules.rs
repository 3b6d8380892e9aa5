//! Every rule trips, just beyond its limit and not on it.

use pinframe::Time;
use pinframe::device::{Report, Setup};
use pinframe::pins::Level;
use rstest::rstest;

use super::host::{PIXEL, Patch, VGA, Video, WHITE, unplugged};
use crate::support::RuleCase::{self, Trips};

fn painting(patch: Patch) -> Report {
    VGA.frame(&[patch]).report()
}

fn lines(count: i32) -> Report {
    VGA.send(&mut unplugged(&Setup::capture()), -12..count, &[]).report()
}

/// A frame whose line 100 is longer by `extra`.
fn with_long_line(extra: Time) -> Report {
    let mut wires = unplugged(&Setup::capture());
    VGA.send(&mut wires, -12..101, &[]).wait(extra);
    VGA.send(&mut wires, 101..526, &[]).report()
}

/// A frame in whose line 100 `pin` is unknown for the last visible pixel.
fn with_unknown(pin: &str) -> Report {
    let mut wires = unplugged(&Setup::capture());
    VGA.send(&mut wires, -12..100, &[]).set("hsync", 0).wait(PIXEL * 96).set("hsync", 1);
    wires.wait(PIXEL * 687).set_level(pin, Level::Unknown).wait(PIXEL);
    wires.set(pin, pin.ends_with("sync").into()).wait(PIXEL * 16);
    VGA.send(&mut wires, 101..526, &[]).report()
}

/// A frame, and then nothing until `span` after its end.
fn silent_for(span: Time) -> Report {
    VGA.frame(&[]).wait(span - VGA.line).report()
}

fn swapped_syncs(frames: u64) -> Report {
    let mut wires = unplugged(&Setup::capture());
    for line in 0..frames * 525 {
        wires.set("hsync", (!(2..4).contains(&(line % 525))).into());
        wires.set("vsync", 0).wait(PIXEL * 96).set("vsync", 1).wait(PIXEL * 104);
        wires.set("g", (line % 525 == 100).into()).wait(PIXEL * 100).set("g", 0).wait(PIXEL * 500);
    }
    wires.report()
}

fn with_line_of(pixels: i32) -> Report {
    let video = Video { across: [640, pixels - 784, 96, 48], ..VGA };
    video.frame(&[(30..400, 0..480, WHITE)]).report()
}

fn sampled(sample_period: Time) -> Report {
    VGA.frames(&Setup::capture().sampled_every(sample_period), 1, &[]).report()
}

pub fn cases() -> Vec<RuleCase> {
    vec![
        Trips("no-frame", "34 ms", || lines(525)),
        Trips("no-traffic", "", || lines(0)),
        Trips("unknown-mode", "2.0 times too fast", || {
            Video { line: Time::us(16), ..VGA }.report()
        }),
        Trips("unknown-mode", "4.0 times too slow", || {
            Video { line: Time::us(128), ..VGA }.report()
        }),
        Trips("unknown-mode", "no mode has 480 lines at 31.469 kHz", || {
            Video { down: [435, 10, 2, 33], ..VGA }.report()
        }),
        Trips("unknown-mode", "nearest is 640x480@60", || {
            Video { down: [450, 10, 2, 33], ..VGA }.report()
        }),
        Trips("unknown-mode", "swapped", || swapped_syncs(2)),
        Trips("unsteady", "more than a pixel", || with_long_line(PIXEL * 2)),
        Trips("unsteady", "526 lines follows one of 525", || {
            Video { down: [480, 11, 2, 33], ..VGA }.send(&mut VGA.frame(&[]), 1..527, &[]).report()
        }),
        Trips("signal-lost", "no whole frame since", || silent_for(Time::ms(50))),
        Trips("unknown-level", "g is unknown or floating at pixel (639, 65)", || with_unknown("g")),
        Trips("unknown-level", "hsync", || with_unknown("hsync")),
        Trips("unknown-level", "vsync", || with_unknown("vsync")),
        Trips("blanking", "during hsync", || painting((-144..-143, -20..-19, WHITE))),
        Trips("blanking", "during the back porch", || painting((-46..0, 0..1, WHITE))),
        Trips("blanking", "as hsync ends, with no back porch", || {
            Video { across: [640, 0, 160, 0], ..VGA }.frame(&[(0..9, 0..9, WHITE)]).report()
        }),
        Trips("line-pixels", "has 801 pixels", || with_line_of(801)),
        Trips("line-pixels", "has 799 pixels", || with_line_of(799)),
        Trips("vsync-width", "back porch, which is missing", || {
            Video { down: [480, 0, 45, 0], ..VGA }.report()
        }),
        Trips("overscan", "16 pixels right of", || painting((0..656, 0..1, WHITE))),
        Trips("polarity", "hsync pulses low and vsync high", || {
            Video { positive: [false, true], ..VGA }.report()
        }),
        Trips("line-rate", "24.000 MHz", || Video { line: Time::ps(33_333_333), ..VGA }.report()),
        Trips("frame-lines", "524 lines", || Video { down: [480, 9, 2, 33], ..VGA }.report()),
        Trips("hsync-width", "64 pixels", || Video { across: [640, 16, 64, 80], ..VGA }.report()),
        Trips("vsync-width", "is 1;", || Video { down: [480, 10, 1, 34], ..VGA }.report()),
        Trips("clock", "0.70 % too slow", || Video { line: Time::us(32), ..VGA }.report()),
        Trips("offset", "1 pixel left of and 2 lines below", || painting((-1..9, 0..482, WHITE))),
        Trips("undersampled", "2 pixels", || sampled(Time::ns(50))),
        Trips("blank", "all black", || VGA.frame(&[]).report()),
    ]
}

#[track_caller]
fn assert_limit(rule: &str, on_limit: &Report, beyond: &Report) {
    let rule = format!("vga.{rule}");
    assert!(on_limit.finding(&rule).is_none(), "on the limit of {rule}:\n{on_limit}");
    assert!(beyond.finding(&rule).is_some(), "beyond the limit of {rule}:\n{beyond}");
}

#[rstest]
#[case("clock", 0.005)]
#[case("line-rate", 0.01)]
#[case("unknown-mode", 0.05)]
fn the_line_rate_has_three_limits(#[case] rule: &str, #[case] share: f64) {
    let line_ps = |share: f64| 800e12 / 25.175e6 / (1.0 + share);
    let report = |line_ps: f64| Video { line: Time::ps(line_ps as u64), ..VGA }.report();
    let (fast, slow) = (line_ps(share).ceil(), line_ps(-share).floor());
    assert_limit(rule, &report(fast), &report(fast - 1.0));
    assert_limit(rule, &report(slow), &report(slow + 1.0));
}

#[rstest]
#[case(540, 541)]
#[case(510, 509)]
fn a_mode_takes_three_percent_more_or_fewer_lines(#[case] most: i32, #[case] beyond: i32) {
    let report = |lines: i32| Video { down: [lines - 45, 10, 2, 33], ..VGA }.report();
    assert_limit("unknown-mode", &report(most), &report(beyond));
}

#[rstest]
#[case(1056, 1057)]
#[case(864, 863)]
fn hsync_may_be_a_tenth_off(#[case] most_tenths: i32, #[case] beyond: i32) {
    let report = |sync: i32| Video { across: [6400, 160, sync, 1440 - sync], ..VGA }.report();
    assert_limit("hsync-width", &report(most_tenths), &report(beyond));
}

#[rstest]
#[case(1999, 2000)]
#[case(1200, 1199)]
fn vsync_is_rounded_to_lines(#[case] most_pixels: u64, #[case] beyond: u64) {
    let report = |pixels: u64| {
        let mut wires = unplugged(&Setup::capture());
        VGA.send(&mut wires, -12..0, &[]);
        for pixel in 0..2400 {
            wires.set("hsync", (pixel % 800 >= 96).into()).set("vsync", (pixel >= pixels).into());
            wires.wait(PIXEL);
        }
        VGA.send(&mut wires, 3..526, &[]).report()
    };
    assert_limit("vsync-width", &report(most_pixels), &report(beyond));
}

#[test]
fn a_line_may_be_a_pixel_longer() {
    // Rounding to picoseconds may account for two more.
    assert_limit("unsteady", &with_long_line(PIXEL), &with_long_line(PIXEL + Time::ps(3)));
}

#[test]
fn the_signal_may_end_for_two_frames() {
    let most = VGA.line * 525 * 2;
    assert_limit("signal-lost", &silent_for(most), &silent_for(most + Time::ps(1)));
}

#[test]
fn two_samples_a_pixel_are_enough() {
    assert_limit("undersampled", &sampled(PIXEL / 2), &sampled(PIXEL / 2 + Time::ps(1)));
}

#[rstest]
#[case("left of", "blanking", |reach: i32| (-reach..1, 0..1, WHITE))]
#[case("right of", "overscan", |reach: i32| (0..640 + reach, 0..1, WHITE))]
#[case("above", "overscan", |reach: i32| (0..1, -reach..1, WHITE))]
#[case("below", "overscan", |reach: i32| (0..1, 0..480 + reach, WHITE))]
fn colour_up_to_eight_outside_is_only_cut_off(
    #[case] side: &str,
    #[case] rule: &str,
    #[case] patch: fn(i32) -> Patch,
) {
    assert_limit("offset", &painting(patch(0)), &painting(patch(1)));
    let on_limit = painting(patch(8));
    on_limit.assert_clean();
    assert!(on_limit.finding("vga.offset").unwrap().message.contains(side), "{on_limit}");
    assert_limit(rule, &on_limit, &painting(patch(9)));
}

#[test]
fn hsync_that_stops_inside_a_frame_is_unsteady() {
    let mut wires = VGA.frame(&[]);
    VGA.send(&mut wires, 1..520, &[]).wait(VGA.line * 5);
    assert!(VGA.send(&mut wires, 0..1, &[]).findings().contains(&"unsteady"));
}

#[test]
fn one_frame_proves_that_the_syncs_are_swapped() {
    assert_eq!(swapped_syncs(2).findings[0].rule, "vga.swapped-wires");
}

#[test]
fn a_colour_that_is_never_blanked_is_not_blamed_on_its_wire() {
    let red = [(-144..656, -35..490, [255, 0, 0])];
    assert_eq!(VGA.frames(&Setup::capture(), 6, &red).findings(), ["blanking", "overscan"]);
}

#[test]
fn a_glitch_on_either_sync_fails() {
    for pin in ["hsync", "vsync"] {
        let mut wires = VGA.frame(&[]);
        VGA.send(&mut wires, 1..100, &[]).set("hsync", 0).wait(PIXEL * 96).set("hsync", 1);
        wires.wait(PIXEL * 300).set(pin, 0).wait(PIXEL).set(pin, 1).wait(PIXEL * 403);
        assert!(!VGA.send(&mut wires, 101..526, &[]).report().passed(), "{pin}");
    }
}

#[rstest]
#[case(unplugged(&Setup::capture()).report(), "neither hsync nor vsync")]
#[case(lines(0), "vsync does not pulse in 10 lines")]
#[case(lines(400), "ends before vsync has begun two pulses")]
#[case(swapped_syncs(1), "swapped")]
#[case(Video { down: [300, 10, 2, 33], ..VGA }.report(), "no mode has 345 lines")]
fn a_blank_screen_is_explained(#[case] report: Report, #[case] reason: &str) {
    assert!(report.finding("vga.blank").unwrap().message.contains(reason), "{report}");
}
