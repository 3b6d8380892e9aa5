//! The 128 characters (HDLx-2416, page 5), and their dots.

use std::sync::LazyLock;

use crate::frame::dot_font::{COMMON, Glyph};

pub(super) const WIDTH: usize = 5;
pub(super) const HEIGHT: usize = 7;

/// Codes 00 to 1F. From 20 to 7E the set is ASCII.
const BELOW_ASCII: [char; 32] = [
    'ì', '↑', '→', '↓', '←', '¿', 'à', 'Ø', 'ø', 'ò', 'ù', 'Ñ', 'ç', 'ê', 'É', 'é', //
    'è', 'Æ', 'æ', 'Å', 'å', 'Ä', 'ä', 'Ö', 'ö', 'Ü', 'ü', '℃', '℉', 'ß', '£', '¥',
];
const CHECKERBOARD: u8 = 0x7F;

static GLYPHS: LazyLock<[Glyph; 128]> = LazyLock::new(|| {
    std::array::from_fn(|code| COMMON.glyph(&character(code as u8).to_string()).unwrap_or_default())
});

/// The character that a seven-bit code shows.
pub(super) fn character(code: u8) -> char {
    match code {
        ..0x20 => BELOW_ASCII[usize::from(code)],
        CHECKERBOARD => '▒',
        _ => code.into(),
    }
}

pub(super) fn code_of(wanted: char) -> Option<u8> {
    (0..=CHECKERBOARD).find(|&code| character(code) == wanted)
}

/// Whether the dot in column `x` and row `y` of a seven-bit code is lit.
pub(super) fn is_lit(code: u8, x: usize, y: usize) -> bool {
    GLYPHS[usize::from(code)][y] << x & 0x10 != 0
}
