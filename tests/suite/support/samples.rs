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
    /// A capture of a whole start-up and a picture in that ink, with no error or warning and every pin connected.
    /// Diagnosis is tested by making each mistake on it. `Wires::changes` gives what a script has done.
    pub legal_traffic: fn(&mut Ink) -> Vec<Change>,
    /// Sends one frame, write or step that the chip can take in, with any content.
    pub random_transfer: fn(&mut Traffic),
}

/// How much of a picture is lit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Density {
    Black,
    Sparse,
    Busy,
}

/// A source of random pictures.
pub struct Ink {
    pub random: Rng,
    density: Density,
}

impl Ink {
    pub fn new(density: Density, seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), density }
    }

    /// Eight dots, or a level.
    pub fn byte(&mut self) -> u8 {
        match self.density {
            Density::Black => 0,
            Density::Sparse if self.random.u8(..8) > 0 => 0,
            Density::Sparse | Density::Busy => self.random.u8(..),
        }
    }

    pub fn character(&mut self) -> u8 {
        if self.byte() == 0 { b' ' } else { self.random.alphanumeric() as u8 }
    }
}

impl Samples {
    pub fn spec(&self) -> &'static Spec {
        device::by_name(self.device).unwrap().spec()
    }
}
