//! The 128 characters (HDLx-2416, page 5), and their dots from `font.txt`.

use std::sync::LazyLock;

pub(super) const WIDTH: usize = 5;
pub(super) const HEIGHT: usize = 7;

/// Codes 00 to 1F. From 20 to 7E the set is ASCII.
const BELOW_ASCII: [char; 32] = [
    'ì', '↑', '→', '↓', '←', '¿', 'à', 'Ø', 'ø', 'ò', 'ù', 'Ñ', 'ç', 'ê', 'É', 'é', //
    'è', 'Æ', 'æ', 'Å', 'å', 'Ä', 'ä', 'Ö', 'ö', 'Ü', 'ü', '℃', '℉', 'ß', '£', '¥',
];
const CHECKERBOARD: u8 = 0x7F;
const GLYPHS_IN_BAND: usize = 8;

/// The rows of dots in the file, each cut into the eight glyphs of its band.
static ROWS: LazyLock<Vec<Vec<&str>>> = LazyLock::new(|| {
    let dots = include_str!("font.txt").lines().filter(|line| line.starts_with(['.', '#']));
    dots.map(|line| line.split_whitespace().collect()).collect()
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
    let (band, place) = (usize::from(code) / GLYPHS_IN_BAND, usize::from(code) % GLYPHS_IN_BAND);
    ROWS[band * HEIGHT + y][place].as_bytes()[x] == b'#'
}
