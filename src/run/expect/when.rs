//! The `@TIME` or `@FROM..TO` of an expectation.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::{Error, Result, Time};

/// The moments at which something must hold. Both ends of a span count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::run) enum When {
    /// At the end of the run.
    End,
    /// From this time to the end of the run.
    From(Time),
    /// One moment if the two are the same.
    Between(Time, Time),
}

impl When {
    /// The moments from `now` on that it covers, the end of the run aside.
    pub(super) fn rest_from(self, now: Time) -> Option<RangeInclusive<Time>> {
        match self {
            Self::End => None,
            Self::From(from) => Some(from.max(now)..=Time::MAX),
            Self::Between(from, to) => (now <= to).then(|| from.max(now)..=to),
        }
    }

    /// The latest time that it names, which the run must reach.
    pub(in crate::run) fn latest(self) -> Time {
        match self {
            Self::End => Time::ZERO,
            Self::From(time) | Self::Between(_, time) => time,
        }
    }

    /// Whether it covers the last moment of a run that ends at `end`.
    pub(in crate::run) fn covers_end(self, end: Time) -> bool {
        self == Self::End || self.rest_from(end).is_some_and(|rest| rest.contains(&end))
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

/// Takes the time off a picture's name, unless `folder` has a file of the whole name.
pub(super) fn split_picture(argument: &Path, folder: &Path) -> Result<(PathBuf, When)> {
    let text = argument.to_str().unwrap_or_default();
    let is_whole_name = folder.join(argument).exists() || text.to_lowercase().ends_with(".png");
    match text.rsplit_once('@') {
        Some((path, when)) if !is_whole_name => {
            let in_context = |why| Error::Input(format!("in {text}: {why}"));
            Ok((path.into(), when.parse().map_err(in_context)?))
        }
        _ => Ok((argument.to_owned(), When::End)),
    }
}

/// Takes the time off a value. A display can show an `@` too, so only a time after it counts.
pub(super) fn split_value(argument: &str) -> Result<(&str, When)> {
    match argument.rsplit_once('@').map(|(value, when)| (value, when, when.parse())) {
        Some((value, _, Ok(when))) => Ok((value, when)),
        Some((_, when, Err(why))) if when.contains("s..") => {
            Err(Error::Input(format!("in {argument}: {why}")))
        }
        _ => Ok((argument, When::End)),
    }
}
