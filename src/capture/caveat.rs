//! What a verdict on a capture rests on, beyond what the file says.

use crate::rules::Severity;

/// Something that had to be assumed or could not be seen, and that can change the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caveat {
    /// A note for an assumption; a warning where something went unchecked.
    pub severity: Severity,
    /// A sentence that says what, and how to settle it.
    pub message: String,
}

impl Caveat {
    pub(super) fn assumed(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, message: message.into() }
    }

    pub(super) fn unverified(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, message: message.into() }
    }

    /// An ILA can share its buffer among several triggers, and exports the pieces end to end.
    pub(super) fn of_ila_windows() -> Self {
        Self::unverified(
            "the ILA took several windows, and what the pins did between them is not in the file; \
             capture one window",
        )
    }
}
