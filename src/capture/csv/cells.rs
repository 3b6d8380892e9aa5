//! The cells of a row, and the levels that they hold.

use crate::capture::collector::level;

/// The cells of `line`, without their quotes and padding.
pub(super) fn split(line: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut is_quoted = false;
    let cells = line.split(move |&byte| {
        is_quoted ^= byte == b'"';
        byte == delimiter && !is_quoted
    });
    // Spaces line the columns up, so any number of them is one delimiter.
    let cells = cells.filter(move |cell| delimiter != b' ' || !cell.is_empty());
    cells.map(|cell| match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        bare => bare,
    })
}

/// A number with a decimal point or a decimal comma.
pub(super) fn number(cell: &[u8]) -> Option<f64> {
    let text = str::from_utf8(cell).ok()?;
    let parsed =
        text.parse().or_else(|_| text.trim().replace(',', ".").replace('\u{2212}', "-").parse());
    let number: f64 = parsed.ok()?;
    number.is_finite().then_some(number)
}

/// A level as its VCD letter. A dash or an empty cell means "no data" in a table, and is none.
#[inline]
pub(super) fn letter(cell: &[u8]) -> Option<u8> {
    let is_one_of =
        |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes()));
    match *cell {
        [b'-'] => None,
        [letter] => level(letter).map(|_| letter),
        _ if is_one_of(&["false", "low", "0x0", "0x00", "1'b0", "'0'"])
            || number(cell) == Some(0.0) =>
        {
            Some(b'0')
        }
        _ if is_one_of(&["true", "high", "0x1", "0x01", "1'b1", "'1'"])
            || number(cell) == Some(1.0) =>
        {
            Some(b'1')
        }
        _ => None,
    }
}
