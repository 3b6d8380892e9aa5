//! What a bench can be given, and what more it can do with designs that say how.

use super::{Bench, Circuit, Output, Seed};
use crate::device::Device;
use crate::rules::Log;
use crate::{Result, Time};

/// A [`Circuit`], perhaps under a type that knows its ports.
pub trait Design: Sized {
    /// Puts a circuit under this type: the same module with other parameters, say, or its netlist.
    fn from_circuit(circuit: Circuit) -> Self;

    /// The circuit under this type.
    fn into_circuit(self) -> Circuit;

    /// Fixes the power-on state.
    #[must_use]
    fn seeded(self, seed: Seed) -> Self {
        Self::from_circuit(Circuit { seed: Some(seed), ..self.into_circuit() })
    }

    /// Makes the bench's device keep a log, for [`Bench::take_log`].
    #[must_use]
    fn logging(self, log: Log) -> Self {
        Self::from_circuit(Circuit { log, ..self.into_circuit() })
    }
}

/// A design that sends frame after frame, so that [`Bench::run_frames`] can wait for them.
pub trait Refreshes: Design {
    /// An output that pulses once a frame, when the last one is wholly on the display.
    const STROBE: Output<Self, bool>;
    /// How long one strobe may take, power-on included.
    const DEADLINE: Time;
}

/// A design that [`Bench::load`] can give a picture or a text.
pub trait Loads<Content: ?Sized>: Design {
    /// Puts `content` in through the design's ports. After this and one more frame, the display shows it.
    ///
    /// # Errors
    /// If the content does not suit the display, or the design fails while it takes it.
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, content: &Content) -> Result<()>;
}
