//! The cells of a row, and what they hold.

use crate::capture::collector::level;

pub(super) const PACKED_BITS: usize = u16::BITS as usize;

/// The cells of `line`, without their quotes and padding.
pub(super) fn split(line: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut is_quoted = false;
    let cells = line.split(move |&byte| {
        is_quoted ^= byte == b'"';
        byte == delimiter && !is_quoted
    });
    cells.map(|cell| match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        bare => bare,
    })
}

/// A number with a decimal point or a decimal comma.
pub(super) fn number(cell: &[u8]) -> Option<f64> {
    let text = str::from_utf8(cell).ok()?;
    let number =
        text.parse().or_else(|_| text.trim().replace(',', ".").replace('\u{2212}', "-").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

/// A level as its VCD letter. A dash or an empty cell means "no data" in a table, and is none.
#[inline]
pub(super) fn letter(cell: &[u8]) -> Option<u8> {
    let is_one_of =
        |words: [&str; 2]| words.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes()));
    match *cell {
        [letter] => level(letter).filter(|_| letter != b'-').map(|_| letter),
        _ if is_one_of(["false", "low"]) || number(cell) == Some(0.0) => Some(b'0'),
        _ if is_one_of(["true", "high"]) || number(cell) == Some(1.0) => Some(b'1'),
        _ => None,
    }
}

/// The radix of a column that packs all channels into one number, as Saleae Logic 1's `Data[Hex]` does.
pub(super) fn radix(name: &str) -> Option<u32> {
    match name.to_ascii_lowercase().replace(' ', "").as_str() {
        "data[hex]" => Some(16),
        "data[dec]" => Some(10),
        "data[bin]" => Some(2),
        _ => None,
    }
}

/// The channels in a cell of such a column, as VCD letters with the top bit first.
pub(super) fn packed(cell: &[u8], radix: u32) -> Option<[u8; PACKED_BITS]> {
    let text = str::from_utf8(cell).ok()?.to_ascii_lowercase().replace(' ', "");
    let digits = text.strip_prefix(if radix == 2 { "0b" } else { "0x" }).filter(|_| radix != 10);
    let number = u16::from_str_radix(digits.unwrap_or(&text), radix).ok()?;
    Some(std::array::from_fn(|index| b'0' + (number >> (PACKED_BITS - 1 - index) & 1) as u8))
}

/// An ISO 8601 time, such as `2026-05-03T14:00:07.000000125+00:00`, which Saleae Logic 2 can export.
#[derive(Clone, Copy)]
pub(super) struct Date {
    /// Kept apart from the seconds, which would otherwise lose their nanoseconds.
    minutes: i64,
    seconds: f64,
}

impl Date {
    pub fn parse(cell: &[u8]) -> Option<Self> {
        let mut fields = str::from_utf8(cell).ok()?.splitn(6, ['-', ':', 'T', 't', ' ']);
        let mut field = |most: u16| {
            fields.next()?.parse::<u16>().ok().filter(|&field| field <= most).map(i64::from)
        };
        let [year, month, day, hour, minute] =
            [field(9999)?, field(12)?, field(31)?, field(23)?, field(59)?];
        let seconds = number(fields.next()?.split(['+', '-', 'Z', 'z']).next()?.as_bytes())?;
        // Years that begin in March have their leap day last.
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
        Some(Self { minutes: (days * 24 + hour) * 60 + minute, seconds })
    }

    pub fn seconds_since(self, start: Self) -> f64 {
        (self.minutes - start.minutes) as f64 * 60.0 + (self.seconds - start.seconds)
    }
}
