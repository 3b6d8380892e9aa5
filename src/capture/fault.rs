//! Why reading ended early, before the file's name is put to it.

use std::io;
use std::path::Path;

use crate::Error;

pub(super) type Outcome<T = ()> = Result<T, Fault>;

pub(super) enum Fault {
    /// The file cannot be used.
    Refused(Box<Refusal>),
    Io(io::Error),
    /// The sink failed.
    Sink(Box<Error>),
    /// The sink has had enough.
    Stopped,
}

pub(super) struct Refusal {
    kind: RefusalKind,
    line: Option<u64>,
    reason: String,
}

#[derive(PartialEq)]
enum RefusalKind {
    Damaged,
    Unsupported,
    NoTimeUnit,
    NoSampleRate,
    Contradiction,
}

impl Fault {
    fn refused(kind: RefusalKind, reason: String) -> Self {
        Self::Refused(Box::new(Refusal { kind, line: None, reason }))
    }

    /// The file is damaged or beyond a limit.
    pub fn damaged(reason: String) -> Self {
        Self::refused(RefusalKind::Damaged, reason)
    }

    /// The file may be sound, but is not of a kind that is read.
    pub fn unsupported(reason: impl Into<String>) -> Self {
        Self::refused(RefusalKind::Unsupported, reason.into())
    }

    pub fn no_time_unit(reason: impl Into<String>) -> Self {
        Self::refused(RefusalKind::NoTimeUnit, reason.into())
    }

    pub fn no_sample_rate(reason: impl Into<String>) -> Self {
        Self::refused(RefusalKind::NoSampleRate, reason.into())
    }

    /// The file contradicts what the user said about it.
    pub fn contradiction(reason: impl Into<String>) -> Self {
        Self::refused(RefusalKind::Contradiction, reason.into())
    }

    pub fn in_file(self, path: &Path) -> Error {
        let Refusal { kind, line, reason } = match self {
            Self::Refused(refusal) => *refusal,
            Self::Io(source) => return Error::io("read", path)(source),
            Self::Sink(error) => return *error,
            Self::Stopped => {
                return Error::Capture(format!("{}: reading was stopped", path.display()));
            }
        };
        let path = path.to_owned();
        match kind {
            RefusalKind::Damaged => Error::DamagedFile { path, line, reason },
            RefusalKind::Unsupported => Error::UnsupportedFormat { path, reason },
            RefusalKind::NoTimeUnit => Error::MissingTimeUnit { path, reason },
            RefusalKind::NoSampleRate => Error::MissingSampleRate { path, reason },
            RefusalKind::Contradiction => Error::Capture(format!("{}: {reason}", path.display())),
        }
    }

    /// Says where in a binary file the damage is.
    pub fn at(self, place: impl FnOnce() -> String) -> Self {
        self.edit_damage(|damage| damage.reason = format!("{}: {}", place(), damage.reason))
    }

    /// Says where in a text file the damage is.
    pub fn at_line(self, line: impl FnOnce() -> u64) -> Self {
        self.edit_damage(|damage| damage.line = Some(line()))
    }

    /// Says what to do about the damage.
    pub fn with_advice(self, advice: &str) -> Self {
        self.edit_damage(|damage| damage.reason = format!("{}; {advice}", damage.reason))
    }

    fn edit_damage(mut self, edit: impl FnOnce(&mut Refusal)) -> Self {
        if let Self::Refused(refusal) = &mut self
            && refusal.kind == RefusalKind::Damaged
        {
            edit(refusal);
        }
        self
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        // What does not come from the system comes from unpacking or from running out of bytes.
        match error.raw_os_error() {
            Some(_) => Self::Io(error),
            None => damaged!("the data is damaged or cut short ({error})"),
        }
    }
}

/// [`Fault::damaged`], from the arguments of `format!`.
macro_rules! damaged {
    ($($argument:tt)*) => { $crate::capture::fault::Fault::damaged(format!($($argument)*)) };
}
pub(super) use damaged;

/// A short piece of a file, safe to print.
pub(super) fn quoted(bytes: &[u8]) -> String {
    const MOST: usize = 40;
    let more = if bytes.len() > MOST { "..." } else { "" };
    format!("{:?}{more}", String::from_utf8_lossy(&bytes[..bytes.len().min(MOST)]))
}
