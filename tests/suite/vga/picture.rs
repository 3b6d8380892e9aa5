//! The mode and the picture come from the syncs alone.

use pinframe::Time;
use pinframe::device::{Decoder, Setup};
use pinframe::pins::Level;
use pinframe::rules::Log;
use rstest::rstest;
use serde_json::json;

use super::host::{PIXEL, Patch, VGA, Video, WHITE, unplugged};

#[rstest]
#[case("640x480@60", 31.469, [640, 16, 96, 48], [480, 10, 2, 33], "--")]
#[case("640x480@72", 37.861, [640, 24, 40, 128], [480, 9, 3, 28], "--")]
#[case("640x480@75", 37.500, [640, 16, 64, 120], [480, 1, 3, 16], "--")]
#[case("720x400@70", 31.467, [720, 18, 108, 54], [400, 12, 2, 35], "-+")]
#[case("800x600@56", 35.156, [800, 24, 72, 128], [600, 1, 2, 22], "++")]
#[case("800x600@60", 37.879, [800, 40, 128, 88], [600, 1, 4, 23], "++")]
#[case("800x600@72", 48.077, [800, 56, 120, 64], [600, 37, 6, 23], "++")]
#[case("1024x768@60", 48.363, [1024, 24, 136, 160], [768, 3, 6, 29], "--")]
#[case("1024x768@70", 56.476, [1024, 24, 136, 144], [768, 3, 6, 29], "--")]
#[case("1280x720@60", 45.000, [1280, 110, 40, 220], [720, 5, 5, 20], "++")]
#[case("1280x1024@60", 63.981, [1280, 48, 112, 248], [1024, 1, 3, 38], "++")]
#[case("1920x1080@60", 67.500, [1920, 88, 44, 148], [1080, 4, 5, 36], "++")]
#[case("720x480@60", 31.469, [720, 16, 62, 60], [480, 9, 6, 30], "--")]
#[case("848x480@60", 31.020, [848, 16, 112, 112], [480, 6, 8, 23], "++")]
#[case("1280x768@60", 47.776, [1280, 64, 128, 192], [768, 3, 7, 20], "-+")]
#[case("1360x768@60", 47.712, [1360, 64, 112, 256], [768, 3, 6, 18], "++")]
#[case("1366x768@60", 47.712, [1366, 70, 143, 213], [768, 3, 3, 24], "++")]
#[case("1440x900@60", 55.935, [1440, 80, 152, 232], [900, 3, 6, 25], "-+")]
#[case("640x350@85", 37.861, [640, 32, 64, 96], [350, 32, 3, 60], "+-")]
#[case("640x400@85", 37.861, [640, 32, 64, 96], [400, 1, 3, 41], "-+")]
fn each_mode_is_shown_to_its_corners(
    #[case] name: &str,
    #[case] line_khz: f64,
    #[case] across: [i32; 4],
    #[case] down: [i32; 4],
    #[case] polarity: &str,
) {
    let positive = [polarity.starts_with('+'), polarity.ends_with('+')];
    let video = Video { across, down, positive, line: Time::ps((1e9 / line_khz) as u64), ..VGA };
    let mut wires = video.frame(&video.corners());
    assert_eq!(wires.report().findings, []);
    assert_eq!(wires.monitor().device().mode(), Some(name));
    assert_eq!(wires.monitor().frame(), video.picture(&video.corners()));
}

#[rstest]
#[case::short_hsync(31.469, [640, 16, 58, 86], [480, 10, 2, 33], Some("640x480@60"))]
#[case::long_vsync(31.469, [640, 16, 96, 48], [480, 10, 6, 29], Some("640x480@60"))]
#[case::lines_of_848x480(31.25, [640, 16, 96, 48], [480, 2, 2, 33], Some("640x480@60"))]
#[case::a_line_more(47.712, [1366, 70, 143, 213], [768, 4, 3, 24], Some("1366x768@60"))]
#[case::only_near_a_rare_mode(55.935, [1440, 80, 100, 284], [900, 3, 2, 25], None)]
fn a_rare_mode_must_fit_better_than_a_common_one(
    #[case] line_khz: f64,
    #[case] across: [i32; 4],
    #[case] down: [i32; 4],
    #[case] mode: Option<&str>,
) {
    let video = Video { across, down, line: Time::ps((1e9 / line_khz) as u64), ..VGA };
    assert_eq!(video.frame(&[]).monitor().device().mode(), mode);
}

