//! The unit of times that name none.

use std::fmt;
use std::str::FromStr;

use super::fault::{Fault, Outcome};
use super::timebase::Timebase;
use crate::{Error, Frequency, Result, Time};

/// What a file's times count, as `--time-unit` gives it.
///
/// ```
/// use pinframe::capture::TimeUnit;
///
/// assert_eq!("ns".parse::<TimeUnit>()?, TimeUnit::NANOSECONDS);
/// assert_eq!("samples".parse::<TimeUnit>()?, TimeUnit::SAMPLES);
/// assert_eq!("10ns".parse::<TimeUnit>()?.to_string(), "10 ns");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeUnit {
    /// `None` for samples.
    length: Option<Timebase>,
}

impl TimeUnit {
    /// Seconds.
    pub const SECONDS: Self = Self::of(Time::ms(1000));
    /// Milliseconds.
    pub const MILLISECONDS: Self = Self::of(Time::ms(1));
    /// Microseconds.
    pub const MICROSECONDS: Self = Self::of(Time::us(1));
    /// Nanoseconds.
    pub const NANOSECONDS: Self = Self::of(Time::ns(1));
    /// Picoseconds.
    pub const PICOSECONDS: Self = Self::of(Time::ps(1));
    /// Numbers of samples. They need a sample rate.
    pub const SAMPLES: Self = Self { length: None };

    const fn of(length: Time) -> Self {
        Self { length: Some(Timebase::of(length)) }
    }

    /// How long one lasts, in a file that was sampled at `rate`.
    pub(super) fn timebase(self, rate: Option<Frequency>) -> Outcome<Timebase> {
        self.length.or(rate.map(Timebase::samples)).ok_or_else(|| {
            Fault::no_sample_rate("the times count samples; give the rate with --sample-rate")
        })
    }
}

impl fmt::Display for TimeUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.length {
            Some(length) => length.fmt(f),
            None => f.pad("samples"),
        }
    }
}

impl FromStr for TimeUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        if ["samples", "sample"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
            return Ok(Self::SAMPLES);
        }
        match Timebase::parse(text).or_else(|| Timebase::parse(&format!("1 {text}"))) {
            Some(length) => Ok(Self { length: Some(length) }),
            None => Err(Error::Input(format!(
                "{text:?} is not a time unit; write s, ms, us, ns, ps, fs, a multiple such as 10ns, or samples"
            ))),
        }
    }
}
