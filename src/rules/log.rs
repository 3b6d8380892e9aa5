//! A decoder's log of what it has decoded.

use std::fmt;

use crate::Time;

/// How much a decoder writes to its log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Log {
    /// Nothing.
    #[default]
    Off,
    /// A line for each decoded command.
    Commands,
    /// The commands, and a line `byte XX` for each byte on a serial bus.
    Bytes,
}

/// One line of a decoder's log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// When it happened.
    pub at: Time,
    /// What happened. The wording is for people and may change.
    pub text: String,
}

impl LogEntry {
    /// The digits of a line that only [`Log::Bytes`] has.
    pub(crate) fn byte(&self) -> Option<&str> {
        self.text.strip_prefix("byte ").filter(|digits| digits.len() == 2)
    }
}

impl fmt::Display for LogEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:>8}.{:06} ms  {}",
            self.at.as_ns() / 1_000_000,
            self.at.as_ns() % 1_000_000,
            self.text
        )
    }
}
