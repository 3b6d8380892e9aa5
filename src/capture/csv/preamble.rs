//! Tells apart the kinds of line that may come before a table's first row.

use super::cells;
use super::radix::Radix;
use super::stamp::is_stamp;
use super::time_names::{self, Unit};
use crate::capture::text::decode;

const DELIMITERS: [u8; 5] = *b"\t;,| ";

pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b';' | b'#', ..] | [b'"', b';' | b'#', ..])
        || line.starts_with(b"META ")
}

/// Whether `line` names a time column. NumPy puts a `#` before it, and an empty first column a `;`.
pub(super) fn is_header(line: &[u8]) -> bool {
    // A colon follows the key of a setting, unless it is in a range such as `[6:0]`.
    let first_mark = line.iter().find(|byte| b":[".contains(byte));
    first_mark != Some(&b':') && b"\t;,".iter().any(|&delimiter| names_time(line, delimiter))
}

fn names_time(line: &[u8], delimiter: u8) -> bool {
    let is_time = |name: &[u8]| {
        let name = decode(name);
        time_names::known(&name).is_some() || time_names::in_brackets(&name).is_some()
    };
    line.contains(&delimiter) && cells::split(line, delimiter).any(is_time)
}

/// The radixes, if `line` is Vivado's `Radix - UNSIGNED,UNSIGNED,HEX`.
pub(super) fn radixes(line: &[u8]) -> Option<Vec<Radix>> {
    let delimiter = DELIMITERS.into_iter().find(|delimiter| line.contains(delimiter))?;
    let radix = |cell: &[u8]| Radix::named(decode(cell).rsplit([' ', '-']).next()?);
    let found: Vec<_> = cells::split(line, delimiter).map(radix).collect();
    let is_radix_row =
        found.iter().flatten().count() >= 3 && 2 * found.iter().flatten().count() > found.len();
    is_radix_row.then(|| found.into_iter().map(|radix| radix.unwrap_or(Radix::Other)).collect())
}

/// If `line` is a row of units, such as `(s),(V),(V)`: `titles` with that unit in the time column's name.
pub(super) fn with_time_unit(titles: &[u8], line: &[u8]) -> Option<Vec<u8>> {
    let delimiter = b"\t;,".iter().copied().find(|delimiter| titles.contains(delimiter))?;
    let units: Vec<_> = cells::split(line, delimiter).map(decode).collect();
    let bare = |unit: &str| unit.trim_matches(['(', ')', '[', ']', ' ']).to_lowercase();
    let (index, unit) = units
        .iter()
        .enumerate()
        .find_map(|(index, unit)| Some((index, time_names::word_unit(&bare(unit))?)))?;
    if is_stamp(units[index].as_bytes())
        || units.iter().any(|cell| cells::number(cell.as_bytes()).is_some())
    {
        return None;
    }
    let mut names: Vec<_> = titles.split(|&byte| byte == delimiter).map(<[u8]>::to_vec).collect();
    let is_row_of_units = match time_names::known(&decode(names.get(index)?)) {
        Some(Unit::Stated(stated)) => stated == unit,
        Some(Unit::Unstated) => true,
        // `ms,stb,clk` under a title is the header itself.
        _ => {
            units
                .iter()
                .filter(|unit| !["", "-", "v", "volt", "bit"].contains(&&*bare(unit)))
                .count()
                == 1
        }
    };
    names[index] = format!("Time [{}]", bare(&units[index])).into_bytes();
    is_row_of_units.then(|| names.join(&delimiter))
}

/// The delimiter by which `line` is a row, and not one more line of text after `titles`. `next` is
/// the line after it, and `channels` are the names in sigrok's comment.
///
/// `0,5;1;0` splits at commas too, so the delimiter must also be one that `titles` uses.
pub(super) fn row_delimiter(
    line: &[u8],
    next: &[u8],
    titles: &[u8],
    channels: &[String],
) -> Option<u8> {
    let has_one_column = !titles.is_empty() && !titles.iter().any(|byte| DELIMITERS.contains(byte));
    if has_one_column && [line, next].iter().all(|line| decode(line).trim().parse::<u64>().is_ok())
    {
        return Some(b',');
    }
    let is_row = |&delimiter: &u8| {
        let [shape, next_shape, title_shape] =
            [line, next, titles].map(|line| RowShape::of(line, delimiter));
        // Channels may be named 0, 1, 2.
        let names_channels = filled(line, delimiter).eq(channels.iter().map(String::as_bytes));
        if shape.cells < 2 || names_time(line, delimiter) || names_channels {
            return false;
        }
        if shape.values == shape.cells && shape.has_level {
            return true;
        }
        let is_mostly_values = |shape: &RowShape| 2 * shape.values > shape.cells;
        // A damaged first row must be reported, so under a time column it need only resemble one.
        let is_under_time =
            names_time(titles, delimiter) && (is_mostly_values(&shape) || shape.begins_with_value);
        // A line of settings may be all numbers too, but the next line is not like it.
        let is_one_of_many = is_mostly_values(&shape)
            && is_mostly_values(&next_shape)
            && title_shape.cells >= shape.cells
            && shape.values.abs_diff(next_shape.values) <= 1;
        delimiter != b' ' && (is_under_time || is_one_of_many)
    };
    DELIMITERS
        .into_iter()
        .filter(|delimiter| titles.is_empty() || titles.contains(delimiter))
        .find(is_row)
}

fn filled(line: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    cells::split(line, delimiter).filter(|cell| !cell.is_empty())
}

/// What a line's filled cells hold.
#[derive(Default)]
struct RowShape {
    cells: usize,
    /// How many hold a level, a number or a time.
    values: usize,
    has_level: bool,
    begins_with_value: bool,
}

impl RowShape {
    fn of(line: &[u8], delimiter: u8) -> Self {
        let mut shape = Self::default();
        for cell in filled(line, delimiter) {
            let is_level = cells::letter(cell).is_some();
            let is_value =
                is_level || is_stamp(cell) || matches!(cell, [b'0', b'x' | b'X' | b'b', _, ..]);
            shape.begins_with_value |= is_value && shape.cells == 0;
            shape.cells += 1;
            shape.values += usize::from(is_value);
            shape.has_level |= is_level;
        }
        shape
    }
}
