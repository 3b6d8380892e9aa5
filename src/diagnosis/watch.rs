//! Keeps what diagnosis needs of a run, in bounded memory.

use std::mem;

use super::bytes::last_cut;
use super::cause::Cause;
use super::edge_order::EdgeOrder;
use super::lead::Lead;
use super::recording::{LOOK_BACK, Recording, apply_pulls};
use super::search::search;
use super::sense::is_fault;
use crate::device::{Decoding, Device, Setup, Spec};
use crate::pins::{Change, Time};
use crate::rules::{Finding, Severity, Shared};

/// The run is looked at once in so many changes. While all is well, the last two stretches are kept.
const STRETCH: usize = 2 * LOOK_BACK;
/// For a longer copy the C library takes an instruction that is slow on AMD's processors, at some alignments.
const SHORT_COPY: usize = 64;

/// The most changes of one recording: two whole OLED frames, in 12 MB. A parallel bus says as much in
/// far fewer, and has many more wires to try.
fn longest(spec: &Spec) -> usize {
    if spec.is_parallel() { 1 << 15 } else { 1 << 19 }
}

#[derive(Clone)]
pub(crate) struct Diagnosis {
    setup: Setup,
    older: Option<Recording>,
    newer: Recording,
    /// From a recording that became too long. `newer` then has the changes that it has yet to follow.
    lead: Option<Lead>,
    /// How many rules had been broken at the last search.
    rules_searched: usize,
    /// Until the display has lit, the start of the run is needed.
    keeps_the_start: bool,
    /// No cause was found for an error, so none can mend the whole run.
    has_given_up: bool,
    /// Of a sampled capture of an SPI bus.
    edge_order: Option<EdgeOrder>,
}

impl Diagnosis {
    pub(crate) fn new(start: Decoding, setup: &Setup) -> Self {
        let period = setup.sample_period;
        let spi = start.device.spec().spi().filter(|_| period > Time::ZERO);
        Self {
            setup: setup.clone(),
            older: None,
            newer: Recording { start, changes: Vec::new(), opens_the_run: true },
            lead: None,
            rules_searched: 0,
            keeps_the_start: true,
            has_given_up: false,
            edge_order: spi.map(|bus| EdgeOrder::new(bus, period)),
        }
    }

    /// Gives `changes` to `decoding`, and keeps those that may be needed.
    pub(crate) fn feed<V: Device + ?Sized>(
        &mut self,
        decoding: &mut Decoding<V>,
        mut changes: &[Change],
    ) {
        if let Some(edge_order) = &mut self.edge_order {
            edge_order.feed(changes);
        }
        while !changes.is_empty() && !self.has_given_up {
            let room = STRETCH - self.newer.changes.len() % STRETCH;
            let (part, rest) = changes.split_at(room.min(changes.len()));
            decoding.feed(part);
            self.newer.changes.reserve(room);
            part.chunks(SHORT_COPY).for_each(|some| self.newer.changes.extend_from_slice(some));
            if part.len() == room {
                self.end_stretch(decoding);
            }
            changes = rest;
        }
        decoding.feed(changes);
    }

    /// Frees the changes. No cause is found in them any more.
    fn give_up(&mut self) {
        (self.older, self.newer.changes, self.lead) = (None, Vec::new(), None);
        self.has_given_up = true;
    }

    fn end_stretch<V: Device + ?Sized>(&mut self, decoding: &Decoding<V>) {
        let spec = decoding.device.spec();
        let faults = || decoding.checker.findings().iter().filter(|it| is_fault(it));
        self.keeps_the_start = self.keeps_the_start && !decoding.was_seen();
        let is_troubled = self.keeps_the_start || faults().count() > self.rules_searched;
        if self.lead.is_none() && is_troubled && self.newer.changes.len() < longest(spec) {
            return;
        }
        let mut next =
            Recording { start: decoding.fork(), changes: Vec::new(), opens_the_run: false };
        if self.lead.is_none() && !is_troubled {
            if let Some(oldest) = self.older.take() {
                next.changes = oldest.changes;
                next.changes.clear();
            }
            self.older = Some(mem::replace(&mut self.newer, next));
            return;
        }
        let mut recording = mem::replace(&mut self.newer, next);
        if let Some(mut older) = self.older.take() {
            older.changes.append(&mut recording.changes);
            recording = older;
        }
        apply_pulls(&mut recording.changes, spec, &self.setup);
        self.lead = match self.lead.take() {
            Some(lead) => lead.follow(&recording.changes),
            None => self.search_unfinished(recording),
        };
        (self.keeps_the_start, self.rules_searched) = (false, faults().count());
        let is_error =
            |it: &Finding| it.severity == Severity::Error && !spec.rule_set.is_timing(it.rule);
        if self.lead.is_none() && faults().any(is_error) {
            self.give_up();
        }
    }

    /// Searches a recording that may end in the middle of a frame.
    fn search_unfinished(&self, mut recording: Recording) -> Option<Lead> {
        let (bus, changes) = (recording.start.device.spec().spi(), &mut recording.changes);
        let rest = changes.split_off(bus.map_or(changes.len(), |bus| last_cut(&bus, changes)));
        let now = changes.last()?.at;
        search(&recording, now, &self.setup)?.follow(&rest)
    }

    /// The mistake behind `findings`, if there is strong evidence of one. The run has ended in `end`.
    ///
    /// A doubt about the order of the edges that cannot be the cause becomes one more finding.
    pub(crate) fn find_cause(&self, findings: &mut Vec<Finding>, end: &Decoding) -> Option<Cause> {
        let rules = end.device.spec().rule_set;
        let is_troubled = !end.was_seen() || findings.iter().any(is_fault);
        let lead = is_troubled.then(|| self.latest_lead(end)).flatten();
        if let Some(cause) = lead.and_then(|lead| lead.conclude(end)) {
            return Some(cause);
        }
        let doubt = self.edge_order.as_ref()?.doubt()?;
        let finding = |rule| Finding {
            pin: Some(doubt.pin),
            ..Finding::new(rules.shared(rule), doubt.at, doubt.message)
        };
        let nonsense = findings.iter().filter(|it| is_fault(it) && !rules.is_timing(it.rule));
        let is_garbled = nonsense.map(|it| it.count).sum::<u64>() * 4 > end.checker.commands();
        if doubt.is_strong && end.was_seen() && !is_garbled {
            return Some(Cause {
                finding: finding(Shared::SpiMode),
                explains: Vec::new(),
                cured: None,
            });
        }
        if !findings.iter().any(|it| it.rule == rules.shared(Shared::Unverified).name) {
            let errors = findings.partition_point(|it| it.severity == Severity::Error);
            findings.insert(errors, finding(Shared::Unverified));
        }
        None
    }

    fn latest_lead(&self, end: &Decoding) -> Option<Lead> {
        let mut recording = self.older.as_ref().unwrap_or(&self.newer).clone();
        if self.older.is_some() {
            recording.changes.extend_from_slice(&self.newer.changes);
        }
        apply_pulls(&mut recording.changes, end.device.spec(), &self.setup);
        match self.lead.clone() {
            Some(lead) => lead.follow(&recording.changes),
            None => search(&recording, end.now, &self.setup),
        }
    }
}
