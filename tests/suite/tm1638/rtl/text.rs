//! Text, as `Bench::load` turns it into segments.

use pinframe::designs::LedKey;
use pinframe::device::LedAndKey;
use pinframe::sim::Bench;
use pinframe::{Result, Time};
use rstest::rstest;

use super::segments;
use crate::support::design;

/// Each shape is the names of its lit segments, with `h` for the point.
#[rstest]
#[case::empty("", "")]
#[case::digits("01234567", "abcdef bc abdeg abcdg bcfg acdfg acdefg abc")]
#[case::hexadecimal("89AbCdEF", "abcdefg abcdfg abcefg cdefg adef bcdeg adefg aefg")]
#[case::capitals("GHIJLOPS", "acdef bcefg ef bcde def abcdef abefg acdfg")]
#[case::small_letters("chnoqrtu", "deg cefg ceg cdeg abcfg eg defg cde")]
#[case::signs("Uy-_=[]°", "bcdef bcdfg g d dg adef abcd abfg")]
#[case::the_other_case("aBDeNs", "abcefg cdefg bcdeg adefg ceg acdfg")]
#[case::points(".1.. .-", "h bch h h g")]
#[case::a_point_needs_no_room("-------1.", "g g g g g g g bch")]
fn text_has_these_shapes(#[case] text: &str, #[case] shapes: &str) -> Result<()> {
    let mut bench = Bench::bare(design::<LedKey>())?;
    bench.load(text)?;
    let mut expected = [0; 8];
    for (digit, shape) in expected.iter_mut().zip(shapes.split(' ')) {
        *digit = shape.bytes().map(|name| 1 << (name - b'a')).sum();
    }
    assert_eq!(bench.get(LedKey::SEGMENTS)?.to_le_bytes(), expected);
    Ok(())
}

#[rstest]
#[case("12W4", "seven segments cannot show 'W'")]
#[case("é", "seven segments cannot show 'é'")]
#[case("1\n", r"seven segments cannot show '\n'")]
#[case("123456789", r#""123456789" is too long: there are 8 digits, and '9' would need another"#)]
#[case("12345678..", "'.' would need another")]
fn bad_text_is_named_and_changes_nothing(
    #[case] text: &str,
    #[case] complaint: &str,
) -> Result<()> {
    let mut bench = Bench::bare(design::<LedKey>())?;
    let message = bench.load(text).unwrap_err().to_string();
    assert!(message.contains(complaint), "{message}");
    assert_eq!((bench.get(LedKey::SEGMENTS)?, bench.get(LedKey::DISPLAY_ON)?), (0, false));
    Ok(())
}

#[test]
fn text_loaded_during_a_refresh_is_whole_after_one_more() -> Result<()> {
    let mut bench = Bench::new(design::<LedKey>(), LedAndKey::new())?;
    bench.wait_for(LedKey::TM_STB, false, Time::ms(11))?;
    bench.run_for(Time::us(80))?;
    bench.load("88888888")?;
    bench.run_frames(1)?;
    assert_eq!(segments(&bench), [0x7F; 8]);
    Ok(())
}
