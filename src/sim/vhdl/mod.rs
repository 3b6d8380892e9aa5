//! Runs VHDL under GHDL's own simulator, as a [`Circuit`] like any other.
//!
//! A generated wrapper goes around the top. If the top has inputs, the wrapper makes its clocks, and
//! `driver.vhd` moves its inputs and reports its outputs in step with the bench. A testbench runs freely, and its
//! waveform is read as GHDL writes it. GHDL's synthesis is not used: version 2.0 mistranslates in silence.

mod copy;
mod design;
mod entity;
mod generics;
mod ghdl;
mod levels;
mod model;
mod net;
mod process;
mod waveform;
mod wrapper;
mod zeros;

use std::sync::Arc;

use super::circuit::{Build, Ending};
use super::named_port::NamedPort;
use super::project::Project;
use super::verilator::{Direction, Job};
use super::{BuildError, Circuit};
use design::Design;

/// Builds `job`, which is of `project`.
pub(super) fn circuit(job: &Job, project: &Project) -> Result<Circuit, BuildError> {
    let design = Arc::new(Design::analyse(job, project)?);
    let named = |(index, port): (usize, &net::Net)| NamedPort {
        name: port.port.member.clone(),
        index,
        port: port.port.clone(),
        pad: None,
    };
    let mut ports: Vec<_> = design.nets.iter().enumerate().map(named).collect();
    super::pads::attach(&mut ports);

    let build =
        Build::Vhdl { maker: Arc::new(design.clone()), is_testbench: design.is_testbench() };
    let mut circuit = Circuit::with_build(&design.entity.name, build, ports);
    for net in design.nets.iter().filter(|net| net.port.direction == Direction::Input) {
        if let Some(levels) = &net.default {
            circuit.defaults.push((net.port.member.clone(), levels::to_bytes(levels)));
        }
    }
    if design.is_testbench() {
        circuit.ending = if design.can_finish() { Ending::Finishes } else { Ending::RunsOut };
    }
    circuit.notes.clone_from(&design.notes);
    Ok(circuit)
}
