//! Takes what a simulation is not told from the project's own files and from its design. A flag always wins.

mod clocks;
mod devices;
mod fit;
mod inputs;
pub(super) mod obstacles;
mod sockets;
mod top;

use std::fmt;

use super::catalog::Catalog;
use super::lineup::Member;
use super::pin_source::{PinSource, Simulation};
use super::spec::Spec;
use super::values::{ClockRate, ResetInput, Setting};
use crate::Result;
use crate::project::Constraints;
use crate::sim::{Circuit, Part};
use fit::Fit;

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
        constraints: &[Constraints],
        design: &Simulation,
        settings: &[Setting],
    ) -> Result<Self> {
        let mut drive = Self::default();
        if design.clocks.is_empty() && circuit.has_inputs() {
            drive.clocks = clocks::find(&circuit.outline(), constraints)?;
        }
        inputs::add(&mut drive, circuit, constraints, design, settings);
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

/// A run that names its clocks can do without a file that cannot be read.
pub(super) fn constraints(design: &Simulation) -> Result<Vec<Constraints>> {
    let read = design.source().gather()?.constraints();
    if design.clocks.is_empty() { read } else { Ok(read.unwrap_or_default()) }
}

/// Gives each of the `parts` the pins that the names of the ports would not, or would get wrong.
pub(super) fn add_pins(
    mut circuit: Circuit,
    constraints: &[Constraints],
    members: &[Member],
    parts: Vec<Part>,
) -> (Circuit, Vec<Part>) {
    let (outline, mut wired) = (circuit.outline(), Vec::new());
    if constraints.is_empty() && outline.uses.inner_names.is_empty() || circuit.is_testbench() {
        return (circuit, parts);
    }
    for (member, mut part) in members.iter().zip(parts) {
        let fit = member
            .is_display()
            .then(|| Fit::of(member.device.spec(), &outline, constraints, &member.pins));
        if let Some(Fact { value: pairs, origin }) = fit.flatten().and_then(|it| it.pins) {
            let flags =
                Vec::from_iter(pairs.iter().map(|(pin, bits)| format!("--pin '{pin}={bits}'")));
            circuit = circuit.note(&format!("took {} from {origin}", flags.join(" ")));
            part = pairs.iter().fold(part, |part, (pin, bits)| part.pin(pin, bits));
        }
        wired.push(part);
    }
    (circuit.with_headers(sockets::headers(constraints, &outline)), wired)
}

/// Gives a simulation its top if that takes a choice and, if it has nothing to check, the displays on its ports.
/// Returns a note on each.
///
/// The error lists all that stands in the way of the run.
pub(super) fn complete(spec: &mut Spec, catalog: &Catalog, is_live: bool) -> Result<Vec<String>> {
    let PinSource::Simulation(design) = &mut spec.pin_source else { return Ok(Vec::new()) };
    let mut notes = Vec::new();
    if design.top.is_none()
        && let Some(top) = design.source().gather().ok().and_then(|it| top::find(&it, catalog))
    {
        notes.push(top.note("--top"));
        design.top = Some(top.value);
    }
    if !spec.devices.is_empty() || !spec.criteria.ports.is_empty() {
        return Ok(notes);
    }
    // The live page shows the ports, with a display or without.
    let circuit = obstacles::compile(design, (!is_live).then_some(catalog))?;
    let constraints = constraints(design)?;
    let drive = Drive::find(&circuit, &constraints, design, &spec.stimulus.settings);
    let found = devices::find(&circuit.outline(), &constraints, design, catalog);
    match (if is_live { found.or(Ok(Vec::new())) } else { found }, drive) {
        (Ok(found), Ok(_)) => {
            spec.devices = found.iter().map(|it| it.value.parse()).collect::<Result<_>>()?;
            notes.extend(found.iter().map(|it| it.note("--device")));
            Ok(notes)
        }
        (found, drive) => Err(obstacles::with_memory_files(
            found.err().into_iter().chain(drive.err()).collect(),
            design,
        )),
    }
}
