//! The QYF-TM1638 controller and its ghost filter.

use pinframe::Result;
use pinframe::designs::Qyf;
use pinframe::device::{Device, QyfTm1638};
use pinframe::sim::Bench;
use proptest::prelude::*;
use rstest::rstest;

use super::{answer, mask, segments, telling_patterns, transfers};
use crate::support::probe::assert_clean_though_dark;
use crate::support::{any_build, design, design_at_mhz, property, variant};

fn bench() -> Result<Bench<Qyf, QyfTm1638>> {
    Bench::new(design_at_mhz::<Qyf>(12), QyfTm1638::new())
}

/// The keys, or `None` if the reading is ambiguous.
fn reported<V: Device>(bench: &mut Bench<Qyf, V>) -> Result<Option<u16>> {
    let (keys, ambiguous) = (bench.get(Qyf::KEYS)?, bench.get(Qyf::AMBIGUOUS)?);
    assert!(!ambiguous || keys == 0, "keys {keys:04X} are reported from an ambiguous reading");
    Ok((!ambiguous).then_some(keys))
}

/// The four key bytes in which these keys show.
fn reading(keys: u16) -> u32 {
    let place = |key: u32| if key < 8 { 0x04 << (4 * key) } else { 0x02 << (4 * (key - 8)) };
    (0..16).filter(|key| keys >> key & 1 == 1).map(place).sum()
}

fn assert_round_trip(bench: &mut Bench<Qyf, QyfTm1638>, digits: u64) -> Result<()> {
    let start = bench.now();
    bench.set(Qyf::SEGMENTS, digits)?;
    bench.set(Qyf::DISPLAY_ON, true)?;
    bench.run_frames(1)?;
    assert_eq!(segments(bench), digits.to_le_bytes());
    let sent = transfers(bench, start)[1].bytes(true);
    assert!(
        sent.iter().skip(2).step_by(2).all(|&byte| byte == 0),
        "odd addresses stay clear: {sent:02X?}"
    );
    bench.assert_clean();
    Ok(())
}

#[test]
fn the_qyf_shows_the_picture() -> Result<()> {
    let mut bench = Bench::new(any_build::<Qyf>(), QyfTm1638::new())?;
    bench.device_mut().set_keys(mask(&[3, 16]));
    bench.load("12.34 AbC")?;
    bench.run_frames(1)?;
    bench.assert_clean();
    assert_eq!(segments(&bench), [0x06, 0xDB, 0x4F, 0x66, 0x00, 0x77, 0x7C, 0x39]);
    assert_eq!((&bench.state()["on"], &bench.state()["brightness"]), (&true.into(), &7.into()));
    assert_eq!(reported(&mut bench)?, Some(mask(&[3, 16])));
    bench.frame().assert_fixture("fixtures/qyf-tm1638/text.png");
    Ok(())
}

#[test]
fn every_segment_has_its_place() -> Result<()> {
    let mut bench = bench()?;
    telling_patterns(64).try_for_each(|pattern| assert_round_trip(&mut bench, pattern as u64))
}

#[test]
fn random_pictures_round_trip() {
    property(4, any::<u64>(), |digits| assert_round_trip(&mut bench()?, digits));
}

#[rstest]
#[case::both(true, true, "12345678")]
#[case::only_the_board(false, true, "56781234")]
#[case::only_the_controller(true, false, "56781234")]
fn swapped_halves(
    #[case] controller: bool,
    #[case] board: bool,
    #[case] shown: &str,
) -> Result<()> {
    let design = if controller { variant::<Qyf>(&[("SWAPPED_HALVES", 1)]) } else { design() };
    let mut bench = Bench::new(design, QyfTm1638::new().swapped(board))?;
    bench.load("12345678")?;
    bench.run_frames(1)?;
    assert_eq!(bench.state()["text"], shown);
    Ok(())
}

