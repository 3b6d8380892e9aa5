//! Runs VHDL under GHDL's own simulator, as a [`Built`] like any other.
//!
//! A generated wrapper goes around the top. If the top has inputs, the wrapper makes its clocks, and
//! `driver.vhd` moves its inputs and reports its outputs in step with the bench. A testbench runs freely, and its
//! waveform is read as GHDL writes it. GHDL's synthesis is not used: version 2.0 mistranslates in silence.

mod copy;
mod design;
mod generics;
mod ghw;
mod levels;
mod library;
mod model;
mod net;
mod process;
mod waveform;
mod wrapper;

use std::sync::Arc;

use crate::Result;
use crate::backend::built::{Build, Built, Ending};
use crate::backend::named_port::NamedPort;

use crate::project::{Project, Sources};
use design::VhdlDesign;

/// Builds `job`, which is of `project`.
pub(crate) fn build(job: &Sources, project: &Project) -> Result<Built> {
    let design = Arc::new(VhdlDesign::analyse(job, project)?);
    let named = |(index, net): (usize, &net::VhdlNet)| NamedPort {
        name: net.port.member.clone(),
        ..NamedPort::new(index, &net.port)
    };
    let mut ports: Vec<_> = design.nets.iter().enumerate().map(named).collect();
    crate::backend::verilator::pads::attach(&mut ports);

    let build =
        Build::Vhdl { startable: Arc::new(design.clone()), is_testbench: design.is_testbench() };
    let mut built = Built::new(&design.entity.name, build, ports);
    for net in design.nets.iter().filter(|net| net.is_input()) {
        if let Some(levels) = &net.default {
            built.defaults.push((net.port.member.clone(), levels::to_bytes(levels)));
        }
    }
    if design.is_testbench() {
        built.ending = if design.can_finish() { Ending::Finishes } else { Ending::RunsOut };
    }
    built.uses = design.port_uses();
    built.notes.clone_from(&design.notes);
    Ok(built)
}
