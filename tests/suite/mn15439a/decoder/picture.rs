//! From on-times to dots.

use pinframe::device::Setup;
use pinframe::rules::Log;
use pinframe::{Frame, Time};
use rstest::rstest;

use super::host::{GRAYS, Host, Tweak, pattern, picture, step_with};
use crate::support::{property, random_frame};

/// The lit dots as (x, y, level).
fn dots(frame: &Frame) -> Vec<(u32, u32, usize)> {
    let level = |gray| GRAYS.iter().position(|&level| level == gray).unwrap();
    frame
        .pixels()
        .map(|(x, y, [gray, ..])| (x, y, level(gray)))
        .filter(|&(_, _, level)| level != 0)
        .collect()
}

#[test]
fn random_pictures_round_trip_with_no_finding() {
    property(4, random_frame(154, 39, |[red, ..]| [GRAYS[usize::from(red % 8)]; 3]), |sent| {
        let mut host = Host::scan(&sent, |_, _, _| {});
        assert_eq!(host.frame(), sent);
        assert_eq!(host.findings(), [""; 0]);
        Ok(())
    });
}

#[test]
fn known_clocks_light_known_dots() {
    let mut host = Host::scan(&picture(|_, _| 0), |_, step, bits| match step {
        1 => *bits = step_with(1, &[(1, 5), (3, 2), (5, 7)]),
        2 => *bits = step_with(2, &[(8, 1), (10, 3), (12, 4)]),
        52 => *bits = step_with(52, &[(234, 6)]),
        _ => {}
    });
    let expected = [(0, 0, 5), (1, 0, 2), (2, 0, 7), (3, 1, 4), (4, 1, 3), (5, 1, 1), (153, 38, 6)];
    assert_eq!(dots(&host.frame()), expected);
}

#[test]
fn anodes_of_the_wrong_half_make_ghosts_and_half_dots() {
    let mut host = Host::scan(&picture(|_, _| 0), |_, step, bits| {
        if step == 5 {
            *bits = step_with(5, &[(2, 7), (4, 7), (6, 7)]);
        }
    });
    // Half a dot at full level gives as much light as level 5.
    assert_eq!(dots(&host.frame()), [(10, 0, 5), (11, 0, 7), (15, 0, 7), (16, 0, 5)]);
}

#[rstest]
#[case::none(&[], [0, 0, 0, 0, 0, 0, 0, 7])]
#[case::first_missing(&[18, 24, 27, 30, 32], [0, 0, 1, 2, 3, 4, 5, 7])]
#[case::evenly_spaced(&[5, 10, 15, 20, 25, 30], [0, 2, 4, 5, 5, 6, 6, 7])]
#[case::one_too_many(&[9, 18, 24, 27, 30, 32, 34], [0, 1, 2, 3, 4, 5, 6, 7])]
fn gcp_pulses_decide_the_levels(#[case] slots: &[usize], #[case] shown: [u32; 8]) {
    let mut host = Host::simulated();
    host.gcp = slots.to_vec();
    host.steps(&picture(|x, _| x % 8), 1..=53);
    assert_eq!(host.frame(), picture(|x, _| shown[x as usize % 8]));
}

#[test]
fn a_dim_grid_dims_the_dots_under_it() {
    let mut host =
        Host::scan(&picture(|x, y| if x < 3 && y == 0 { 7 } else { 0 }), |_, step, bits| {
            if step == 1 {
                bits[235] = 5;
            }
        });
    assert_eq!(dots(&host.frame()), [(0, 0, 7), (1, 0, 6), (2, 0, 5)]);
}

#[rstest]
#[case::alone(|_: &mut Host, step, bits: &mut Vec<u8>| if step == 52 { bits[286] = 0 })]
#[case::with_g1(|_: &mut Host, step, bits: &mut Vec<u8>| if step == 52 { bits.swap(234, 286) })]
fn other_forms_of_step_52_show_the_same(#[case] tweak: Tweak) {
    let mut host = Host::scan(&pattern(), tweak);
    assert_eq!(host.frame(), pattern());
    assert_eq!(host.findings(), ["last-grid"]);
}

#[test]
fn a_stray_grid_leaves_the_order_of_steps_alone() {
    let mut host = Host::scan(&pattern(), |_, step, bits| bits[234] |= 7 * u8::from(step == 9));
    assert_eq!((host.scans(), host.findings()), (1, vec!["grid-pair"]));
    assert_ne!(host.frame(), pattern());
}

#[test]
fn the_last_288_bits_count() {
    let mut host = Host::scan(&pattern(), |_, step, bits| {
        if step == 1 {
            bits.insert(0, 7);
        }
    });
    assert_eq!(host.frame(), pattern());
    assert!(host.findings().contains(&"clock-count"));
}

#[test]
fn the_picture_is_the_last_whole_scan() {
    let next = picture(|x, _| x % 7);
    let mut host = Host::simulated();
    host.steps(&pattern(), 1..=52).steps(&next, 1..=52);
    assert_eq!((host.scans(), host.frame()), (1, pattern()));
    host.shift(&step_with(1, &[])).wires.set("blk", 1);
    assert_eq!((host.scans(), host.frame()), (2, next));
}

#[test]
fn a_scan_that_skips_a_step_is_not_whole() {
    let mut host = Host::simulated();
    host.steps(&pattern(), (1..=53).filter(|&step| step != 20));
    assert_eq!((host.scans(), host.findings()), (0, vec!["step-order", "no-whole-scan"]));
}

#[test]
fn state_log_and_panel_tell_of_the_scan() {
    let mut host = Host::new(&Setup::simulation().logging(Log::Commands));
    let unlit = host.wires.monitor().panel();
    assert!(host.report().state["refresh_hz"].is_null());
    let state = host.steps(&pattern(), 1..=53).report().state;
    assert_eq!(state, serde_json::json!({ "refresh_hz": 123.27, "scans": 1, "duty": 0.923 }));
    let log = host.wires.log();
    assert!(
        matches!(&log[..], [from, scan] if from.ends_with("step 1") && scan.starts_with("scan 1")),
        "{log:?}"
    );
    assert_ne!(host.wires.monitor().panel(), unlit);
}

#[test]
fn sixty_hertz_shows_the_picture_and_breaks_the_limits() {
    let mut host = Host::scan(&pattern(), |host, _, _| host.blank = Time::us(176));
    assert_eq!(host.frame(), pattern());
    assert_eq!(host.findings(), ["scan-stopped", "step-period", "frame-rate"]);
}

#[rstest]
#[case(7, |host: &mut Host, _, _: &mut Vec<u8>| host.lights = false, "BLK stays high")]
#[case(0, |_: &mut Host, _, _: &mut Vec<u8>| {}, "every anode bit is 0")]
#[case(6, |host: &mut Host, _, _: &mut Vec<u8>| host.gcp.clear(), "need GCP pulses")]
#[case(7, |_: &mut Host, _, bits: &mut Vec<u8>| bits[234..].fill(0), "no step with a grid on")]
#[case(7, |_: &mut Host, _, bits: &mut Vec<u8>| bits.truncate(1), "there were 53 clocks")]
fn a_blank_picture_has_its_reason(#[case] level: u32, #[case] tweak: Tweak, #[case] reason: &str) {
    let report = Host::scan(&picture(|_, _| level), tweak).report();
    assert!(report.finding("mn15439a.blank").unwrap().message.contains(reason), "{report}");
}
