//! Every pixel is in its place, but its colour is muddled.

use std::collections::BTreeSet;

use super::figure::{Explanation, Figure};
use crate::frame::Rgb;

pub(super) fn red_blue_swapped(actual: &Figure, expected: &Figure) -> Explanation {
    let advice = "red and blue have changed places; change the chip's colour order (RGB or BGR), \
                  or the order in which the pixel is packed";
    let swap = |[red, green, blue]: Rgb| Some([blue, green, red]);
    is_recoloured(actual, expected, swap).then(|| ("red-blue-swapped", advice.to_owned()))
}

pub(super) fn bytes_swapped(actual: &Figure, expected: &Figure) -> Explanation {
    let advice = "each 16-bit pixel was sent low byte first; send the high byte first";
    let swap = |colour: Rgb| {
        let [red, green, blue] = colour.map(u16::from);
        let word = red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
        (widened(word) == colour).then(|| widened(word.swap_bytes()))
    };
    is_recoloured(actual, expected, swap).then(|| ("bytes-swapped", advice.to_owned()))
}

fn widened(rgb565: u16) -> Rgb {
    let [red, green, blue] = [rgb565 >> 11, rgb565 >> 5 & 63, rgb565 & 31].map(|field| field as u8);
    [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
}

/// Whether `change` explains every wrong pixel. If it has spared others, one or two colours could be chance.
fn is_recoloured(actual: &Figure, expected: &Figure, change: fn(Rgb) -> Option<Rgb>) -> bool {
    let Some(wrong) = actual.differences(expected) else { return false };
    let colours: BTreeSet<_> = wrong.iter().map(|&(_, _, wanted)| wanted).collect();
    let changeable =
        expected.pixels().filter(|&(_, colour)| change(colour) != Some(colour)).count();
    wrong.iter().all(|&(_, shown, wanted)| change(wanted) == Some(shown))
        && (colours.len() >= 3 || wrong.len() * 2 > changeable)
}
