//! How much sense a decoder makes of some traffic, and when one reading is clearly better than another.

use crate::device::Decoding;
use crate::rules::{Checker, Finding, Severity};

const UNWRITTEN_RAM: &str = ".unwritten-ram";
/// Warnings about things that work, or about the input.
const HARMLESS: [&str; 3] = [UNWRITTEN_RAM, ".polarity", ".unverified"];

/// Whether `finding` speaks against the traffic.
pub(super) fn is_fault(finding: &Finding) -> bool {
    finding.severity > Severity::Note && !HARMLESS.iter().any(|it| finding.rule.ends_with(it))
}

/// Whether `finding` says that the display shows memory that was never written.
pub(super) fn is_unwritten_ram(finding: &Finding) -> bool {
    finding.rule.ends_with(UNWRITTEN_RAM)
}

/// What a decoder made of a stretch of traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sense {
    /// The commands that it logged, good or bad.
    pub(super) commands: u64,
    /// Cases of broken rules that are not about time: unknown opcodes, cut bytes and the like.
    pub(super) nonsense: u64,
    /// Cases of broken timing limits.
    pub(super) mistimed: u64,
    /// Those of them that concern a serial bus's data line.
    pub(super) data_mistimed: u64,
    /// The display has been switched on.
    pub(super) is_lit: bool,
    pub(super) shows_unwritten_ram: bool,
}

impl Sense {
    /// The counts that `checker` has gained since `start`. The flags are left false.
    pub(super) fn counted(start: &Decoding, checker: &Checker) -> Self {
        let mut sense =
            Self { commands: checker.commands() - start.checker.commands(), ..Self::default() };
        let spec = start.device.spec();
        let (rules, data) = (spec.rule_set, spec.serial.map(|serial| serial.data.name()));
        for finding in checker.findings().iter().filter(|finding| is_fault(finding)) {
            let cases = finding.count - start.checker.count_of(finding.rule);
            if rules.is_timing(finding.rule) {
                sense.mistimed += cases;
                if data.is_some() && finding.pin == data {
                    sense.data_mistimed += cases;
                }
            } else if !finding.rule.ends_with(".no-traffic") {
                sense.nonsense += cases;
            }
        }
        sense
    }

    /// Of the traffic from `start` to `end`, if the input ended there.
    pub(super) fn between(start: &Decoding, end: &Decoding) -> Self {
        let checker = end.concluded();
        Self {
            is_lit: end.device.was_switched_on(),
            shows_unwritten_ram: checker.findings().iter().any(is_unwritten_ram),
            ..Self::counted(start, &checker)
        }
    }

    pub(super) fn faults(&self) -> u64 {
        self.nonsense + self.mistimed
    }

    /// Whether it is too good to be chance. Real drivers break a rule or two, so some nonsense is allowed.
    pub(super) fn is_convincing(&self) -> bool {
        if self.is_lit {
            self.commands >= 3 && self.nonsense * 8 <= self.commands
        } else {
            self.commands >= 8 && self.nonsense == 0
        }
    }

    /// Whether nothing arrived, or a good part of what did was nonsense.
    pub(super) fn is_senseless(&self) -> bool {
        self.nonsense * 4 >= self.commands
    }

    /// Whether no more traffic could make it convincing.
    pub(super) fn is_hopeless(&self) -> bool {
        self.nonsense > 6 + self.commands / 4
    }

    /// Whether the commands are clearly better than in `seen`, which is the traffic as it was. One gain is enough.
    pub(super) fn reads_better_than(&self, seen: &Self) -> bool {
        let keeps_what_was_good = seen.is_senseless()
            || seen.commands < 3
            || self.commands >= seen.commands && self.nonsense <= seen.nonsense;
        let lights_it = self.is_lit && !seen.is_lit && keeps_what_was_good;
        let ends_nonsense = seen.nonsense >= 3 + 4 * self.nonsense
            && seen.nonsense * 8 > seen.commands
            && self.commands >= 4;
        let finds_traffic = seen.commands == 0 && self.commands >= 8;
        let is_flawless = self.faults() == 0 && self.commands >= 4;
        let mends_commands = seen.nonsense >= 2 && self.commands >= seen.commands
            || seen.nonsense == 1 && self.commands >= seen.commands + 4;
        let mends_framing = seen.faults() >= 4 && self.commands >= 4 + 2 * seen.commands;
        let mends_all = is_flawless && (mends_commands || mends_framing);
        let stays_lit = self.is_lit || !seen.is_lit;
        self.is_convincing()
            && stays_lit
            && (lights_it || ends_nonsense || mends_all || finds_traffic)
    }

    /// Whether it has all that `seen` had, and also the pixels that were missing there.
    pub(super) fn finds_the_pixels_of(&self, seen: &Self) -> bool {
        seen.shows_unwritten_ram
            && !self.shows_unwritten_ram
            && self.is_lit
            && self.commands > seen.commands
            && self.reads_as_well_as(seen)
    }

    /// Whether all is well with it but the timing.
    pub(super) fn is_sound(&self) -> bool {
        self.is_convincing() && self.is_lit && self.nonsense == 0 && !self.shows_unwritten_ram
    }

    /// Whether it is convincing, and has lost nothing that `seen` had.
    pub(super) fn reads_as_well_as(&self, seen: &Self) -> bool {
        self.is_convincing() && self.commands + 1 >= seen.commands && self.nonsense <= seen.nonsense
    }
}
