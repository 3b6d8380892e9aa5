//! A mistake that explains the run so far. It is followed to the end before it is named.

use super::bytes::last_cut;
use super::cause::Cause;
use super::cure::Cure;
use super::sense::Sense;
use super::traffic::{Traffic, play};
use super::undo::Undo;
use crate::device::Decoding;
use crate::pins::{Change, Levels, Mask, Time};
use crate::rules::{Finding, Shared};

#[derive(Clone)]
pub(super) struct Lead {
    /// Its message is still to come if there is a cure.
    finding: Finding,
    /// The decoder before the mistake.
    start: Decoding,
    is_halfway: bool,
    is_running: bool,
    proof: Proof,
}

/// What must stay true.
#[derive(Clone)]
enum Proof {
    /// The cured traffic is mended. The last changes may be waiting for the rest of their frame.
    Mends { cure: Box<Cure>, cured: Box<Decoding>, waiting: Vec<Change> },
    /// The wire keeps its level. What it should have carried is lost, so there is no cured picture.
    Rests { wire: Mask, levels: Levels },
    /// The traffic makes no sense as it is.
    Garbage,
}

impl Lead {
    fn new(traffic: &Traffic, finding: Finding, proof: Proof) -> Self {
        let (start, is_running) = (traffic.start.clone(), traffic.setup.is_running());
        Self { finding, start, is_halfway: traffic.is_halfway, is_running, proof }
    }

    /// Whether it blames a wire that does not move.
    pub(super) fn is_of_rest(&self) -> bool {
        matches!(self.proof, Proof::Rests { .. })
    }

    /// `cure`, with the sense that it makes of `traffic`, if that proves it.
    pub(super) fn of_cure(traffic: &Traffic, cure: Cure) -> Option<(Self, Sense)> {
        let (cured, sense) = try_out(traffic, &cure)?;
        // With many places to begin at, a cure has many chances to be nearly right.
        let is_spotless = !traffic.is_halfway || sense.nonsense == 0;
        if !is_spotless || !cure.is_proved(&sense, &traffic.seen, traffic.setup.is_running()) {
            return None;
        }
        let (at, is_halfway) = match &cure.undo {
            Undo::InDecoder(suspect) => (suspect.at, false),
            _ => (traffic.changes[0].at, traffic.is_halfway),
        };
        let finding = Finding { pin: cure.pin, ..Finding::new(cure.rule, at, String::new()) };
        let proof =
            Proof::Mends { cure: Box::new(cure), cured: Box::new(cured), waiting: Vec::new() };
        Some((Self { is_halfway, ..Self::new(traffic, finding, proof) }, sense))
    }

    pub(super) fn of_rest(
        traffic: &Traffic,
        pin: &'static str,
        wire: Mask,
        message: String,
    ) -> Self {
        let proof = Proof::Rests { wire, levels: traffic.last_levels() };
        Self { proof, ..Self::of_garbage(traffic, Shared::StuckPin, Some(pin), message) }
    }

    pub(super) fn of_garbage(
        traffic: &Traffic,
        rule: Shared,
        pin: Option<&'static str>,
        message: String,
    ) -> Self {
        let rule = traffic.spec().rule_set.shared(rule);
        let finding = Finding { pin, ..Finding::new(rule, traffic.changes[0].at, message) };
        Self::new(traffic, finding, Proof::Garbage)
    }

    /// The lead after `changes` too, unless they refute it.
    pub(super) fn follow(mut self, changes: &[Change]) -> Option<Self> {
        match &mut self.proof {
            Proof::Mends { cure, cured, waiting } => {
                waiting.extend_from_slice(changes);
                let bus = self.start.device.spec().spi().filter(|_| cure.undo.needs_frames());
                let cut = bus.map_or(waiting.len(), |bus| last_cut(&bus, waiting));
                **cured = undone(cured.fork(), &cure.undo, &waiting[..cut])?;
                waiting.drain(..cut);
            }
            Proof::Rests { wire, levels } => {
                let moved =
                    changes.iter().fold(0, |moved, it| moved | it.levels.differences(*levels));
                if moved & *wire != 0 {
                    return None;
                }
            }
            Proof::Garbage => {}
        }
        Some(self)
    }

    /// The cause, if the lead still holds for the run that has ended in `end`.
    pub(super) fn conclude(self, end: &Decoding) -> Option<Cause> {
        let Self { mut finding, start, .. } = self;
        let seen = Sense::between(&start, end);
        let cured = match self.proof {
            Proof::Mends { cure, cured, waiting } => {
                let mut cured = undone(*cured, &cure.undo, &waiting)?;
                cured.advance(end.now);
                let sense = Sense::between(&start, &cured);
                finding.message = cure.message(&sense, &seen);
                Some(cure.is_proved(&sense, &seen, self.is_running).then_some(cured)?)
            }
            Proof::Rests { .. } if !seen.is_sound() => None,
            Proof::Garbage if seen.is_senseless() => None,
            Proof::Rests { .. } | Proof::Garbage => return None,
        };
        if self.is_halfway {
            finding.message.insert_str(0, "from here on, ");
        }
        Some(Cause { finding, explains: explained(&start, end, cured.as_ref()), cured })
    }
}

/// The decoder after `traffic` with `cure`, and the sense that it made, unless that is past mending.
pub(super) fn try_out(traffic: &Traffic, cure: &Cure) -> Option<(Decoding, Sense)> {
    let mut cured = undone(cure.prepare(&traffic.start), &cure.undo, traffic.changes)?;
    cured.advance(traffic.end.now);
    let sense = Sense::between(&traffic.start, &cured);
    Some((cured, sense))
}

/// `decoding` after `changes` with `undo` applied, unless they are past mending.
fn undone(decoding: Decoding, undo: &Undo, changes: &[Change]) -> Option<Decoding> {
    let is_sampled = decoding.checker.sample_period() > Time::ZERO;
    if !undo.needs_frames() {
        return play(decoding, changes, |batch| undo.apply(batch, is_sampled));
    }
    let mut changes = changes.to_vec();
    undo.apply(&mut changes, is_sampled);
    play(decoding, &changes, |_| ())
}

/// The rules that follow from a mistake between `start` and `end`. With no `cured` decoder to compare with, that
/// is taken to be all but those of timing.
fn explained(start: &Decoding, end: &Decoding, cured: Option<&Decoding>) -> Vec<&'static str> {
    let rules = end.device.spec().rule_set;
    let (before, after) = (end.concluded(), cured.map(Decoding::concluded));
    let is_explained = |&rule: &&'static str| match &after {
        Some(after) => after.count_of(rule) * 4 < before.count_of(rule),
        None => !rules.is_timing(rule) && start.checker.count_of(rule) == 0,
    };
    let darkness = [Shared::NeverLit, Shared::Blank].map(|it| rules.shared(it).name);
    before.findings().iter().map(|it| it.rule).filter(is_explained).chain(darkness).collect()
}
