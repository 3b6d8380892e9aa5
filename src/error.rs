//! The one error type. Every message names the cause and, where there is one, the cure.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// A result with pinframe's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why pinframe could not do what was asked. A broken datasheet rule is not an error but a
/// [`Finding`](crate::rules::Finding).
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("cannot {action} {}: {source}", path.display())]
    Io {
        /// What was tried: `read`, `write` and so on.
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// An argument, name or picture is not usable.
    #[error("{0}")]
    Input(String),
    /// A waveform file is damaged or beyond a limit. The message names the file and the place.
    #[error("{0}")]
    Capture(String),
    /// Verilator or the C++ compiler is missing or refused the design.
    #[error("{0}")]
    Build(String),
    /// A wait ran past its deadline in simulated time.
    #[error("{0}")]
    Timeout(String),
    /// The design ended the simulation: `$finish`, `$fatal`, an assertion or a combinational loop.
    #[error("{0}")]
    Stopped(String),
}

impl Error {
    /// For `map_err`: names the action and the file.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }
}

// A test that returns an error prints it with `Debug`, and should read as well as the command line does.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
