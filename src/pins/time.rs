//! Time and frequency, as people write them.

use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::str::FromStr;

use crate::{Error, Result};

const PS_PER_SECOND: u64 = 1_000_000_000_000;
/// Each unit of time: its symbol, its prefix as a word, and the power of ten of its length in seconds.
const TIME_UNITS: [(&str, &str, i32); 6] = [
    ("s", "", 0),
    ("ms", "milli", -3),
    ("us", "micro", -6),
    ("ns", "nano", -9),
    ("ps", "pico", -12),
    ("fs", "femto", -15),
];
const FREQUENCY_UNITS: [(&str, u64); 4] =
    [("GHz", 1_000_000_000), ("MHz", 1_000_000), ("kHz", 1_000), ("Hz", 1)];

/// The power of ten of a unit in seconds, as people and files write it: `ns`, `µs`, `msec`, `microseconds`.
pub(crate) fn unit_exponent(unit: &str) -> Option<i32> {
    // Micro is the one prefix that is not ASCII, and so the one that a file's encoding can spoil.
    let unit = unit.to_lowercase().replace(['µ', 'μ', char::REPLACEMENT_CHARACTER], "u");
    let prefix =
        ["seconds", "second", "secs", "sec", "s"].iter().find_map(|end| unit.strip_suffix(end))?;
    let is_it = |(symbol, word, _): &(&str, &str, i32)| {
        symbol.strip_suffix('s') == Some(prefix) || *word == prefix
    };
    TIME_UNITS.into_iter().find(is_it).map(|(.., exponent)| exponent)
}

/// The symbols of the units that are whole picoseconds, each with that number, the longest first.
pub(crate) fn whole_time_units() -> impl DoubleEndedIterator<Item = (&'static str, u64)> {
    let in_ps = |(symbol, _, exponent): (_, _, i32)| {
        Some((symbol, 10_u64.pow((exponent + 12).try_into().ok()?)))
    };
    TIME_UNITS.into_iter().filter_map(in_ps)
}

/// An instant or a span, in whole picoseconds. Arithmetic saturates, at zero and at about 213 days.
///
/// ```
/// # use pinframe::Time;
/// assert_eq!("1.5 us".parse::<Time>()?, Time::ns(1500));
/// assert_eq!(Time::ns(1500).to_string(), "1.5 us");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(u64);

impl Time {
    /// The start of the input, or no time at all.
    pub const ZERO: Self = Self(0);
    /// Later than anything that happens.
    pub const MAX: Self = Self(u64::MAX);

    /// So many picoseconds.
    #[inline]
    pub const fn ps(count: u64) -> Self {
        Self(count)
    }

    /// So many nanoseconds.
    #[inline]
    pub const fn ns(count: u64) -> Self {
        Self(count.saturating_mul(1_000))
    }

    /// So many microseconds.
    #[inline]
    pub const fn us(count: u64) -> Self {
        Self(count.saturating_mul(1_000_000))
    }

    /// So many milliseconds.
    #[inline]
    pub const fn ms(count: u64) -> Self {
        Self(count.saturating_mul(1_000_000_000))
    }

    /// In picoseconds.
    #[inline]
    pub const fn as_ps(self) -> u64 {
        self.0
    }

    /// In whole nanoseconds, rounded down.
    #[inline]
    pub const fn as_ns(self) -> u64 {
        self.0 / 1_000
    }

    /// In seconds.
    #[inline]
    pub fn as_secs_f64(self) -> f64 {
        self.0 as f64 / PS_PER_SECOND as f64
    }
}

impl Add for Time {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Time {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Time {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Time {
    type Output = Self;
    #[inline]
    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<u64> for Time {
    type Output = Self;
    #[inline]
    fn div(self, divisor: u64) -> Self {
        Self(self.0 / divisor)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if self.0 == 0 { "0 ns".to_owned() } else { with_unit(self.0, whole_time_units()) })
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Time {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let parsed = parse_with_unit(&text.replace(['µ', 'μ'], "u"), whole_time_units());
        parsed.or((text.trim() == "0").then_some(0)).map(Self).ok_or_else(|| {
            Error::Input(format!(
                "{text:?} is not a time; write a number and s, ms, us, ns or ps, such as 300ms (at most 200 days)"
            ))
        })
    }
}

/// A rate in whole hertz, from 1 Hz to 100 GHz.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Frequency(u64);

impl Frequency {
    const MAX_HZ: u64 = 100_000_000_000;

    /// So many hertz.
    ///
    /// # Panics
    /// Outside 1 Hz to 100 GHz. Parse text to get an error instead.
    pub const fn hz(count: u64) -> Self {
        assert!(count >= 1 && count <= Self::MAX_HZ, "a frequency lies between 1 Hz and 100 GHz");
        Self(count)
    }

    /// So many kilohertz. Panics as [`Self::hz`] does.
    pub const fn khz(count: u64) -> Self {
        Self::hz(count.saturating_mul(1_000))
    }

    /// So many megahertz. Panics as [`Self::hz`] does.
    pub const fn mhz(count: u64) -> Self {
        Self::hz(count.saturating_mul(1_000_000))
    }

    /// In hertz.
    #[inline]
    pub const fn as_hz(self) -> u64 {
        self.0
    }

    /// One cycle, rounded up to a picosecond.
    pub const fn period(self) -> Time {
        self.cycles(1)
    }

    /// So many cycles, rounded up once, so that long spans do not drift.
    pub const fn cycles(self, count: u64) -> Time {
        let exact = (count as u128 * PS_PER_SECOND as u128).div_ceil(self.0 as u128);
        if exact > u64::MAX as u128 { Time::MAX } else { Time(exact as u64) }
    }
}

impl fmt::Display for Frequency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&with_unit(self.0, FREQUENCY_UNITS.into_iter()))
    }
}

impl FromStr for Frequency {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let hertz =
            parse_with_unit(text, FREQUENCY_UNITS.into_iter()).or_else(|| text.trim().parse().ok());
        hertz.filter(|hertz| (1..=Self::MAX_HZ).contains(hertz)).map(Self).ok_or_else(|| {
            Error::Input(format!(
                "{text:?} is not a frequency; write a number and Hz, kHz, MHz or GHz, such as 50MHz (1 Hz to 100 GHz)"
            ))
        })
    }
}

/// Exact, so that a value just under a limit never prints as the limit.
fn with_unit(value: u64, mut units: impl Iterator<Item = (&'static str, u64)>) -> String {
    let (name, size) = units.find(|&(_, size)| value >= size).unwrap_or(("", 1));
    let number =
        format!("{}.{:0places$}", value / size, value % size, places = size.ilog10() as usize);
    format!("{} {name}", number.trim_end_matches('0').trim_end_matches('.'))
}

fn parse_with_unit(
    text: &str,
    mut units: impl Iterator<Item = (&'static str, u64)>,
) -> Option<u64> {
    let text = text.trim();
    let (number, unit) = text.split_at(text.rfind(|c: char| c.is_ascii_digit())? + 1);
    let (_, size) = units.find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?;
    let number = number.replace('_', "");
    if let Ok(whole) = number.parse::<u64>() {
        return whole.checked_mul(size);
    }
    let scaled = (number.parse::<f64>().ok()? * size as f64).round();
    (0.0..u64::MAX as f64).contains(&scaled).then_some(scaled as u64)
}