#[test]
fn keys_in_different_columns_read_back_at_once() -> Result<()> {
    let mut bench = bench()?;
    bench.run_frames(1)?;
    for keys in (0..16).map(|key| 1 << key).chain([0x00FF, 0xFF00, 0xA55A, 0x3CC3, 0]) {
        bench.device_mut().set_keys(keys);
        bench.run_frames(1)?;
        assert_eq!(reported(&mut bench)?, Some(keys));
    }
    assert_clean_though_dark(&bench);
    Ok(())
}

#[rstest]
#[case(&[1, 9], [0x06, 0, 0, 0], true)]
#[case(&[1, 10], [0x24, 0, 0, 0], true)]
#[case(&[1, 2, 9], [0x66, 0, 0, 0], false)]
#[case(&[1, 2, 3, 11], [0x66, 0x06, 0, 0], false)]
fn ghosts_are_on_the_wire_but_not_on_the_ports(
    #[case] pressed: &[u32],
    #[case] on_the_wire: [u8; 4],
    #[case] certain: bool,
) -> Result<()> {
    let mut bench = bench()?;
    bench.device_mut().set_keys(mask(pressed));
    bench.run_frames(2)?;
    assert_eq!(transfers(&bench, pinframe::Time::ZERO)[7].bytes(true)[1..], on_the_wire);
    assert_eq!(reported(&mut bench)?, certain.then_some(mask(pressed)));
    bench.reset_for(1)?;
    assert_eq!(reported(&mut bench)?, Some(0));
    Ok(())
}

#[test]
fn any_two_full_columns_are_ambiguous_and_any_one_is_not() -> Result<()> {
    let mut bench = bench()?;
    bench.run_frames(1)?;
    for column in 1..=8 {
        let full = mask(&[column, column + 8]);
        bench.device_mut().set_keys(full);
        bench.run_frames(2)?;
        assert_eq!(reported(&mut bench)?, Some(full));
        for other in column + 1..=8 {
            bench.device_mut().set_keys(full | mask(&[other + 8 * (other % 2)]));
            bench.run_frames(1)?;
            assert_eq!(reported(&mut bench)?, None, "columns {column} and {other}");
        }
    }
    Ok(())
}

#[test]
fn a_key_that_nobody_pressed_is_never_reported() {
    let few_keys = any::<[u16; 2]>().prop_map(|[one, other]| one & other);
    property(2, proptest::collection::vec(few_keys, 10), |chords| {
        let mut bench = bench()?;
        bench.run_frames(1)?;
        for chord in chords {
            bench.device_mut().set_keys(chord);
            bench.run_frames(2)?;
            let [upper, lower] = chord.to_le_bytes();
            let certain = upper & lower == 0 || (upper | lower).count_ones() == 1;
            assert_eq!(reported(&mut bench)?, certain.then_some(chord));
        }
        Ok(())
    });
}

/// S1 and S3 are down, and S9 closes just after the chip has scanned its column: only the ghost S11 shows.
#[test]
fn a_ghost_from_a_key_that_moved_during_the_scan_is_not_reported() -> Result<()> {
    let mut bench = Bench::bare(design_at_mhz::<Qyf>(12))?;
    let (before, torn, after) = (mask(&[1, 3]), mask(&[1, 3, 11]), mask(&[1, 3, 9, 11]));
    let story = [
        (torn, Some(0)),
        (before, Some(before)),
        (torn, Some(before)),
        (after, None),
        (torn, None),
        (before, Some(before)),
    ];
    for (seen, expected) in story {
        answer(&mut bench, reading(seen))?;
        assert_eq!(reported(&mut bench)?, expected, "after reading {seen:04X}");
    }
    Ok(())
}

#[test]
fn one_full_column_is_reported_only_when_it_is_read_twice() -> Result<()> {
    let mut bench = Bench::bare(design_at_mhz::<Qyf>(12))?;
    for column in 1..=8 {
        let full = mask(&[column, column + 8]);
        for (seen, expected) in [(0, 0), (full, 0), (full, full)] {
            answer(&mut bench, reading(seen))?;
            assert_eq!(reported(&mut bench)?, Some(expected), "in column {column}");
        }
    }
    Ok(())
}
