//! Rules and timing limits.

use std::fmt;

use serde::Serialize;

use crate::Time;

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Information.
    Note,
    /// Breaks advice, rests on an unconfirmed ruling, or shows memory that was never written.
    Warning,
    /// Breaks a datasheet limit or rule, or endangers the part.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// The legal side of a timing limit. The value itself is legal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// A minimum.
    AtLeast(Time),
    /// A maximum.
    AtMost(Time),
}

impl Bound {
    /// The limit's value.
    pub fn time(self) -> Time {
        let (Self::AtLeast(time) | Self::AtMost(time)) = self;
        time
    }

    /// How far `measured` lies on the wrong side; zero if it is legal.
    #[inline]
    pub(crate) fn missed_by(self, measured: Time) -> Time {
        match self {
            Self::AtLeast(least) => least - measured,
            Self::AtMost(most) => measured - most,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtLeast(time) => write!(f, "at least {time}"),
            Self::AtMost(time) => write!(f, "at most {time}"),
        }
    }
}

/// A limit on the time between two events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// Beyond this the rule's own severity applies.
    pub bound: Bound,
    /// A stricter bound, beyond which the finding is a warning.
    pub advised: Option<Bound>,
}

impl Limit {
    /// A minimum.
    pub const fn at_least(time: Time) -> Self {
        Self { bound: Bound::AtLeast(time), advised: None }
    }

    /// A maximum.
    pub const fn at_most(time: Time) -> Self {
        Self { bound: Bound::AtMost(time), advised: None }
    }

    /// Adds a stricter minimum, under which the finding is a warning.
    pub const fn advised_at_least(self, time: Time) -> Self {
        Self { advised: Some(Bound::AtLeast(time)), ..self }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.bound)?;
        self.advised.map_or(Ok(()), |advised| write!(f, " ({advised} advised)"))
    }
}

/// Something a decoder checks.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// `<chip>.<datasheet symbol>` or `<chip>.<short-name>`.
    pub name: &'static str,
    /// The worst severity that it is reported with.
    pub severity: Severity,
    /// For a timing limit, what is measured; otherwise what is wrong.
    pub description: &'static str,
    /// The limit, if it is a timing rule.
    pub limit: Option<Limit>,
}

impl Rule {
    /// For [`rules!`](crate::rules!).
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        severity: Severity,
        limit: Option<Limit>,
        description: &'static str,
    ) -> Self {
        Self { name, severity, description, limit }
    }

    /// The advised bound of a timing rule, or else its only one.
    #[inline(always)]
    pub(crate) fn strictest_bound(&self) -> Option<Bound> {
        self.limit.map(|limit| limit.advised.unwrap_or(limit.bound))
    }
}
