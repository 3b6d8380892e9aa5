//! The clocks, the reset and the idle levels that a run does not name.

use super::fact::Fact;
use super::{clocks, inputs};
use crate::Result;
use crate::project::Constraints;
use crate::run::pin_source::Simulation;
use crate::run::values::{ClockRate, ResetInput, Setting};
use crate::sim::Circuit;

/// How the inputs of a design are driven, beyond what its run says.
pub(in crate::run) struct Drive {
    pub(in crate::run) clocks: Vec<Fact<ClockRate>>,
    pub(in crate::run) reset: Option<Fact<ResetInput>>,
    pub(in crate::run) levels: Vec<Fact<Setting>>,
}

impl Drive {
    pub(in crate::run) fn find(
        circuit: &Circuit,
        constraints: &[Constraints],
        design: &Simulation,
        settings: &[Setting],
    ) -> Result<Self> {
        let (outline, mut found) = (circuit.outline(), Vec::new());
        if design.clocks.is_empty() && circuit.has_inputs() {
            found = clocks::find(&outline, constraints)?;
        }
        let (reset, levels) =
            inputs::find(circuit, &outline, &found, constraints, design, settings);
        Ok(Self { clocks: found, reset, levels })
    }

    pub(in crate::run) fn apply(&self, mut circuit: Circuit) -> Circuit {
        for clock in &self.clocks {
            circuit = circuit
                .extra_clock(&clock.value.port, clock.value.rate)
                .note(&clock.note("--clock"));
        }
        if let Some(reset @ Fact { value: ResetInput { port, is_active_high }, .. }) = &self.reset {
            circuit = circuit.reset_by(port, *is_active_high).note(&reset.note("--reset"));
        }
        for level in &self.levels {
            circuit = circuit
                .resting_at(&level.value.port, level.value.value.bytes())
                .note(&level.note("--set"));
        }
        circuit
    }
}
