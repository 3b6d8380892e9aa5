//! Plays a recording again, as it was or with a mistake undone, from its start or from further in.

use super::cause::Cause;
use super::recording::{LOOK_BACK, Recording};
use super::sense::{Sense, is_fault};
use crate::device::{Decoding, Spec};
use crate::pins::{Change, Levels, Pin, Time};
use crate::rules::{Rule, Shared};

/// A trial is given up as soon as a batch of this size leaves it hopeless.
const BATCH: usize = 256;

/// Rewrites a batch of changes, given how many came before it.
pub(super) type Edit<'a> = dyn Fn(&mut [Change], usize) + 'a;

/// The rest of a recording from a place where a mistake may begin.
pub(super) struct Traffic<'a> {
    /// The decoder before it.
    pub(super) start: Decoding,
    pub(super) changes: &'a [Change],
    /// The decoder after it, and what sense it made.
    pub(super) end: &'a Decoding,
    pub(super) seen: Sense,
    /// Other traffic went before it in the input.
    pub(super) is_halfway: bool,
    /// How many times each wire moves.
    moves: [usize; 32],
}

impl<'a> Traffic<'a> {
    /// `start` and `end` are the decoder before and after `changes`.
    pub(super) fn new(start: Decoding, changes: &'a [Change], end: &'a Decoding) -> Self {
        let mut moves = [0; 32];
        for pair in changes.windows(2) {
            // A wire's first known level is no move.
            let mut moved = pair[0].levels.differences(pair[1].levels) & !pair[0].levels.undriven;
            while moved != 0 {
                moves[moved.trailing_zeros() as usize] += 1;
                moved &= moved - 1;
            }
        }
        let (seen, is_halfway) = (Sense::between(&start, end), start.device.saw_traffic());
        Self { start, changes, end, seen, is_halfway, moves }
    }

    pub(super) fn spec(&self) -> &'static Spec {
        self.start.device.spec()
    }

    /// Decodes the changes as `edit` leaves them. `None` if they make no sense at all.
    pub(super) fn try_with(&self, edit: &Edit) -> Option<(Decoding, Sense)> {
        play(&self.start, self.changes, edit, self.end.now)
    }

    /// How many times some bit of `pin` moves.
    pub(super) fn moves_of(&self, pin: &Pin) -> usize {
        self.moves[pin.first_wire as usize..][..pin.width() as usize].iter().sum()
    }

    /// `high`, `low` or `unknown`: how `pin` is left.
    pub(super) fn last_level(&self, pin: &Pin) -> &'static str {
        match self.changes.last().and_then(|change| change.levels.value(pin)) {
            Some(0) => "low",
            Some(_) => "high",
            None => "undriven",
        }
    }

    /// A cause that begins with this traffic. With no `cured` decoder to compare with, it is taken to
    /// explain every fault but those of timing.
    pub(super) fn blame(
        &self,
        rule: Shared,
        pin: Option<&Pin>,
        message: String,
        cured: Option<Decoding>,
    ) -> Cause {
        self.blame_on(self.spec().rule_set.shared(rule), pin, message, cured)
    }

    pub(super) fn blame_on(
        &self,
        rule: &'static Rule,
        pin: Option<&Pin>,
        message: String,
        cured: Option<Decoding>,
    ) -> Cause {
        let rules = self.spec().rule_set;
        let (before, after) = (self.end.concluded(), cured.as_ref().map(Decoding::concluded));
        let is_explained = |&rule: &&'static str| match &after {
            Some(after) => after.count_of(rule) * 4 < before.count_of(rule),
            None => !rules.is_timing(rule) && self.start.checker.count_of(rule) == 0,
        };
        let mut explains: Vec<_> =
            before.findings().iter().map(|finding| finding.rule).filter(is_explained).collect();
        if cured.as_ref().is_none_or(|cured| cured.was_seen()) {
            explains.extend([Shared::NeverLit, Shared::Blank].map(|it| rules.shared(it).name));
        }
        let at = self.changes.first().map_or(Time::ZERO, |first| first.at);
        let message = if self.is_halfway { format!("from here on, {message}") } else { message };
        Cause { rule, at, pin: pin.map(Pin::name), message, explains, cured }
    }
}

/// Gives `changes`, as `edit` leaves them, to a copy of `start`, up to `end`. `None` if they make no
/// sense at all.
pub(super) fn play(
    start: &Decoding,
    changes: &[Change],
    edit: &Edit,
    end: Time,
) -> Option<(Decoding, Sense)> {
    let (mut decoding, mut batch) = (start.clone(), Vec::with_capacity(BATCH));
    for (number, real) in changes.chunks(BATCH).enumerate() {
        real.clone_into(&mut batch);
        edit(&mut batch, number * BATCH);
        decoding.feed(&batch);
        if Sense::counted(start, &decoding.checker).is_hopeless() {
            return None;
        }
    }
    if !decoding.device.saw_traffic() {
        return None;
    }
    decoding.advance(end);
    let sense = Sense::between(start, &decoding);
    Some((decoding, sense))
}

/// The edit that passes the levels of every change through `map`.
pub(super) fn mapped<'a>(map: impl Fn(Levels) -> Levels + 'a) -> Box<Edit<'a>> {
    Box::new(move |batch, _| batch.iter_mut().for_each(|change| change.levels = map(change.levels)))
}

/// The places where a mistake may begin, in no order: the start, and the rests shortly before the first faults.
pub(super) fn onsets(recording: &Recording, end: &Decoding) -> Vec<usize> {
    let changes = &recording.changes;
    let selects = end.device.spec().serial.map_or(0, |serial| serial.select_wires());
    let faults = end.checker.findings().iter().filter(|finding| is_fault(finding));
    let mut times: Vec<_> = faults.map(|it| it.first).filter(|&at| at >= changes[0].at).collect();
    times.sort();

    let mut onsets = vec![0];
    let mut covered = 0;
    for at in times {
        let fault = changes.partition_point(|change| change.at < at).min(changes.len() - 1);
        if onsets.len() > 12 || covered > 0 && fault < covered + 64 {
            continue;
        }
        let nearby = fault.saturating_sub(LOOK_BACK).max(2)..=fault;
        let follows_a_frame = |&index: &usize| {
            changes[index - 1].levels.ones & !changes[index - 2].levels.ones & selects != 0
        };
        onsets.extend(nearby.clone().rev().filter(follows_a_frame).take(3));
        let mut by_rest: Vec<_> = nearby.collect();
        by_rest.sort_by_key(|&index| changes[index].at - changes[index - 1].at);
        onsets.extend(by_rest.iter().rev().take(2));
        // With no select to mark out transfers, it may have begun with any of the last few changes.
        onsets.extend(fault.saturating_sub(if selects == 0 { 3 } else { 0 })..=fault);
        covered = fault.max(1);
    }

    onsets
}
