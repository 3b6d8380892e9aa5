//! Why sources could not be built, for callers that act on the reason.

use std::fmt;

use crate::Error;

/// Why [`Source::build`](crate::sim::Source::build) failed. `?` turns it into an [`Error`] with the same message.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The design uses modules that are in none of its files, and of which pinframe has no model.
    #[error("{message}")]
    #[non_exhaustive]
    MissingModules {
        /// Their names.
        modules: Vec<String>,
        /// Where they are used, and the cure.
        message: String,
    },
    /// No top was named, and more than one module could be it.
    #[error("several modules could be the top: {}; choose one with --top", candidates.join(", "))]
    #[non_exhaustive]
    SeveralTops {
        /// The modules that no other module uses.
        candidates: Vec<String>,
    },
    /// Any other reason.
    #[error(transparent)]
    Other(#[from] Error),
}

impl From<BuildError> for Error {
    fn from(error: BuildError) -> Self {
        match error {
            BuildError::MissingModules { message, .. } => Self::Build(message),
            BuildError::SeveralTops { .. } => Self::Input(error.to_string()),
            BuildError::Other(error) => error,
        }
    }
}

// As for `Error`: a test that returns it prints it with `Debug`.
impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
