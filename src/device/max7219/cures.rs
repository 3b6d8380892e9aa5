//! What the chain would show if a common mistake in the layout of its data were put right.

use std::array;

use super::chip::Chip;
use super::layout::{ModuleKind, Patterns, is_dot_lit, reverse_segments};
use crate::device::LayoutCure;

/// A cause, its advice, and what the cure does to one chip's patterns.
type Mistake = (&'static str, &'static str, fn(Patterns) -> Patterns);

const OF_DIGITS: &[Mistake] = &[
    (
        "segment-order",
        "segments a to g are in reverse order; this chip takes DP A B C D E F G in bits 7 to 0",
        |patterns| patterns.map(reverse_segments),
    ),
    (
        "segment-order",
        "each digit's bits are reversed; this chip takes DP A B C D E F G in bits 7 to 0",
        |patterns| patterns.map(u8::reverse_bits),
    ),
    (
        "mirrored",
        "each module's digits are in reverse order; address 01 is the rightmost",
        |patterns| array::from_fn(|digit| patterns[7 - digit]),
    ),
    (
        "swapped-halves",
        "the two groups of four digits have changed places; addresses 01 to 04 are on the right",
        |patterns| array::from_fn(|digit| patterns[digit ^ 4]),
    ),
];

const OF_MATRICES: &[Mistake] = &[
    (
        "mirrored",
        "each module is mirrored left to right; on an FC-16, bit 7 is the leftmost dot",
        |patterns| patterns.map(u8::reverse_bits),
    ),
    ("mirrored", "each module is mirrored top to bottom; address 01 is the top row", |patterns| {
        moved(patterns, |column, row| (column, 7 - row))
    }),
    ("rotated", "each module is turned by a half; address 01, bit 7 is its top left", |patterns| {
        moved(patterns, |column, row| (7 - column, 7 - row))
    }),
    ("rotated", QUARTER_TURN, |patterns| moved(patterns, |column, row| (row, 7 - column))),
    ("rotated", QUARTER_TURN, |patterns| moved(patterns, |column, row| (7 - row, column))),
    ("wrong-board", BY_COLUMNS, |patterns| moved(patterns, |column, row| (row, column))),
    ("wrong-board", BY_COLUMNS, |patterns| moved(patterns, |column, row| (7 - row, 7 - column))),
];
const QUARTER_TURN: &str =
    "each module is turned by a quarter; on an FC-16 an address is a row, not a column";
const REVERSED: &str =
    "the modules are in reverse order; the word that is sent first reaches the leftmost";
const BY_COLUMNS: &str =
    "it is laid out for modules on which an address is a column; on an FC-16 it is a row";

/// The matrix in which each dot is the one that `source` names.
fn moved(patterns: Patterns, source: fn(u32, u32) -> (u32, u32)) -> Patterns {
    array::from_fn(|row| {
        let dots = (0..8).map(|column| source(column, row as u32));
        dots.fold(0, |byte, (column, row)| byte << 1 | u8::from(is_dot_lit(patterns, column, row)))
    })
}

pub(super) fn cures(layout: ModuleKind, chain: &[Chip]) -> Vec<LayoutCure> {
    let cure = |cause, advice: &str, chain: Vec<Patterns>| LayoutCure {
        cause,
        advice: advice.to_owned(),
        picture: layout.draw(&chain),
    };
    let mistakes = if layout == ModuleKind::Digits { OF_DIGITS } else { OF_MATRICES };
    let lit = || chain.iter().map(Chip::lit);
    let alone = |&(cause, advice, undo): &Mistake| cure(cause, advice, lit().map(undo).collect());
    let from_the_left = |&(cause, advice, undo): &Mistake| {
        cure(cause, &format!("{advice}. Also, {REVERSED}"), lit().rev().map(undo).collect())
    };
    let mut cures: Vec<_> = mistakes.iter().map(alone).collect();
    cures.push(cure("wrong-board", REVERSED, lit().rev().collect()));
    cures.extend(mistakes.iter().map(from_the_left));
    if layout == ModuleKind::Matrix {
        cures.push(cure(
            "wrong-board",
            "Code B is on, as for digits; send 09 00 to each chip",
            chain.iter().map(|&chip| Chip { decoded: 0, ..chip }.lit()).collect(),
        ));
    }
    cures
}
