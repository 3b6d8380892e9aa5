//! From a file's own counts to picoseconds.

use std::fmt;

use super::fault::{Fault, Outcome, damaged, quoted};
use crate::pins::{Frequency, Time, unit_exponent};

const PS_PER_SECOND: u128 = 1_000_000_000_000;

/// The length of a file's tick.
#[derive(Clone, Copy, Debug, Eq)]
pub(super) struct Timebase {
    /// `ticks` ticks last `ps` picoseconds.
    ps: u64,
    ticks: u64,
}

impl Timebase {
    /// Ticks of this `length`.
    pub const fn of(length: Time) -> Self {
        Self { ps: length.as_ps(), ticks: 1 }
    }

    /// Ticks of `count` times ten to the `exponent` seconds, from attoseconds to 100 s.
    pub fn decimal(count: u64, exponent: i32) -> Option<Self> {
        if count == 0 || !(-18..=2).contains(&exponent) {
            return None;
        }
        let power = 10_u64.pow(exponent.abs_diff(-12));
        if exponent < -12 {
            Some(Self { ps: count, ticks: power })
        } else {
            Some(Self { ps: count.checked_mul(power)?, ticks: 1 })
        }
    }

    /// A number and a unit, such as `1 ns`, `100fs` or `62.5ns`.
    pub fn parse(text: &str) -> Option<Self> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
        let number = number.trim();
        let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, ""));
        let fraction = fraction.trim_end_matches('0');
        let exponent = unit_exponent(unit)?.checked_sub(fraction.len().try_into().ok()?)?;
        Self::decimal([whole, fraction].concat().parse().ok()?, exponent)
    }

    /// A tick for each sample.
    pub fn samples(rate: Frequency) -> Self {
        Self { ps: PS_PER_SECOND as u64, ticks: rate.as_hz() }
    }

    /// A time that divides the time of every tick.
    pub fn step(self) -> Time {
        Time::ps(self.whole_ps().unwrap_or(1))
    }

    /// One tick, if it is a whole number of picoseconds.
    pub fn whole_ps(self) -> Option<u64> {
        self.ps.is_multiple_of(self.ticks).then_some(self.ps / self.ticks)
    }

    /// One tick, in picoseconds.
    pub fn as_ps(self) -> f64 {
        self.ps as f64 / self.ticks as f64
    }

    /// The time of tick `count`, rounded up.
    #[inline(always)]
    pub fn time(self, count: u64) -> Outcome<Time> {
        self.checked_time(count).ok_or_else(too_late)
    }

    /// The same, or `None` if it is too late.
    #[inline(always)]
    pub fn checked_time(self, count: u64) -> Option<Time> {
        match count.checked_mul(self.ps) {
            Some(ps) if self.ticks == 1 => Some(Time::ps(ps)),
            Some(scaled) => Some(Time::ps(scaled.div_ceil(self.ticks))),
            None => {
                let ps = (u128::from(count) * u128::from(self.ps)).div_ceil(self.ticks.into());
                u64::try_from(ps).map(Time::ps).ok()
            }
        }
    }
}

impl PartialEq for Timebase {
    fn eq(&self, other: &Self) -> bool {
        u128::from(self.ps) * u128::from(other.ticks)
            == u128::from(other.ps) * u128::from(self.ticks)
    }
}

impl fmt::Display for Timebase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.ps.is_multiple_of(self.ticks) {
            self.step().fmt(f)
        } else {
            f.pad(&format!("{} fs", self.ps as f64 * 1e3 / self.ticks as f64))
        }
    }
}

/// The time of the sample nearest to `time`, which undoes the rounding of whoever wrote the file.
pub(super) fn nearest_sample(time: Time, rate: Frequency) -> Time {
    let scaled = u128::from(time.as_ps()) * u128::from(rate.as_hz());
    rate.cycles(((scaled + PS_PER_SECOND / 2) / PS_PER_SECOND) as u64)
}

/// The file's own sample rate, or else the user's. They must not disagree.
pub(super) fn agreed_rate(
    stated: Option<Frequency>,
    given: Option<Frequency>,
) -> Outcome<Option<Frequency>> {
    match (stated, given) {
        (Some(stated), Some(given)) if stated != given => Err(Fault::contradiction(format!(
            "the file was sampled at {stated}, not {given}; leave out --sample-rate"
        ))),
        _ => Ok(stated.or(given)),
    }
}

/// A sample rate as a file states it.
pub(super) fn stated_rate(text: &str) -> Outcome<Frequency> {
    let rate = text.replace(',', ".").parse();
    rate.map_err(|_| damaged!("{} is not a sample rate", quoted(text.trim().as_bytes())))
}

#[cold]
pub(super) fn too_late() -> Fault {
    damaged!("this time is beyond the limit of 213 days")
}
