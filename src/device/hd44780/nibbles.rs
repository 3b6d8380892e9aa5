//! Finds the pulse that puts a 4-bit bus out of step.
//!
//! A host sends pairs of pulses with the same RS and R/W, so a run of like pulses has an even length.
//! An odd run holds a pulse with no partner, and the pauses show which: they are shorter inside a pair.

use super::rules::NIBBLE_PHASE;
use super::strobe::Access;
use crate::Time;
use crate::device::Suspect;

/// A pulse that may have no partner.
#[derive(Clone, Copy)]
pub(super) struct LonePulse {
    /// Counted from the input's first, which is 1.
    number: u64,
    at: Time,
    access: Access,
    /// It is the first that the chip takes as half of a byte.
    opens_pairs: bool,
}

/// The pulses since RS or R/W last changed.
#[derive(Clone, Copy)]
struct LikePulses {
    is_odd: bool,
    last_at: Time,
    /// The pauses inside the chip's pairs less those between them, in picoseconds.
    excess: i128,
    /// The first half before which that was least, and what it was.
    likeliest: (LonePulse, i128),
    /// The input may have begun inside it.
    may_be_cut: bool,
}

#[derive(Clone, Default)]
pub(super) struct Pairing {
    pulses: u64,
    /// `None` while the host is not known to send pairs.
    run: Option<LikePulses>,
    /// How many instruction pulses of 3 in a row there have just been.
    threes: u32,
    /// The lone pulse of the last odd run, and whether the input may have cut that run.
    latest: Option<(LonePulse, bool)>,
    /// The first that no restart has mended.
    first: Option<LonePulse>,
    joins_late: bool,
}

impl Pairing {
    /// `joins_late` says that the input begins with the chip in 4-bit mode.
    pub(super) fn new(joins_late: bool) -> Self {
        Self { joins_late, ..Self::default() }
    }

    /// Takes every pulse. `in_pairs` says that the chip is in 4-bit mode as it comes.
    pub(super) fn take(&mut self, access: Access, nibble: u8, in_pairs: bool, at: Time) {
        self.pulses += 1;
        let is_three = access == Access::INSTRUCTION && nibble == 3;
        self.threes = if is_three { self.threes + 1 } else { 0 };
        let pulse = LonePulse { number: self.pulses, at, access, opens_pairs: self.run.is_none() };
        match &mut self.run {
            Some(run) if run.likeliest.0.access == access => run.add(pulse),
            None if !in_pairs => {}
            run => {
                let may_be_cut = std::mem::take(&mut self.joins_late);
                let likeliest = (pulse, 0);
                let new =
                    LikePulses { is_odd: true, last_at: at, excess: 0, likeliest, may_be_cut };
                let odd = run.replace(new).filter(|ended| ended.is_odd);
                self.latest =
                    odd.map(|ended| (ended.likeliest.0, ended.may_be_cut)).or(self.latest);
            }
        }
        if self.has_restarted() {
            (self.run, self.latest) = (None, None);
        } else if !is_three && let Some((lone, false)) = self.latest {
            self.first.get_or_insert(lone);
        }
    }

    /// Whether the last pulse may be one of the three that restart the chip from either phase.
    pub(super) fn may_be_restarting(&self) -> bool {
        self.threes > 0
    }

    pub(super) fn has_restarted(&self) -> bool {
        self.threes >= 3
    }

    /// Words the finding on a byte whose halves differ in RS or R/W.
    pub(super) fn describe(&self, first: Access, second: Access) -> String {
        let why = match self.latest {
            Some((_, true)) => "the capture may begin between two nibbles, where --running takes \
                                a high one to be next; begin it in a pause"
                .to_owned(),
            Some((lone, false)) => lone.describe(),
            None => "in 4-bit mode every transfer, a read too, takes two pulses of E".to_owned(),
        };
        format!(
            "a byte begins as {} and ends as {}, so the nibbles are out of step: {why}",
            first.name(),
            second.name()
        )
    }

    pub(super) fn suspect(&self) -> Option<Suspect> {
        // A lone last pulse is only a byte that the end of the input has cut.
        let is_out_of_step =
            |run: &LikePulses| run.is_odd && !run.may_be_cut && run.likeliest.0.at < run.last_at;
        let lone = self.first.or(self.run.filter(is_out_of_step).map(|run| run.likeliest.0))?;
        let message = format!("the nibbles are out of step: {}", lone.describe());
        Some(Suspect { rule: &NIBBLE_PHASE, at: lone.at, message })
    }
}

impl LikePulses {
    fn add(&mut self, pulse: LonePulse) {
        let pause = i128::from((pulse.at - self.last_at).as_ps());
        self.excess += if self.is_odd { pause } else { -pause };
        (self.is_odd, self.last_at) = (!self.is_odd, pulse.at);
        if self.is_odd && self.excess < self.likeliest.1 {
            self.likeliest = (pulse, self.excess);
        }
    }
}

impl LonePulse {
    fn describe(&self) -> String {
        let cure = if self.access.is_read {
            "In 4-bit mode a read takes two pulses too"
        } else if self.opens_pairs {
            "The start-up ends with exactly one single pulse of 2, and pairs begin after it"
        } else {
            "Look for a stray or a missing pulse; a host that restarts must first send the single \
             pulses 3, 3, 3 and 2"
        };
        format!("pulse {} of E, at {}, seems to have no partner. {cure}", self.number, self.at)
    }
}
