//! From a design that Verilator accepts to a [`Built`].

use std::sync::Arc;

use super::loaded::Loaded;
use super::pads::Pads;
use super::repair::{Repaired, original_name};
use super::testbench::Testbench;
use super::toolchain::{Verilated, undriven_in};
use super::tools::Tools;
use super::two_drivers;
use crate::backend::built::{Build, Built};
use crate::backend::named_port::NamedPort;
use crate::hdl::verilog::{Module, Tokens, with_spaces};
use crate::{Error, Result};

/// `design` is what Verilator made of `copy`.
pub(super) fn build(copy: Repaired, design: Verilated, tools: &Tools) -> Result<Built> {
    // Verilator takes each net that it lists for one that is driven from outside.
    let mut undriven = if copy.role.is_testbench {
        undriven_in(&tools.verilator.elaborate(&copy.job).map_err(Error::Build)?)
    } else {
        design.undriven()
    };
    for signal in &mut undriven {
        (signal.path, signal.place) = (original_name(&signal.path), with_spaces(&signal.place));
    }
    let faults = two_drivers::find(&copy, tools)?.iter().map(|it| original_name(it)).collect();
    let mut built = if copy.role.is_testbench {
        let (testbench, nets) = Testbench::new(copy.job.clone(), copy.text.clone(), &design);
        Built::new(&copy.job.top, Build::Testbench(Arc::new(testbench)), nets)
    } else {
        with_ports(&copy, design, tools)?
    };
    for NamedPort { name, port, .. } in &mut built.ports {
        let default = copy.default_of(name, port.width());
        *name = original_name(name);
        built.defaults.extend(default.map(|bytes| (name.clone(), bytes)));
    }
    let Repaired { role, notes, data_folders, uses, .. } = copy;
    Ok(Built { ending: role.ending, undriven, uses, notes, faults, data_folders, ..built })
}

fn with_ports(copy: &Repaired, mut design: Verilated, tools: &Tools) -> Result<Built> {
    let (job, tokens) = (&copy.job, Tokens::new(&copy.text));
    let modules = Module::find_all(&tokens);
    let top = modules.iter().find(|module| module.name == job.top);
    if let Some(pads) = top.and_then(|top| Pads::for_top(&tokens, &modules, top, &design.ports)) {
        design = pads.verilate(job, tools)?;
    }
    let mut ports = NamedPort::list(&design.ports);
    super::pads::attach(&mut ports);
    // Verilator's header has the higher index first, however the port was declared.
    for NamedPort { name, port, .. } in &mut ports {
        if top.is_some_and(|top| top.counts_upwards(&tokens, name)) {
            (port.msb, port.lsb) = (port.lsb, port.msb);
        }
    }
    let built = Built::new(&job.top, Build::Ready(Arc::new(Loaded::new(&design, tools)?)), ports);
    Ok(Built { has_delays: design.has_delays(), ..built })
}
