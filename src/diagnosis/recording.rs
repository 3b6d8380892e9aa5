//! Keeps the pin changes around a run's first faults, in bounded memory.

use std::mem;

use super::sense::is_fault;
use crate::device::{Decoding, Device, Setup};
use crate::pins::{Change, Level, Pin};

/// How far before a fault its mistake may begin, in changes.
pub(super) const LOOK_BACK: usize = 4096;
/// The run is looked at once in so many changes. While all is well, the last two stretches are kept.
const STRETCH: usize = 2 * LOOK_BACK;
/// The most changes of one recording: two whole OLED frames, in 8 MB.
const LONGEST: usize = 1 << 19;
/// A second recording serves a mistake that begins long after some other fault.
const MOST_RECORDINGS: usize = 2;

/// Pin changes, and the decoder as it was before them.
#[derive(Clone)]
pub(super) struct Recording {
    pub(super) start: Decoding,
    pub(super) changes: Vec<Change>,
}

#[derive(Clone)]
pub(crate) struct Recorder {
    finished: Vec<Recording>,
    older: Option<Recording>,
    newer: Recording,
    /// How many rules had been broken when the last recording was finished.
    rules_recorded: usize,
    /// Until the display has shown something, the start of the run may be needed.
    has_shown: bool,
}

impl Recorder {
    pub(crate) fn new(start: Decoding) -> Self {
        let newer = Recording { start, changes: Vec::new() };
        Self { finished: Vec::new(), older: None, newer, rules_recorded: 0, has_shown: false }
    }

    /// Gives `changes` to `decoding`, and keeps those that may be needed.
    pub(crate) fn feed<V: Device + ?Sized>(
        &mut self,
        decoding: &mut Decoding<V>,
        mut changes: &[Change],
    ) {
        while !changes.is_empty() && self.finished.len() < MOST_RECORDINGS {
            let room = STRETCH - self.newer.changes.len() % STRETCH;
            let (part, rest) = changes.split_at(room.min(changes.len()));
            decoding.feed(part);
            self.newer.changes.extend_from_slice(part);
            if part.len() == room {
                self.end_stretch(decoding);
            }
            changes = rest;
        }
        if !changes.is_empty() {
            decoding.feed(changes);
        }
    }

    fn end_stretch<V: Device + ?Sized>(&mut self, decoding: &Decoding<V>) {
        let rules_broken = decoding.checker.findings().iter().filter(|it| is_fault(it)).count();
        let is_dark = self.finished.is_empty()
            && !self.has_shown
            && decoding.device.why_blank(decoding.now).is_some();
        self.has_shown |= !is_dark;
        let is_troubled = rules_broken > self.rules_recorded || is_dark;
        if is_troubled && self.newer.changes.len() < LONGEST {
            return;
        }
        let mut next = Recording { start: decoding.fork(), changes: Vec::new() };
        if is_troubled {
            self.finished.push(self.latest());
            (self.older, self.newer, self.rules_recorded) = (None, next, rules_broken);
        } else {
            if let Some(oldest) = self.older.take() {
                next.changes = oldest.changes;
                next.changes.clear();
            }
            self.older = Some(mem::replace(&mut self.newer, next));
        }
    }

    fn latest(&self) -> Recording {
        let Some(older) = &self.older else { return self.newer.clone() };
        let changes = [&older.changes[..], &self.newer.changes].concat();
        Recording { start: older.start.clone(), changes }
    }

    pub(super) fn rules(&self) -> &'static crate::rules::RuleSet {
        self.newer.start.device.spec().rule_set
    }

    /// Whether the last recording holds the latest changes.
    pub(super) fn reaches_the_end(&self) -> bool {
        self.finished.len() < MOST_RECORDINGS
    }

    /// All that was kept, the earliest first.
    pub(super) fn recordings(&self, setup: &Setup) -> impl Iterator<Item = Recording> {
        let all = self.finished.iter().cloned().chain(std::iter::once_with(|| self.latest()));
        all.filter(|recording| !recording.changes.is_empty()).map(|it| it.with_pulls(setup))
    }
}

impl Recording {
    /// Gives floating pins the level of their resistors, so that a cure can invert or move it.
    fn with_pulls(mut self, setup: &Setup) -> Self {
        // In a simulation it matters whether the host has let go of a two-way pin.
        let pins =
            self.start.device.spec().pins.iter().filter(|pin| !(pin.answers && setup.simulated));
        let pulled =
            |high| pins.clone().filter(|pin| pin.pull == Some(high)).map(Pin::mask).sum::<u32>();
        let (up, down) = (pulled(true), pulled(false));
        for Change { levels, .. } in &mut self.changes {
            let floating = levels.undriven & !levels.ones;
            levels.set_wires(floating & up, Level::High);
            levels.set_wires(floating & down, Level::Low);
        }
        self
    }
}
