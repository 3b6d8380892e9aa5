//! How much sense a decoder makes of some traffic, and when one reading is clearly better than another.

use crate::device::Decoding;
use crate::rules::{Checker, Finding, Severity};

/// Findings about things that work, about the input, or about the run as a whole.
const NO_FAULTS: [&str; 6] =
    [".unwritten-ram", ".polarity", ".unverified", ".two-drivers", ".no-traffic", ".never-lit"];

/// Whether `finding` speaks against the traffic.
pub(super) fn is_fault(finding: &Finding) -> bool {
    finding.severity > Severity::Note && !NO_FAULTS.iter().any(|it| finding.rule.ends_with(it))
}

/// What a decoder made of a stretch of traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sense {
    /// The commands that it logged, good or bad.
    pub(super) commands: u64,
    pub(super) bytes: u64,
    /// Cases of broken rules that are not about time: unknown opcodes, cut bytes and the like.
    pub(super) nonsense: u64,
    /// Those of them that are errors.
    pub(super) errors: u64,
    /// Cases of broken timing limits.
    pub(super) mistimed: u64,
    /// Those of them that concern a serial bus's data line.
    pub(super) data_mistimed: u64,
    /// Cases of notes about the traffic: legal, but seldom meant.
    pub(super) oddities: u64,
    pub(super) saw_set_up: bool,
    pub(super) was_switched_on: bool,
    /// It gave light, if only for a moment.
    pub(super) has_flashed: bool,
    /// A person would have seen something.
    pub(super) is_lit: bool,
}

impl Sense {
    /// The counts that `checker` has gained since `start`. The flags are left false.
    pub(super) fn counted(start: &Decoding, checker: &Checker) -> Self {
        // A decoder may hold commands back until the input ends.
        let commands = checker.commands().saturating_sub(start.checker.commands());
        let bytes = checker.bytes().saturating_sub(start.checker.bytes());
        let mut sense = Self { commands, bytes, ..Self::default() };
        let spec = start.device.spec();
        let (rules, data) = (spec.rule_set, spec.serial.map(|serial| serial.data.name()));
        for finding in checker.findings() {
            let cases = finding.count.saturating_sub(start.checker.count_of(finding.rule));
            if !is_fault(finding) {
                sense.oddities += if finding.severity == Severity::Note { cases } else { 0 };
            } else if rules.is_timing(finding.rule) {
                sense.mistimed += cases;
                if data.is_some() && finding.pin == data {
                    sense.data_mistimed += cases;
                }
            } else {
                sense.nonsense += cases;
                sense.errors += if finding.severity == Severity::Error { cases } else { 0 };
            }
        }
        sense
    }

    /// Of the traffic from `start` to `end`, if the input ended there.
    pub(super) fn between(start: &Decoding, end: &Decoding) -> Self {
        Self {
            was_switched_on: end.device.was_switched_on(),
            saw_set_up: end.device.saw_set_up(),
            has_flashed: end.has_flashed(),
            is_lit: end.was_seen(),
            ..Self::counted(start, &end.concluded())
        }
    }

    pub(super) fn faults(&self) -> u64 {
        self.nonsense + self.mistimed
    }

    /// Whether the display lights, and the protocol has no error. Real drivers earn a warning or two.
    pub(super) fn is_mended(&self) -> bool {
        self.is_lit && self.errors == 0 && self.nonsense * 8 <= self.commands
    }

    /// Whether no more traffic could mend it.
    pub(super) fn is_hopeless(&self) -> bool {
        self.errors > 0 || self.nonsense > 6 + self.commands / 4
    }

    /// Whether all is well with it but the timing.
    pub(super) fn is_sound(&self) -> bool {
        self.is_lit && self.nonsense == 0
    }

    /// Whether nothing arrived, or a good part of what did was nonsense.
    pub(super) fn is_senseless(&self) -> bool {
        self.nonsense * 4 >= self.commands
    }

    /// Whether it has lost nothing that `seen` had, which is the traffic as it was.
    pub(super) fn reads_as_well_as(&self, seen: &Self) -> bool {
        self.commands >= 3 && self.commands + 1 >= seen.commands && self.nonsense <= seen.nonsense
    }

    /// Whether its commands are better than those of `seen` by more than chance. One gain is enough.
    pub(super) fn reads_better_than(&self, seen: &Self) -> bool {
        let ends_nonsense = seen.nonsense >= 3 + 4 * self.nonsense;
        let finds_traffic = self.commands >= 4 + 2 * seen.commands;
        let mends_commands = self.faults() == 0
            && (seen.nonsense >= 2 && self.commands >= seen.commands
                || seen.nonsense == 1 && self.commands >= seen.commands + 4);
        self.commands >= 4 && (ends_nonsense || finds_traffic || mends_commands)
    }

    /// Whether it lights what `seen` left dark, and keeps what was good there.
    pub(super) fn lights_up(&self, seen: &Self) -> bool {
        // Faultless traffic that has lit the display, and put it out again, meant to.
        let is_wanted = !seen.is_lit && (!seen.has_flashed || seen.nonsense > 0);
        let keeps_the_good = self.commands >= seen.commands && self.nonsense <= seen.nonsense;
        is_wanted && self.commands >= 3 && (seen.is_senseless() || keeps_the_good)
    }
}
