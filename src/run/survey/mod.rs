//! Takes what a simulation is not told from the project's own files and from its design. A flag always wins.

mod clocks;
mod devices;
mod drive;
mod fact;
mod fit;
mod inputs;
mod obstacles;
mod sockets;
mod top;

use std::sync::OnceLock;

use super::catalog::Catalog;
use super::lineup::Member;
use super::pin_source::{PinSource, Simulation};
use super::spec::Spec;
use crate::project::{Constraints, Project};
use crate::sim::{Circuit, Part};
use crate::{Result, wiring};
pub(super) use drive::Drive;
use fact::Fact;
use fit::Fit;
pub(super) use obstacles::with_memory_files;

/// The user's design as it was read. A run and its replays share it, so that it is read and built once.
pub(super) struct Survey {
    pub(super) project: Project,
    built: OnceLock<(Circuit, Vec<Constraints>)>,
}

impl Survey {
    pub(super) fn new(design: &Simulation) -> Result<Self> {
        Ok(Self { project: design.source().gather()?, built: OnceLock::new() })
    }

    /// With a `catalog`, the run needs a display from it, and names none.
    pub(super) fn build(
        &self,
        design: &Simulation,
        catalog: Option<&Catalog>,
    ) -> Result<&(Circuit, Vec<Constraints>)> {
        if let Some(built) = self.built.get() {
            return Ok(built);
        }
        let circuit = Circuit::compile(&self.project)
            .map_err(|failure| obstacles::of_build(failure, &self.project, design, catalog))?;
        let constraints = match self.project.constraints() {
            // A run that names its clocks can do without a file that cannot be read.
            Err(_) if !design.clocks.is_empty() => Vec::new(),
            read => read?,
        };
        Ok(self.built.get_or_init(|| (circuit, constraints)))
    }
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
            circuit = circuit.note(&format!("took {} from {origin}", wiring::flags(&pairs)));
            part = pairs.iter().fold(part, |part, (pin, bits)| part.pin(pin, bits));
        }
        wired.push(part);
    }
    (circuit.with_headers(sockets::headers(constraints, &outline)), wired)
}

/// Gives a simulation its top if that takes a choice and, if it has nothing to check, the displays on its ports.
/// Returns what was read for that, and a note on each.
///
/// The error lists all that stands in the way of the run.
pub(super) fn complete(
    spec: &mut Spec,
    catalog: &Catalog,
    is_live: bool,
) -> Result<(Option<Survey>, Vec<String>)> {
    let PinSource::Simulation(design) = &mut spec.pin_source else { return Ok(Default::default()) };
    let (mut survey, mut notes) = (Survey::new(design), Vec::new());
    if let Ok(Survey { project: earlier, .. }) = &survey
        && let Some(top) = top::find(earlier, catalog)
    {
        notes.push(top.note("--top"));
        design.top = Some(top.value);
        // The top may choose among several project files.
        survey = Survey::new(design).map(|it| Survey { project: it.project.after(earlier), ..it });
    }
    if !spec.devices.is_empty() || !spec.criteria.ports.is_empty() {
        // The build will say what is wrong, which the live page outlasts.
        return Ok((survey.ok(), notes));
    }

    let survey = survey?;
    // The live page shows the ports, with a display or without.
    let (circuit, constraints) = survey.build(design, (!is_live).then_some(catalog))?;
    let drive = Drive::find(circuit, constraints, design, &spec.stimulus.settings);
    let found = devices::find(&circuit.outline(), constraints, &survey.project, catalog);
    match (if is_live { found.or(Ok(Vec::new())) } else { found }, drive) {
        (Ok(found), Ok(_)) => {
            spec.devices = found.iter().map(|it| it.value.parse()).collect::<Result<_>>()?;
            notes.extend(found.iter().map(|it| it.note("--device")));
            Ok((Some(survey), notes))
        }
        (found, drive) => {
            Err(with_memory_files(found.err().into_iter().chain(drive.err()), &survey.project))
        }
    }
}
