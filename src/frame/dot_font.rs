//! Glyphs of 5x7 dots, for the displays that have a font of their own.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Seven rows from the top. Bit 4 is the dot on the left.
pub(crate) type Glyph = [u8; 7];

/// ASCII, and the other characters of the DLG2416.
pub(crate) static COMMON: LazyLock<DotFont> =
    LazyLock::new(|| DotFont::parse(include_str!("dot_font.txt")));

/// Glyphs by their labels.
pub(crate) struct DotFont(HashMap<&'static str, Glyph>);

impl DotFont {
    /// Reads a file in the form that `dot_font.txt` describes.
    pub(crate) fn parse(text: &'static str) -> Self {
        let lines: Vec<Vec<_>> =
            text.lines().map(|line| line.split_whitespace().collect()).collect();
        let mut glyphs = HashMap::new();
        for band in lines.split(Vec::is_empty).skip(1) {
            let [labels, rows @ ..] = band else { continue };
            for (place, &label) in labels.iter().enumerate() {
                let bits = |row: usize| {
                    rows[row][place].bytes().fold(0, |bits, dot| bits << 1 | u8::from(dot == b'#'))
                };
                glyphs
                    .insert(if label == "space" { " " } else { label }, std::array::from_fn(bits));
            }
        }
        Self(glyphs)
    }

    pub(crate) fn glyph(&self, label: &str) -> Option<Glyph> {
        self.0.get(label).copied()
    }
}
