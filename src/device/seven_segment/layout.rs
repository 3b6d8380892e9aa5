//! Digits that are meant for a board with other wiring.

use std::collections::BTreeSet;

use crate::device::LayoutCure;
use crate::frame::seven_segment::{draw, text};

const POINT: u8 = 0x80;

/// A cause's name, its advice, and the digits without it. `wired` has the segments that are connected.
fn readings(digits: &[u8], wired: u8) -> [(&'static str, &'static str, Vec<u8>); 3] {
    let each = |change: &dyn Fn(u8) -> u8| digits.iter().map(|&digit| change(digit)).collect();
    [
        (
            "inverted",
            "the segments are inverted; on the usual boards a 0 lights one, and for others there is \
             --option segments=high",
            each(&|digit| digit ^ wired),
        ),
        (
            "mirrored",
            "the segments are in reverse order; a is bit 0, and g bit 6",
            each(&|digit| digit.reverse_bits() >> 1 | digit & POINT),
        ),
        (
            "mirrored",
            "the digits are in reverse order; on the usual boards digit 0 is the rightmost, and for \
             others there is --option first=left",
            digits.iter().rev().copied().collect(),
        ),
    ]
}

pub(super) fn cures(digits: &[u8], wired: u8) -> Vec<LayoutCure> {
    let cure = |(cause, advice, digits): (_, &str, Vec<u8>)| LayoutCure {
        cause,
        advice: advice.to_owned(),
        picture: draw(&digits, None),
    };
    readings(digits, wired).map(cure).into()
}

/// Why some digit makes no character, if other wiring would make a number of them all. Fewer than
/// three shapes may be an animation.
pub(super) fn why_unreadable(digits: &[u8], wired: u8) -> Option<String> {
    let shapes: BTreeSet<u8> = digits.iter().map(|digit| digit & !POINT).collect();
    if shapes.len() < 3 || !text(digits).contains('?') {
        return None;
    }
    readings(digits, wired).into_iter().find_map(|(_, advice, digits)| {
        let meant = text(&digits);
        let is_number = meant.chars().all(|it| it.is_ascii_hexdigit() || " .-".contains(it));
        is_number.then(|| {
            format!("some digit makes no character, and they would read {meant:?}: {advice}")
        })
    })
}
