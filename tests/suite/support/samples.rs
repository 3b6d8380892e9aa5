//! What each display gives to the tests that all displays share.

use fastrand::Rng;
use pinframe::device::{self, Spec};
use pinframe::pins::Change;

use super::{RuleCase, Traffic};

pub struct Samples {
    /// As `--device` takes it.
    pub device: &'static str,
    /// A waveform for each of its rules.
    pub rule_cases: fn() -> Vec<RuleCase>,
    /// A capture of a whole start-up and a random picture, with no error or warning and every pin connected.
    /// Diagnosis is tested by making each mistake on it. `Wires::changes` gives what a script has done.
    pub legal_traffic: fn(&mut Rng) -> Vec<Change>,
    /// Sends one frame, write or step that the chip can take in, with any content.
    pub random_transfer: fn(&mut Traffic),
}

impl Samples {
    pub fn spec(&self) -> &'static Spec {
        device::by_name(self.device).unwrap().spec()
    }
}
