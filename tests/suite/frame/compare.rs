//! Comparison has no tolerance, and says where pictures differ.

use pinframe::Frame;
use rstest::rstest;

use super::pattern;

#[test]
fn equal_pictures_do_not_differ() {
    assert!(pattern(17, 7).compare(&pattern(17, 7)).is_none());
}

#[rstest]
fn the_least_error_is_found_and_placed_anywhere(#[values(0, 1, 2)] channel: usize) {
    let expected = pattern(17, 7);
    for (x, y, mut colour) in expected.pixels() {
        let mut actual = expected.clone();
        colour[channel] ^= 1;
        actual.set_pixel(x, y, colour);

        let difference = actual.compare(&expected).unwrap();
        assert_eq!(difference.count(), 1);
        assert!(difference.to_string().starts_with(&format!("1 pixel differs: ({x}, {y})")));
        let marked =
            difference.picture().pixels().filter(|&(_, _, colour)| colour == [255, 0, 255]);
        assert_eq!(marked.map(|(x, y, _)| (x, y)).collect::<Vec<_>>(), [(x, y)]);
    }
}

#[test]
fn several_errors_are_counted_and_bounded() {
    let mut actual = Frame::new(17, 7);
    for (x, y) in [(9, 1), (14, 2), (3, 5)] {
        actual.set_pixel(x, y, [0x12, 0xAB, 0]);
    }
    assert_eq!(
        actual.compare(&Frame::new(17, 7)).unwrap().to_string(),
        "3 pixels differ, within x 3..14 and y 1..5; the first at (9, 1) is #12AB00, not #000000"
    );
}

#[rstest]
#[case::turned(7, 17)]
#[case::larger(18, 7)]
#[case::smaller(17, 6)]
fn another_size_never_matches(#[case] width: u32, #[case] height: u32) {
    let difference = Frame::new(17, 7).compare(&Frame::new(width, height)).unwrap();
    assert_eq!(difference.count(), 17 * 7);
    assert!(
        difference
            .to_string()
            .contains(&format!("is 17x7, but the expected one is {width}x{height}"))
    );
}
