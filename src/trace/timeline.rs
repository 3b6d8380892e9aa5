//! Merges a simulator's changes with the captions, and cuts both to the span.

use std::collections::HashMap;
use std::io;
use std::iter::Peekable;

use super::captions::Captions;
use super::signals::{HierarchyLine, TraceEncoder, TraceScope, TraceVariable, ValueKind};
use crate::Time;

/// The scope of the captions.
const OWN_SCOPE: &str = "pinframe";

/// Takes a simulator's dump in order of time. Of several values of a signal at one instant, the last counts.
pub(crate) struct Timeline {
    encoder: Box<dyn TraceEncoder>,
    own_scope: TraceScope,
    /// They are the file's first signals.
    captions: Vec<Peekable<Captions>>,
    /// For each of the simulator's signals, the file's, if it has a name there.
    places: Vec<Option<usize>>,
    values: Vec<Vec<u8>>,
    /// The signals that have changed at this instant, and for each signal whether it is among them.
    changed: Vec<usize>,
    has_changed: Vec<bool>,
    now: Time,
    end: Time,
}

impl Timeline {
    pub(super) fn new(encoder: Box<dyn TraceEncoder>, now: Time, end: Time) -> Self {
        let (captions, places, values, changed, has_changed) = Default::default();
        let own_scope = TraceScope::named(OWN_SCOPE);
        Self { encoder, own_scope, captions, places, values, changed, has_changed, now, end }
    }

    pub(super) fn add_captions(&mut self, device: &str, rows: [(&str, Captions); 3]) {
        let mut scope = TraceScope::named(device);
        for (name, row) in rows {
            let (name, signal) = (name.to_owned(), self.captions.len());
            scope.variables.push(TraceVariable {
                name,
                range: None,
                kind: ValueKind::Text,
                signal,
            });
            self.captions.push(row.peekable());
        }
        self.own_scope.scopes.push(scope);
    }

    /// Comes first. The design's signals may have any small numbers.
    pub(crate) fn declare(&mut self, design: Vec<TraceScope>) -> io::Result<()> {
        let mut hierarchy = Vec::new();
        std::mem::take(&mut self.own_scope).unfold(&mut hierarchy);
        let own_lines = hierarchy.len();
        design.into_iter().for_each(|scope| scope.unfold(&mut hierarchy));

        let (mut kinds, mut places) = (vec![ValueKind::Text; self.captions.len()], HashMap::new());
        for line in &mut hierarchy[own_lines..] {
            let HierarchyLine::Variable(variable) = line else { continue };
            variable.signal = *places.entry(variable.signal).or_insert_with(|| {
                kinds.push(variable.kind);
                kinds.len() - 1
            });
        }
        let count = places.keys().max().map_or(0, |last| last + 1);
        self.places = (0..count).map(|signal| places.get(&signal).copied()).collect();
        self.values = kinds.iter().map(|kind| kind.unknown()).collect();
        self.has_changed = kinds.iter().map(|&kind| kind != ValueKind::Event).collect();
        self.changed = (0..kinds.len()).filter(|&signal| self.has_changed[signal]).collect();
        self.encoder.declare(&hierarchy, &kinds)
    }

    pub(crate) fn set(&mut self, signal: usize, value: &[u8]) {
        if let Some(&Some(place)) = self.places.get(signal) {
            let kept = self.value_to_change(place);
            kept.clear();
            kept.extend_from_slice(value);
        }
    }

    fn value_to_change(&mut self, place: usize) -> &mut Vec<u8> {
        if !std::mem::replace(&mut self.has_changed[place], true) {
            self.changed.push(place);
        }
        &mut self.values[place]
    }

    /// Writes all that happened before `at`.
    pub(crate) fn pass_to(&mut self, at: Time) -> io::Result<()> {
        while self.now < at && self.now <= self.end {
            let next_caption = self.take_due_captions()?;
            // A viewer takes the last instant for the trace's end.
            if !self.changed.is_empty() || self.now == self.end {
                self.encoder.begin_instant(self.now)?;
            }
            for place in self.changed.drain(..) {
                self.has_changed[place] = false;
                self.encoder.change(place, &self.values[place])?;
            }
            self.now = if self.now == self.end { at } else { at.min(next_caption).min(self.end) };
        }
        Ok(())
    }

    /// Returns when the next is due.
    fn take_due_captions(&mut self) -> io::Result<Time> {
        let (now, mut next) = (self.now.as_ps(), u64::MAX);
        for place in 0..self.captions.len() {
            let is_due = |caption: &io::Result<_>| !matches!(caption, Ok((at, _)) if *at > now);
            let mut is_added = false;
            while let Some((at, text)) = self.captions[place].next_if(is_due).transpose()? {
                let value = self.value_to_change(place);
                if is_added {
                    value.extend(b"; ")
                } else {
                    value.clear()
                }
                value.extend(text.bytes());
                is_added |= at == now;
            }
            if let Some(Ok((at, _))) = self.captions[place].peek() {
                next = next.min(*at);
            }
        }
        Ok(Time::ps(next))
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.pass_to(Time::MAX)?;
        self.encoder.finish()
    }
}
