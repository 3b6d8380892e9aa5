//! A picture that goes in comes out.

use pinframe::designs::Vfd;
use pinframe::device::Mn15439a;
use pinframe::sim::{Bench, Host};
use pinframe::{Frame, Frequency, Result, Time};
use rstest::rstest;

use super::stage::{DARK, FULL_SPEED, Stage, at_60_hz, gray, packet, picture_of};
use crate::support::{any_build, design, property, random_frame, variant};

fn bench_showing(design: Vfd, picture: &Frame) -> Result<Bench<Vfd, Mn15439a>> {
    let mut bench = Bench::new(design, Mn15439a::new())?;
    bench.load(picture)?;
    bench.run_frames(1)?;
    Ok(bench)
}

#[test]
fn shows_the_picture() -> Result<()> {
    let mut stage = Stage::with(any_build(), FULL_SPEED)?;
    // Three pictures take the store all the way round.
    (1..=3).try_for_each(|number| stage.send(&packet(number)))?;
    assert_eq!(stage.shown()?, [DARK, 1, 2, 3]);
    let refresh = stage.bench.state()["refresh_hz"].as_f64().unwrap();
    assert!((125.0..125.25).contains(&refresh), "{refresh} scans a second");
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn shows_the_test_card() -> Result<()> {
    let card = Frame::from_fn(154, 39, |x, y| match (x, y) {
        (0 | 153, _) | (_, 0 | 38) => gray(7),
        (_, 2..=18) => gray(((x - 1) / 19) as u8),
        (_, 20..=36) if (x + y) % 7 == 0 => gray((7 - x / 22) as u8),
        _ => gray(0),
    });
    let bench = bench_showing(design(), &card)?;
    bench.assert_clean();
    bench.frame().assert_matches(&card);
    bench.frame().assert_fixture("fixtures/mn15439a/test-card.png");
    Ok(())
}

#[test]
fn random_pictures_round_trip() {
    property(4, random_frame(154, 39, |[red, ..]| gray(red % 8)), |picture| {
        let bench = bench_showing(design(), &picture)?;
        bench.assert_clean();
        bench.frame().assert_matches(&picture);
        Ok(())
    });
}

/// At 3 MHz the host keeps its phase against the 12 MHz clock, whose first rise is at 41,666 ps.
/// The other rates drift through every phase.
#[rstest]
#[case::slow(400_000, &[0])]
#[case::unrelated(1_843_200, &[0, 9_000])]
#[case::nearly_locked(2_999_000, &[0])]
#[case::fastest(3_000_000, &[0, 20_000, 41_665, 41_666, 41_667, 41_668, 62_000, 83_332])]
fn any_host_rate_and_phase_works(#[case] hertz: u64, #[case] phases_ps: &[u64]) -> Result<()> {
    let mut stage = Stage::new()?;
    let mut expected = vec![DARK];
    for (number, &phase) in (1..).zip(phases_ps) {
        stage.host = Host::new(Frequency::hz(hertz)).with_phase(Time::ps(phase));
        stage.send(&packet(number))?;
        expected.push(number);
    }
    assert_eq!(stage.shown()?, expected);
    stage.bench.assert_clean();
    Ok(())
}

#[test]
fn the_highest_refresh_rate_is_legal() -> Result<()> {
    let picture = picture_of(&packet(1));
    let bench = bench_showing(variant(&[("REFRESH_HZ", 170)]), &picture)?;
    bench.assert_clean();
    bench.frame().assert_matches(&picture);
    Ok(())
}

#[test]
fn sixty_scans_a_second_show_the_picture_and_break_the_datasheet() -> Result<()> {
    let picture = picture_of(&packet(1));
    let bench = bench_showing(at_60_hz(), &picture)?;
    bench.frame().assert_matches(&picture);
    assert_eq!(bench.state()["refresh_hz"], 60.0);
    let report = bench.report();
    let mut broken: Vec<_> = report.findings.iter().map(|finding| finding.rule).collect();
    broken.sort_unstable();
    // A grid that stays lit for more than 170 us counts as a stopped scan, whatever comes after it.
    assert_eq!(broken, ["mn15439a.frame-rate", "mn15439a.scan-stopped", "mn15439a.step-period"]);
    assert!(!report.passed());
    Ok(())
}

#[rstest]
#[case::just_dark([18; 3], 0)]
#[case::just_lit([19; 3], 1)]
#[case::nearly_white([236; 3], 6)]
#[case::white([237; 3], 7)]
#[case::red([255, 0, 0], 2)]
#[case::green([0, 255, 0], 4)]
#[case::blue([0, 0, 255], 1)]
fn a_colour_goes_to_the_nearest_level(#[case] colour: [u8; 3], #[case] level: u8) -> Result<()> {
    let mut picture = Frame::new(154, 39);
    picture.set_pixel(0, 0, colour);
    picture.set_pixel(153, 38, colour);
    let mut expected = vec![0; 3003];
    (expected[0], expected[3002]) = (level << 3, level);
    assert_eq!(Vfd::packet(&picture)?, expected);
    Ok(())
}

#[test]
fn a_picture_of_another_size_is_refused() {
    let error = bench_showing(design(), &Frame::new(96, 64)).err().unwrap().to_string();
    assert!(error.contains("the picture is 96x64 and the MN15439A is 154x39"), "{error}");
}
