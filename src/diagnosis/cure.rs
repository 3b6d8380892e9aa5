//! A mistake that can be undone, and what undoing it must gain before it is believed.

use super::sense::Sense;
use super::undo::Undo;
use crate::device::{Decoding, Suspect};
use crate::rules::Rule;

#[derive(Clone)]
pub(super) struct Cure {
    pub(super) rule: &'static Rule,
    pub(super) pin: Option<&'static str>,
    /// The mistake, in a few words.
    pub(super) mistake: String,
    /// What the user should do.
    pub(super) advice: String,
    pub(super) undo: Undo,
    pub(super) gain: Gain,
}

/// What a cure must gain, besides mending the run. The more it could do by chance, the more that is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gain {
    /// Light, or any fault at all: the traffic itself, or the decoder, has already hinted at the mistake.
    AnyFault,
    /// Clearly better commands, or light.
    SenseOrLight,
    /// As that, with the bad bytes back as commands or their parameters: inverting the data loses none.
    Commands,
    /// As that, or the data's hold time: in SPI mode 2 all bits may arrive.
    HoldTime,
    /// As that, with hardly a limit broken: on a parallel bus any word is legal, so timing is evidence.
    InTime,
    /// As that, or an end to broken limits: for a strobe that rests active.
    InTimeOrFlawless,
    /// As that, but with no fault left, and light alone is not enough: other data on a bus shows other things.
    OnBus,
    /// None is enough, as something else would look the same. It is tried only as a rival to others.
    NoneIsEnough,
    /// A frame of video where there was none.
    Video,
}

impl Cure {
    pub(super) fn of(suspect: Suspect) -> Self {
        Self {
            rule: suspect.rule,
            pin: None,
            mistake: suspect.message.clone(),
            advice: String::new(),
            undo: Undo::InDecoder(suspect),
            gain: Gain::AnyFault,
        }
    }

    /// A copy of `start` that is ready for the cured traffic.
    pub(super) fn prepare(&self, start: &Decoding) -> Decoding {
        let mut cured = start.clone();
        if let Undo::InDecoder(suspect) = &self.undo {
            cured.device.undo(suspect);
        }
        cured
    }

    /// Whether what was made of the cured traffic, and of the real one, proves the mistake.
    pub(super) fn is_proved(&self, cured: &Sense, seen: &Sense, is_running: bool) -> bool {
        // A piece from the middle of a run may well be dark, so there light alone proves nothing.
        let lights = cured.lights_up(seen) && (!is_running || cured.commands > seen.commands + 1);
        let is_better = cured.reads_better_than(seen);
        let is_in_time = cured.mistimed * 8 <= cured.commands
            && (cured.mistimed <= seen.mistimed || seen.commands == 0);
        let has_gained = match self.gain {
            Gain::AnyFault => {
                cured.commands >= 3 && (!seen.is_lit || cured.nonsense < seen.nonsense)
            }
            // A chip that is kept from hearing the traffic finds no fault in it.
            Gain::SenseOrLight => (is_better || lights) && cured.bytes * 2 >= seen.bytes,
            Gain::Commands => (is_better || lights) && cured.commands * 3 >= seen.nonsense,
            Gain::HoldTime => {
                let holds_data = seen.data_mistimed >= 4 + 4 * cured.data_mistimed;
                is_better || lights || holds_data && cured.reads_as_well_as(seen)
            }
            Gain::InTime => is_in_time && (is_better || lights),
            Gain::InTimeOrFlawless => {
                let is_flawless = cured.faults() == 0 && cured.reads_as_well_as(seen);
                is_in_time && (is_better || lights) || is_flawless && seen.mistimed >= 4
            }
            Gain::OnBus => {
                cured.faults() == 0
                    && (is_better || lights && seen.faults() > 0 && cured.commands >= 8)
            }
            Gain::NoneIsEnough => false,
            Gain::Video => cured.commands > 0 && (seen.commands == 0 || seen.errors > 0),
        };
        // The words of a parallel bus, and a decoder's own guess, say little about a piece from the middle.
        let needs_set_up = matches!(self.undo, Undo::InDecoder(_))
            || matches!(self.gain, Gain::InTime | Gain::InTimeOrFlawless | Gain::OnBus)
                && seen.commands > 0;
        cured.is_mended() && has_gained && (cured.saw_set_up || !needs_set_up)
    }

    /// The mistake, the evidence and the advice.
    pub(super) fn message(&self, cured: &Sense, seen: &Sense) -> String {
        if self.advice.is_empty() {
            return self.mistake.clone();
        }
        let mut gains = vec![format!("the chip gets {} commands", cured.commands)];
        if cured.faults() < seen.faults() {
            gains.push(format!("the faults go from {} to {}", seen.faults(), cured.faults()));
        }
        if !seen.is_lit {
            gains.push("the display lights".to_owned());
        }
        format!("{}. With that undone, {}. {}", self.mistake, gains.join(", and "), self.advice)
    }
}