#[rstest]
fn vsync_may_move_anywhere_within_half_a_line(
    #[values(-399, -16, 0, 1, 144, 400)] vsync_delay: i32,
) {
    let mut wires = Video { vsync_delay, ..VGA }.frames(&Setup::capture(), 2, &VGA.corners());
    assert_eq!(wires.report().findings, []);
    assert_eq!(wires.monitor().frame(), VGA.picture(&VGA.corners()));
}

#[rstest]
#[case::at_25_mhz(Video { line: Time::us(32), ..VGA }, "clock")]
#[case::inverted(Video { positive: [true; 2], ..VGA }, "polarity")]
#[case::a_line_more(Video { down: [480, 11, 2, 33], ..VGA }, "frame-lines")]
#[case::at_50_mhz(Video { line: Time::us(16), ..VGA }, "unknown-mode")]
#[case::a_tick_for_each_clock_edge(Video { line: Time::ps(1600), ..VGA }, "unknown-mode")]
fn the_picture_is_exact_whatever_is_reported(#[case] video: Video, #[case] finding: &str) {
    let mut wires = video.frame(&VGA.corners());
    assert_eq!(wires.findings(), [finding]);
    assert_eq!(wires.monitor().frame(), VGA.picture(&VGA.corners()));
}

#[test]
fn a_shifted_picture_is_not_recentred() {
    let early = [(-2..638, 1..481, WHITE)];
    assert_eq!(VGA.frame(&early).monitor().frame(), VGA.picture(&early));
}

/// A design at twice the pixel clock often registers its colours once more than its syncs.
#[test]
fn a_colour_that_changes_on_a_pixels_middle_belongs_to_that_pixel() {
    let in_half_pixels = Video { across: VGA.across.map(|count| 2 * count), ..VGA };
    let mut wires = in_half_pixels.frame(&[(21..23, 0..1, WHITE)]);
    assert_eq!(wires.monitor().frame(), VGA.picture(&[(10..11, 0..1, WHITE)]));
}

#[test]
fn glitches_between_the_middles_of_pixels_do_not_count() {
    let in_quarter_pixels = Video { across: VGA.across.map(|count| 4 * count), ..VGA };
    let glitches = [(-401..-399, 0..9, WHITE), (39..41, 0..9, WHITE)];
    assert_eq!(in_quarter_pixels.frame(&glitches).findings(), ["blank"]);
}

#[rstest]
#[case(1, 0b1, 0xFF)]
#[case(2, 0b10, 0xAA)]
#[case(3, 0b101, 0xB6)]
#[case(4, 0b1100, 0xCC)]
#[case(5, 0b1_0000, 0x84)]
#[case(6, 0b11_0001, 0xC7)]
#[case(7, 0b100_0001, 0x83)]
fn each_colour_is_widened_by_repeating_its_bits(
    #[case] bits: u32,
    #[case] sent: u8,
    #[case] shown: u8,
) {
    let setup = Setup::capture().with_width("g", bits).with_width("b", 2);
    let mut wires = VGA.frames(&setup, 1, &[(0..1, 0..1, [0x12, sent, 1])]);
    assert_eq!(wires.monitor().frame().pixel(0, 0), [0x12, shown, 0x55]);
}

