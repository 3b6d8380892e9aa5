//! The latest pin changes, kept for the waveform of a failed test.

use std::collections::VecDeque;

use crate::pins::Change;

/// More than one whole frame of the busiest display, in a few MB however long the run.
const CAPACITY: usize = 1 << 18;

#[derive(Default)]
pub(in crate::sim) struct History(VecDeque<Change>);

impl History {
    pub(in crate::sim) fn extend(&mut self, changes: &[Change]) {
        let excess = (self.0.len() + changes.len()).saturating_sub(CAPACITY);
        self.0.drain(..excess.min(self.0.len()));
        self.0.extend(changes);
    }

    pub(in crate::sim) fn to_vec(&self) -> Vec<Change> {
        self.0.iter().copied().collect()
    }
}
