//! Why pins could not be connected, and the pieces that such messages share.

use std::path::Path;

use crate::Error;
use crate::pins::Pin;

/// What stands in the way of connecting one pin or several.
#[derive(Default)]
pub(crate) struct Problem {
    /// The cause and the cure, a line for each pin.
    pub message: String,
    missing: Vec<&'static str>,
    ambiguous: Vec<(&'static str, Vec<String>)>,
}

impl Problem {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// No signal was found for `pins`.
    pub(super) fn missing(pins: &[&Pin], message: String) -> Self {
        Self { missing: pins.iter().map(|pin| pin.name()).collect(), ..Self::new(message) }
    }

    /// Each of `signals` could be `pin`.
    pub(super) fn ambiguous(pin: &Pin, signals: Vec<String>, message: String) -> Self {
        Self { ambiguous: vec![(pin.name(), signals)], ..Self::new(message) }
    }

    /// Whether some pin has no signal at all.
    pub(crate) fn lacks_signals(&self) -> bool {
        !self.missing.is_empty()
    }

    /// The pins that have none.
    pub(crate) fn missing_pins(&self) -> &[&'static str] {
        &self.missing
    }

    /// Both problems as one.
    pub(super) fn and(mut self, other: Self) -> Self {
        self.message = format!("{}\n{}", self.message, other.message);
        self.missing.extend(other.missing);
        self.ambiguous.extend(other.ambiguous);
        self
    }

    /// The same for one of several devices, whose flags must name it.
    pub(crate) fn of_device(mut self, name: &str) -> Self {
        let mut pieces = self.message.split("--pin ");
        let mut message = format!("{name}: {}", pieces.next().unwrap_or_default());
        for piece in pieces {
            let (quote, rest) = piece.split_at(usize::from(piece.starts_with('\'')));
            message += &format!("--pin {quote}{name}:{rest}");
        }
        self.message = message;
        self
    }

    /// The error for a capture at `path`.
    pub(crate) fn in_file(self, path: &Path) -> Error {
        let Self { message, missing, ambiguous } = self;
        if missing.is_empty() && ambiguous.is_empty() {
            Error::Input(format!("{}: {message}", path.display()))
        } else {
            Error::UnmatchedPins { path: path.to_owned(), missing, ambiguous, reason: message }
        }
    }
}

/// `items` joined by commas, cut short so that a large design does not flood the terminal.
/// There are `unnamed` more besides them.
pub(super) fn listed(items: impl ExactSizeIterator<Item = String>, unnamed: usize) -> String {
    const MOST: usize = 40;
    let hidden = items.len().saturating_sub(MOST) + unnamed;
    let shown = items.take(MOST).collect::<Vec<_>>().join(", ");
    if hidden > 0 { format!("{shown} and {hidden} more") } else { shown }
}

/// For a note on the `--pin` pairs that were taken.
pub(crate) fn flags(pairs: &[(String, String)]) -> String {
    Vec::from_iter(pairs.iter().map(|(pin, bits)| format!("--pin '{pin}={bits}'"))).join(" ")
}

/// A `--pin` flag that a shell takes as it stands.
pub(super) fn flag(pin: &Pin, signal: &str) -> String {
    let pair = format!("{}={signal}", pin.name());
    if signal.chars().all(|c| c.is_ascii_alphanumeric() || "_.,".contains(c)) {
        format!("--pin {pair}")
    } else {
        format!("--pin '{}'", pair.replace('\'', r"'\''"))
    }
}
