//! The `FROM..TO` of `--trace-span`.

use std::fmt;
use std::ops::{Range, RangeFrom, RangeFull, RangeTo};
use std::str::FromStr;

use crate::{Error, Result, Time};

/// The part of a run that a trace covers, both ends included. It is made from a range of times, or from text
/// such as `1ms..1.2ms`. An end that is left out is that of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TraceSpan {
    pub(crate) from: Time,
    pub(crate) to: Time,
}

impl TraceSpan {
    /// How much of the time before a fault is shown: enough for a few bytes on the slowest bus.
    pub(crate) const LEAD: Time = Time::ms(1);

    /// A short span in which to look for the cause of what happened `at`.
    pub(crate) fn around(at: Time) -> Self {
        let whole = Time::us(at.as_ns() / 1000);
        (whole - Self::LEAD..whole + Self::LEAD / 10).into()
    }

    /// Refuses a span that would leave the trace of a run that ends at `end` empty.
    pub(crate) fn check(self, end: Time) -> Result<()> {
        let problem = if self.to < self.from {
            "ends before it begins".to_owned()
        } else if end < self.from {
            format!("begins after the run's end at {end}; run for longer, or trace an earlier span")
        } else {
            return Ok(());
        };
        Err(Error::Input(format!("the trace's span {self} {problem}")))
    }
}

impl From<Range<Time>> for TraceSpan {
    fn from(range: Range<Time>) -> Self {
        Self { from: range.start, to: range.end }
    }
}

impl From<RangeFrom<Time>> for TraceSpan {
    fn from(range: RangeFrom<Time>) -> Self {
        (range.start..Time::MAX).into()
    }
}

impl From<RangeTo<Time>> for TraceSpan {
    fn from(range: RangeTo<Time>) -> Self {
        (Time::ZERO..range.end).into()
    }
}

impl From<RangeFull> for TraceSpan {
    fn from(_: RangeFull) -> Self {
        (Time::ZERO..).into()
    }
}

impl FromStr for TraceSpan {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let (from, to) = text.split_once("..").ok_or_else(|| {
            Error::Input(format!("{text:?} is no span; write FROM..TO, such as 1ms..1.2ms"))
        })?;
        let time = |text: &str, open| if text.trim().is_empty() { Ok(open) } else { text.parse() };
        let span = Self { from: time(from, Time::ZERO)?, to: time(to, Time::MAX)? };
        span.check(Time::MAX).map(|()| span)
    }
}

impl fmt::Display for TraceSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let to = if self.to == Time::MAX { String::new() } else { self.to.to_string() };
        f.write_str(&format!("{}..{to}", self.from).replace(' ', ""))
    }
}
