//! Takes what a simulation is not told from the project's own files and from its design. A flag always wins.

mod clocks;
mod devices;
mod inputs;

use std::fmt;

use super::catalog::Catalog;
use super::pin_source::{PinSource, Simulation};
use super::spec::Spec;
use super::values::{ClockRate, ResetInput, Setting};
use crate::sim::Circuit;
use crate::{Error, Result};

/// Something that was taken, as the flag that would say the same.
#[derive(Clone)]
pub(super) struct Fact<T> {
    pub(super) value: T,
    origin: String,
}

impl<T: fmt::Display> Fact<T> {
    fn note(&self, flag: &str) -> String {
        let value = self.value.to_string();
        let quote = if value.contains('[') { "'" } else { "" };
        format!("took {flag} {quote}{value}{quote} from {}", self.origin)
    }
}

/// How the inputs of a design are driven, beyond what its run says.
#[derive(Default)]
pub(super) struct Drive {
    pub(super) clocks: Vec<Fact<ClockRate>>,
    pub(super) reset: Option<Fact<ResetInput>>,
    pub(super) levels: Vec<Fact<Setting>>,
}

impl Drive {
    pub(super) fn find(
        circuit: &Circuit,
        design: &Simulation,
        settings: &[Setting],
    ) -> Result<Self> {
        let mut drive = Self::default();
        if design.clocks.is_empty() && circuit.has_inputs() {
            drive.clocks = clocks::find(circuit, &design.source().stated_clocks()?)?;
        }
        inputs::add(&mut drive, circuit, design, settings);
        Ok(drive)
    }

    pub(super) fn apply(&self, mut circuit: Circuit) -> Circuit {
        for clock in &self.clocks {
            circuit = circuit
                .extra_clock(&clock.value.port, clock.value.rate)
                .note(&clock.note("--clock"));
        }
        if let Some(reset @ Fact { value: ResetInput { port, is_active_high }, .. }) = &self.reset {
            circuit = if *is_active_high { circuit.reset(port) } else { circuit.reset_low(port) };
            circuit = circuit.note(&reset.note("--reset"));
        }
        for level in &self.levels {
            circuit = circuit
                .resting_at(&level.value.port, level.value.value.bytes())
                .note(&level.note("--set"));
        }
        circuit
    }
}

/// Gives a simulation that has nothing to check the displays on its ports, and returns a note on each.
///
/// The error lists all that stands in the way of the run.
pub(super) fn add_devices(
    spec: &mut Spec,
    catalog: &Catalog,
    is_live: bool,
) -> Result<Vec<String>> {
    let PinSource::Simulation(design) = &spec.pin_source else { return Ok(Vec::new()) };
    if !spec.devices.is_empty() || !spec.criteria.ports.is_empty() {
        return Ok(Vec::new());
    }
    let source = design.source();
    let circuit = source.compile()?;
    let drive = Drive::find(&circuit, design, &spec.stimulus.settings);
    match (devices::find(&circuit, &source, catalog), drive) {
        (Ok(found), Ok(_)) => {
            spec.devices = found.iter().map(|it| it.value.parse()).collect::<Result<_>>()?;
            Ok(found.iter().map(|it| it.note("--device")).collect())
        }
        // The live page shows the ports, with a display or without.
        (Err(_), Ok(_)) if is_live => Ok(Vec::new()),
        (Err(one), Err(other)) => {
            Err(Error::Input(format!("two things are missing:\n- {one}\n- {other}")))
        }
        (Err(only), _) | (_, Err(only)) => Err(only),
    }
}
