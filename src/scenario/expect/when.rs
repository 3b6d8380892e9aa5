//! The `@TIME` or `@FROM..TO` of an expectation.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result, Time};

/// The moments at which something must hold. Both ends of a span count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum When {
    /// At the end of the run.
    End,
    /// From this time to the end of the run.
    From(Time),
    /// One moment if the two are the same.
    Between(Time, Time),
}

impl When {
    /// The first moment from `now` on that it covers, the end of the run aside.
    pub(super) fn next_from(self, now: Time) -> Option<Time> {
        match self {
            Self::End => None,
            Self::From(from) => Some(from.max(now)),
            Self::Between(from, to) => (now <= to).then(|| from.max(now)),
        }
    }

    /// The latest time that it names, which the run must reach.
    pub(super) fn latest(self) -> Time {
        match self {
            Self::End => Time::ZERO,
            Self::From(time) | Self::Between(_, time) => time,
        }
    }

    /// Whether it covers the last moment of a run that ends at `end`.
    pub(super) fn covers_end(self, end: Time) -> bool {
        self == Self::End || self.next_from(end) == Some(end)
    }
}

impl FromStr for When {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Some((from, to)) = text.split_once("..") else {
            return text.parse().map(|time| Self::Between(time, time));
        };
        if to.trim().is_empty() {
            return from.parse().map(Self::From);
        }
        let from = if from.trim().is_empty() { Time::ZERO } else { from.parse()? };
        let to = to.parse()?;
        if to < from {
            return Err(Error::Input(format!("the span {text} ends before it begins")));
        }
        Ok(Self::Between(from, to))
    }
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::End => write!(f, "at the end"),
            Self::From(from) => write!(f, "from {from} on"),
            Self::Between(from, to) if from == to => write!(f, "at {from}"),
            Self::Between(from, to) => write!(f, "from {from} to {to}"),
        }
    }
}
