//! The one error type. Every message names the cause and, where there is one, the cure.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// A result with pinframe's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why pinframe could not do what was asked. A broken datasheet rule is not an error but a
/// [`Finding`](crate::rules::Finding).
///
/// The variants with fields are for a program to act on.
///
/// ```
/// use pinframe::capture::Capture;
/// use pinframe::{Error, device};
///
/// let table = "Time [s],stb,clk,D2\n0,1,1,1\n";
/// let pins = device::by_name("led-and-key")?.spec().pins;
/// match Capture::builder(pins).open_reader("table", table.as_bytes()) {
///     Err(Error::UnmatchedPins { missing, .. }) => assert_eq!(missing, ["dio"]),
///     _ => unreachable!(),
/// }
/// # Ok::<(), Error>(())
/// ```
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
    /// A waveform file cannot be used. The message names the file and the place.
    #[error("{0}")]
    Capture(String),
    /// Verilator or the C++ compiler is missing or refused the design.
    #[error("{0}")]
    Build(String),
    /// A design uses modules that are in none of its files, and of which pinframe has no model.
    #[error("{reason}")]
    #[non_exhaustive]
    MissingModules {
        /// Their names.
        modules: Vec<String>,
        /// Where they are used, and the cure.
        reason: String,
    },
    /// No top was named, and more than one module could be it.
    #[error("several modules could be the top: {}; choose one with --top", candidates.join(", "))]
    #[non_exhaustive]
    SeveralTops {
        /// The modules that no other module uses.
        candidates: Vec<String>,
    },
    /// A wait ran past its deadline in simulated time.
    #[error("{0}")]
    Timeout(String),
    /// The design ended the simulation: `$finish`, `$fatal`, an assertion or a combinational loop.
    #[error("{0}")]
    Stopped(String),
    /// Some pins have no signal in a waveform file, or several that fit equally well.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    UnmatchedPins {
        /// The file.
        path: PathBuf,
        /// The pins for which there is no signal.
        missing: Vec<&'static str>,
        /// Each pin that is in doubt, with the signals that it could be.
        ambiguous: Vec<(&'static str, Vec<String>)>,
        /// The same in words, with the cure.
        reason: String,
    },
    /// A waveform file is damaged or beyond a limit.
    #[error("{}: {}{reason}", path.display(), line.map_or(String::new(), |line| format!("line {line}: ")))]
    #[non_exhaustive]
    DamagedFile {
        /// The file.
        path: PathBuf,
        /// Where in a text file, counted from 1.
        line: Option<u64>,
        /// What is wrong.
        reason: String,
    },
    /// A file holds something other than logic levels, or holds them in a format that is not read.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    UnsupportedFormat {
        /// The file.
        path: PathBuf,
        /// What it is, and how to get a file that can be read.
        reason: String,
    },
    /// A waveform file does not say in what unit its times are.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    MissingTimeUnit {
        /// The file.
        path: PathBuf,
        /// The cause and the cure.
        reason: String,
    },
    /// A waveform file counts samples, and does not say at what rate they were taken.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    MissingSampleRate {
        /// The file.
        path: PathBuf,
        /// The cause and the cure.
        reason: String,
    },
}

impl Error {
    /// For `map_err`: names the action and the file.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }

    /// One error that lists all of these, or else the only one as it is.
    pub(crate) fn together(all: Vec<Self>) -> Self {
        match <[Self; 1]>::try_from(all) {
            Ok([only]) => only,
            Err(all) => {
                let items = all
                    .iter()
                    .map(|it| format!("\n- {}", it.to_string().trim_end().replace('\n', "\n  ")));
                Self::Input(format!(
                    "{} things stand in the way:{}",
                    all.len(),
                    String::from_iter(items)
                ))
            }
        }
    }
}

// A test that returns an error prints it with `Debug`, and should read as well as the command line does.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// For a message that says what there is to choose among.
pub(crate) fn names_or_none(names: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let names = Vec::from_iter(names.into_iter().map(|name| name.to_string()));
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}