#[test]
fn a_floating_colour_is_black_and_an_unknown_one_matters_only_where_it_shows() {
    let mut wires = unplugged(&Setup::capture());
    let slot = Time::ps(100 * PIXEL.as_ps());
    VGA.send(&mut wires, -12..100, &[]).set("hsync", 0).set_level("r", Level::Unknown);
    wires.wait(PIXEL * 96).set("hsync", 1).wait(PIXEL * 4).set_level("r", Level::Floating);
    VGA.send(wires.wait(slot * 7), 101..526, &[]);
    assert_eq!(wires.findings(), ["blank"]);
}

#[test]
fn the_picture_is_the_last_whole_frame() {
    let patch = |x: i32| [(x..x + 1, 0..480, WHITE)];
    let mut wires = VGA.frame(&patch(1));
    VGA.send(&mut wires, 1..525, &patch(2));
    assert_eq!(wires.monitor().frame(), VGA.picture(&patch(1)));
    VGA.send(&mut wires, 0..300, &patch(3));
    assert_eq!(wires.monitor().frame(), VGA.picture(&patch(2)));
}

#[rstest]
fn each_frame_is_logged_once_and_running_changes_nothing(
    #[values(Setup::capture(), Setup::capture().running(), Setup::simulation())] setup: Setup,
) {
    let mut wires = VGA.frames(&setup.logging(Log::Commands), 2, &VGA.corners());
    let line = |frame| format!("frame {frame}: 640x480@60, 525 lines at 31.469 kHz, 59.94 Hz");
    assert_eq!(wires.log(), [line(1), line(2)]);
    assert_eq!(
        wires.monitor().state(),
        json!({ "mode": "640x480@60", "frames": 2, "refresh_hz": 59.94, "line_hz": 31469 })
    );
}

#[test]
fn an_analyser_at_100_mhz_gives_the_exact_picture() {
    let grid = Time::ns(10);
    let setup = Setup::capture().sampled_every(grid);
    let mut wires = Video { grid, ..VGA }.frames(&setup, 2, &VGA.corners());
    assert_eq!(wires.report().findings, []);
    assert_eq!(wires.monitor().frame(), VGA.picture(&VGA.corners()));
}

#[rstest]
fn a_slow_analyser_proves_no_fault(#[values(42, 125, 1000)] sample_ns: u64) {
    let grid = Time::ns(sample_ns);
    let setup = Setup::capture().sampled_every(grid);
    let mut wires = Video { grid, ..VGA }.frames(&setup, 2, &[(0..640, 0..480, WHITE)]);
    assert_eq!(wires.findings(), ["undersampled"]);
}

#[test]
fn the_panel_shows_640x480_pixel_for_pixel() {
    let panel = VGA.frame(&VGA.corners()).monitor().panel();
    let (left, top, _) = panel.pixels().find(|&(.., rgb)| rgb == [255, 0, 0]).unwrap();
    assert_eq!(panel.pixel(left + 639, top + 479), [1, 2, 3]);
}

#[rstest]
#[case("red-blue-swapped", |(xs, ys, [r, g, b]): Patch| (xs, ys, [b, g, r]))]
#[case("shifted", |(xs, ys, rgb): Patch| (xs.start + 1..xs.end + 1, ys, rgb))]
#[case("mirrored", |(xs, ys, rgb): Patch| (xs, 480 - ys.end..480 - ys.start, rgb))]
fn a_wrong_picture_is_given_its_cause(#[case] cause: &str, #[case] mistake: fn(Patch) -> Patch) {
    let wanted = [(10..90, 20..60, [255, 0, 0]), (70..300, 50..400, [0, 99, 200])];
    let found =
        VGA.frame(&wanted.clone().map(mistake)).monitor().picture_cause(&VGA.picture(&wanted));
    assert_eq!(found.map(|found| found.name), Some(cause));
}

#[test]
fn a_pixel_knows_when_it_was_scanned() {
    let write = VGA.frame(&[]).monitor().device().last_write(10, 2, Time::MAX).unwrap();
    assert_eq!(write.at, VGA.line * (12 + 35 + 2) + PIXEL * (144 + 10));
}
