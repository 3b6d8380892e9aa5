//! What a cell of the time column holds: `0.000125`, `1,25E-4`, `4.005 000 ms` or a date.

use chrono::NaiveDate;

use crate::capture::text::decode;
use crate::pins::unit_exponent;

const PLACES: i32 = 15;
const ONE: i128 = 10_i128.pow(PLACES as u32);

/// A number with 15 decimal places. A float would round a Unix time to a quarter of a microsecond.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stamp(i128);

impl Stamp {
    pub fn whole(number: u64) -> Self {
        Self(i128::from(number) * ONE)
    }

    /// One more.
    pub fn next(self) -> Self {
        Self(self.0.saturating_add(ONE))
    }

    /// How much greater it is than `start`.
    pub fn since(self, start: Self) -> f64 {
        let difference = self.0.saturating_sub(start.0);
        (difference / ONE) as f64 + (difference % ONE) as f64 / ONE as f64
    }

    pub fn as_f64(self) -> f64 {
        self.since(Self(0))
    }
}

/// How a column writes its times.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// Numbers. `groups` is the point or comma between groups of digits; any other is the decimal mark.
    Numbers { groups: Option<u8> },
    /// The same, each with its unit. They come out as seconds.
    WithUnits { groups: Option<u8> },
    /// Dates or times of day. They come out as seconds.
    Clock,
}

/// What the points and commas in a column's numbers show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    Decimal,
    Groups(u8),
    /// This mark always has three digits after it, as in `5,000`, and could be either.
    Doubtful(u8),
}

impl Marks {
    /// Judges `cells`, which are successive times.
    pub fn of(cells: &[&[u8]]) -> Self {
        let (mut doubtful, mut greatest_bare) = (None, 0.0_f64);
        for cell in cells {
            let number = split_unit(cell).0;
            let marks: Vec<u8> =
                number.iter().copied().filter(|byte| b".,".contains(byte)).collect();
            let as_decimal = decimal(number, None, 0).map(Stamp::as_f64);
            match marks[..] {
                [] if number.len() == cell.len() => {
                    greatest_bare = greatest_bare.max(as_decimal.unwrap_or(0.0))
                }
                [] => {}
                [mark] if !has_thousands(number, mark) => return Self::Decimal,
                // After 500, `1,000` is not one.
                [mark] if as_decimal.is_some_and(|time| time < greatest_bare) => {
                    return Self::Groups(mark);
                }
                [mark] => doubtful = Some(mark),
                [mark, ..] if decimal(number, Some(mark), 0).is_some() => {
                    return Self::Groups(mark);
                }
                _ => {}
            }
        }
        doubtful.map_or(Self::Decimal, Self::Doubtful)
    }
}

/// Whether `number` is like `12,345`.
fn has_thousands(number: &[u8], mark: u8) -> bool {
    let digits = number.strip_prefix(b"-").unwrap_or(number);
    let Some(before) = digits.len().checked_sub(4) else { return false };
    let is_digit_or_mark = |byte: &u8| byte.is_ascii_digit() || *byte == mark;
    (1..=3).contains(&before)
        && digits[0] != b'0'
        && digits[before] == mark
        && digits.iter().all(is_digit_or_mark)
}

impl Notation {
    /// The notation of a column that begins with `cells`.
    pub fn of(cells: &[&[u8]], groups: Option<u8>) -> Self {
        let with_units = cells.iter().filter(|cell| split_unit(cell).1.is_some()).count();
        if cells.first().is_some_and(|cell| clock(cell).is_some()) {
            Self::Clock
        } else if with_units > 0 && 2 * with_units >= cells.len() {
            Self::WithUnits { groups }
        } else {
            Self::Numbers { groups }
        }
    }

    pub fn parse(self, cell: &[u8]) -> Option<Stamp> {
        match self {
            Self::Numbers { groups } => decimal(cell, groups, 0),
            Self::WithUnits { groups } => match split_unit(cell) {
                (number, Some(exponent)) => decimal(number, groups, exponent),
                // Zero needs no unit.
                (number, None) => decimal(number, groups, 0).filter(|stamp| stamp.0 == 0),
            },
            Self::Clock => clock(cell),
        }
    }
}

/// Whether `cell` is a time in some notation.
pub(super) fn is_stamp(cell: &[u8]) -> bool {
    let number = split_unit(cell).0;
    [None, Some(b','), Some(b'.')].into_iter().any(|groups| decimal(number, groups, 0).is_some())
        || clock(cell).is_some()
}

