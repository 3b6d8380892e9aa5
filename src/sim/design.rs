//! What a bench can be given.

use std::path::Path;

use super::seed::PowerOn;
use super::{Circuit, Seed, TraceRequest, TraceSpan};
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

    /// Has the bench write every signal during `span` to `file`, with the decoded commands and the findings, as
    /// `--trace` does. The name ends in `.fst` or `.vcd`. The file is written when the bench is finished or dropped,
    /// after a panic too.
    ///
    /// ```no_run
    /// use pinframe::device::LedAndKey;
    /// use pinframe::sim::{Bench, Design, Source};
    /// use pinframe::{Frequency, Time};
    ///
    /// let circuit = Source::new("top").file("top.v").compile()?.clock("clk", Frequency::mhz(12));
    /// let mut bench = Bench::new(circuit.tracing("top.fst", Time::ms(1)..), LedAndKey::new())?;
    /// bench.run_for(Time::ms(2))?;
    /// bench.finish()?;
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    #[must_use]
    fn tracing(self, file: impl AsRef<Path>, span: impl Into<TraceSpan>) -> Self {
        let request = TraceRequest::new(file.as_ref().to_owned(), span.into());
        Self::from_circuit(self.into_circuit().with_trace(Some(request)))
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
