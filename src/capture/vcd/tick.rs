//! The number after a `#`.

use std::fmt;

use crate::Time;
use crate::capture::fault::{Outcome, damaged, quoted};
use crate::capture::timebase::{Timebase, too_late};

const PLACES: usize = 9;
const BILLION: f64 = 1e9;

/// The standard has whole ticks only, but Migen writes fractions for a clock with an odd period.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tick {
    pub whole: u64,
    pub billionths: u32,
}

impl Tick {
    pub fn parse(word: &[u8]) -> Outcome<Self> {
        let mut parts = word.splitn(2, |&byte| byte == b'.');
        let (whole, fraction) =
            (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        if whole.is_empty() || !whole.iter().chain(fraction).all(u8::is_ascii_digit) {
            return Err(damaged!("{} is not a number of ticks", quoted(word)));
        }
        let append =
            |number: u64, digit: &u8| number.checked_mul(10)?.checked_add(u64::from(digit - b'0'));
        let places = fraction.iter().chain(&[b'0'; PLACES]).take(PLACES);
        Ok(Self {
            whole: whole.iter().try_fold(0, append).ok_or_else(too_late)?,
            billionths: places.fold(0, |number, digit| number * 10 + u32::from(digit - b'0')),
        })
    }

    pub fn time(self, timebase: Timebase) -> Outcome<Time> {
        let time = timebase.time(self.whole)?;
        if self.billionths == 0 {
            return Ok(time);
        }
        let within = (f64::from(self.billionths) * timebase.as_ps() / BILLION).round();
        // Rounding must not carry it past the next whole tick.
        Ok((time + Time::ps(within as u64)).min(timebase.time(self.whole.saturating_add(1))?))
    }

    /// Whether some time among `lines` has a fraction.
    pub fn any_has_fraction(lines: &[u8]) -> bool {
        memchr::memchr_iter(b'.', lines).any(|point| {
            let before = lines[..point].iter().rev().skip_while(|byte| byte.is_ascii_digit());
            let mut after = lines[point + 1..].iter().skip_while(|&&byte| byte == b'0');
            before.take(2).eq(b"#\n") && after.next().is_some_and(u8::is_ascii_digit)
        })
    }
}

impl fmt::Display for Tick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = format!(".{:0PLACES$}", self.billionths);
        write!(f, "#{}{}", self.whole, fraction.trim_end_matches('0').trim_end_matches('.'))
    }
}