/// The number in `4.5 ms`, and the unit's power of ten.
fn split_unit(cell: &[u8]) -> (&[u8], Option<i32>) {
    let digits_end = cell.iter().rposition(u8::is_ascii_digit).map_or(0, |last| last + 1);
    let (number, unit) = cell.split_at(digits_end);
    if unit.is_empty() {
        return (cell, None);
    }
    match unit_exponent(decode(unit).trim()) {
        Some(exponent) => (number, Some(exponent)),
        None => (cell, None),
    }
}

/// The number in `text`, times ten to the `shift`.
fn decimal(text: &[u8], groups: Option<u8>, shift: i32) -> Option<Stamp> {
    if !text.is_ascii() {
        // Spreadsheets use other spaces, and a proper minus sign.
        let plain = decode(text).replace('\u{2212}', "-").replace('\u{2019}', "'");
        return if plain.is_ascii() {
            decimal(plain.trim().as_bytes(), groups, shift)
        } else {
            None
        };
    }
    let (sign, text) = match text {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, text),
    };
    let (digits, exponent) = match text.iter().position(|byte| byte.eq_ignore_ascii_case(&b'e')) {
        Some(at) => (&text[..at], str::from_utf8(&text[at + 1..]).ok()?.parse::<i16>().ok()?),
        None => (text, 0),
    };
    let (mantissa, places) = mantissa(digits, groups)?;
    let power = PLACES + shift + i32::from(exponent) - places;
    let scale = 10_i128.checked_pow(power.unsigned_abs()).unwrap_or(i128::MAX);
    let scaled = if power < 0 { mantissa / scale } else { mantissa.saturating_mul(scale) };
    Some(Stamp(sign * scaled))
}

/// All the digits of `text` as one number, and how many of them follow the decimal mark.
fn mantissa(text: &[u8], groups: Option<u8>) -> Option<(i128, i32)> {
    const MOST_DIGITS: i128 = 10_i128.pow(36);
    let (mut number, mut places, mut is_fraction) = (0_i128, 0, false);
    for (at, &byte) in text.iter().enumerate() {
        if byte.is_ascii_digit() {
            if number < MOST_DIGITS {
                number = number * 10 + i128::from(byte - b'0');
                places += i32::from(is_fraction);
            }
        } else if b" _'".contains(&byte) || groups == Some(byte) {
            let group = text[at + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            if at == 0 || !(group == 3 || is_fraction && (1..3).contains(&group)) {
                return None;
            }
        } else if b".,".contains(&byte) && !is_fraction {
            is_fraction = true;
        } else {
            return None;
        }
    }
    text.iter().any(u8::is_ascii_digit).then_some((number, places))
}

/// The seconds in `2026-05-03T14:00:07.000000125+02:00`, as Saleae Logic 2 can export them, or in
/// `14:00:07.000125`.
fn clock(cell: &[u8]) -> Option<Stamp> {
    let text = str::from_utf8(cell).ok()?;
    let (day, time) = match text.split_once(['T', 't', ' ']) {
        Some((date, time)) if !date.contains(':') => (
            NaiveDate::parse_from_str(&date.replace('/', "-"), "%Y-%m-%d").ok()?.to_epoch_days(),
            time,
        ),
        _ => (0, text),
    };
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'z', ' ']).unwrap_or(time.len()));
    let (hours, rest) = time.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let (Ok(hours @ 0..24), Ok(minutes @ 0..60)) = (hours.parse::<i128>(), minutes.parse::<i128>())
    else {
        return None;
    };
    let seconds = decimal(seconds.as_bytes(), None, 0)?;
    let minutes = (i128::from(day) * 24 + hours) * 60 + minutes - zone_minutes(zone.trim())?;
    Some(Stamp((minutes * 60 * ONE).saturating_add(seconds.0)))
}

/// How far a zone such as `+02:00`, `-0500` or `Z` is ahead.
fn zone_minutes(zone: &str) -> Option<i128> {
    if ["", "z", "utc"].iter().any(|name| zone.eq_ignore_ascii_case(name)) {
        return Some(0);
    }
    let number = i128::from(zone.replace(':', "").parse::<i16>().ok()?);
    Some(if zone.len() <= 3 { number * 60 } else { number / 100 * 60 + number % 100 })
}
