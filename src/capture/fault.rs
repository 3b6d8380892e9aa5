//! Why reading ended early, before the file's name is put to it.

use std::io;
use std::path::Path;

use crate::Error;

pub(super) type Outcome<T = ()> = Result<T, Fault>;

pub(super) enum Fault {
    /// The file is damaged or beyond a limit.
    Damaged(String),
    Io(io::Error),
    /// The sink failed.
    Sink(Box<Error>),
    /// The sink has had enough.
    Stopped,
}

impl Fault {
    pub fn in_file(self, path: &Path) -> Error {
        match self {
            Self::Damaged(why) => Error::Capture(format!("{}: {why}", path.display())),
            Self::Io(source) => Error::io("read", path)(source),
            Self::Sink(error) => *error,
            Self::Stopped => Error::Capture(format!("{}: reading was stopped", path.display())),
        }
    }

    /// Adds the place to a fault of the file's own.
    pub fn at(self, place: impl FnOnce() -> String) -> Self {
        match self {
            Self::Damaged(why) => Self::Damaged(format!("{}: {why}", place())),
            other => other,
        }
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

/// A [`Fault::Damaged`], from the arguments of `format!`.
macro_rules! damaged {
    ($($argument:tt)*) => { $crate::capture::fault::Fault::Damaged(format!($($argument)*)) };
}
pub(super) use damaged;

/// A short piece of a file, safe to print.
pub(super) fn quoted(bytes: &[u8]) -> String {
    const MOST: usize = 40;
    let more = if bytes.len() > MOST { "..." } else { "" };
    format!("{:?}{more}", String::from_utf8_lossy(&bytes[..bytes.len().min(MOST)]))
}
