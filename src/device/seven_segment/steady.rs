//! A digit that is not scanned. It shows its pins as they are, but for the gaps of PWM.

use super::rules::PERSISTENCE;
use crate::Time;

#[derive(Clone, Copy, Default)]
pub(super) struct SteadyDigit {
    /// The last segments that were lit.
    segments: u8,
    dark_since: Option<Time>,
    /// Its last gap was too short to see.
    is_pulsed: bool,
    /// When the lit segments last changed.
    pub(super) changed_at: Option<Time>,
}

impl SteadyDigit {
    pub(super) fn step(&mut self, at: Time, segments: u8) {
        let lit = if self.dark_since.is_some() { 0 } else { self.segments };
        if segments != lit || self.changed_at.is_none() {
            self.changed_at = Some(at);
        }
        if segments == 0 {
            self.dark_since.get_or_insert(at);
            return;
        }
        if let Some(since) = self.dark_since.take() {
            self.is_pulsed = self.segments == segments && at - since <= PERSISTENCE;
        }
        self.segments = segments;
    }

    pub(super) fn shown(&self, now: Time) -> u8 {
        let is_seen = |since: Time| self.is_pulsed && now - since <= PERSISTENCE;
        if self.dark_since.is_none_or(is_seen) { self.segments } else { 0 }
    }
}
