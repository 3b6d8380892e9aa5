//! The characters of ROM A00 (page 17), and their dots.

use std::sync::LazyLock;

use crate::frame::dot_font::{self, DotFont};

/// Eleven rows, as the tall font has them: bit 4 is on the left.
pub(super) type Dots = [u8; 11];

/// Codes E0 to FF.
const SYMBOLS: [char; 32] = [
    'α', 'ä', 'β', 'ε', 'μ', 'σ', 'ρ', 'g', '√', '⁻', 'j', 'ˣ', '¢', '£', 'ñ', 'ö', //
    'p', 'q', 'θ', '∞', 'Ω', 'ü', 'Σ', 'π', 'x', 'y', '千', '万', '円', '÷', ' ', '█',
];
const X_WITH_BAR: u8 = 0xF8;
const BLOCK: u8 = 0xFF;
/// The letters with tails, which stand a row lower than the others.
const LOWERED: [u8; 8] = [0xE2, 0xE4, 0xE6, 0xE7, 0xEA, 0xF0, 0xF1, 0xF9];

/// What a code reads as. A user character is the subscript digit of its number.
pub(super) fn character(code: u8) -> char {
    let counted_from =
        |first: char, count: u8| char::from_u32(u32::from(first) + u32::from(count)).unwrap_or(' ');
    match code {
        0x00..=0x0F => counted_from('₀', code % 8),
        0x10..=0x1F | 0x80..=0xA0 => ' ',
        0x5C => '¥',
        0x7E => '→',
        0x7F => '←',
        0x20..=0x7D => code.into(),
        0xA1..=0xDF => counted_from('｡', code - 0xA1),
        0xE0..=0xFF => SYMBOLS[usize::from(code - 0xE0)],
    }
}

/// The dots of a code from 10 up.
pub(super) fn dots(code: u8) -> Dots {
    static ROM: LazyLock<[Dots; 256]> = LazyLock::new(|| {
        let own = DotFont::parse(include_str!("font.txt"));
        std::array::from_fn(|code| draw(code as u8, &own))
    });
    ROM[usize::from(code)]
}

fn draw(code: u8, own: &DotFont) -> Dots {
    let mut dots = Dots::default();
    let label = if code == X_WITH_BAR { "x-bar".to_owned() } else { character(code).to_string() };
    if code == BLOCK {
        dots[..10].fill(0x1F);
    } else if let Some(glyph) = own.glyph(&label).or_else(|| dot_font::COMMON.glyph(&label)) {
        dots[usize::from(LOWERED.contains(&code))..][..glyph.len()].copy_from_slice(&glyph);
    }
    dots
}
