//! What a bench can be given.

use super::seed::PowerOn;
use super::{Circuit, Seed};
use crate::rules::Log;

/// A [`Circuit`], perhaps under a type that knows its ports.
pub trait Design: Sized {
    /// Puts a circuit under this type: the same module with other parameters, say, or its netlist.
    fn from_circuit(circuit: Circuit) -> Self;

    /// The circuit under this type.
    fn into_circuit(self) -> Circuit;

    /// Fixes the power-on state.
    #[must_use]
    fn seeded(self, seed: Seed) -> Self {
        Self::from_circuit(Circuit { power_on: PowerOn::Seeded(seed), ..self.into_circuit() })
    }

    /// Starts each bench from a new random state, so that a missing reset fails sooner or later.
    /// `PINFRAME_SEED` replays one.
    #[must_use]
    fn random_start(self) -> Self {
        Self::from_circuit(Circuit { power_on: PowerOn::Random, ..self.into_circuit() })
    }

    /// Makes the bench's device keep a log, for [`Bench::take_log`](super::Bench::take_log).
    #[must_use]
    fn logging(self, log: Log) -> Self {
        Self::from_circuit(Circuit { log, ..self.into_circuit() })
    }
}

impl Design for Circuit {
    fn from_circuit(circuit: Circuit) -> Self {
        circuit
    }

    fn into_circuit(self) -> Circuit {
        self
    }
}
