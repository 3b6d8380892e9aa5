//! From a design that Verilator accepts to a [`Built`]. A top is one of three kinds:
//!
//! - A plain one only moves when the bench clocks it. Its `#` delays are ignored.
//! - One with a model of a PLL or an oscillator inside has ports too. Only such models keep their delays.
//! - A testbench has no inputs or no outputs, and keeps all its delays. The display's pins are nets inside it.

use std::sync::Arc;

use super::delays;
use super::pads;
use super::testbench::Testbench;
use super::toolchain::{Direction, Job, Port, Verilated};
use super::tools::Tools;
use crate::backend::built::Built;
use crate::backend::built::{Build, Ending};
use crate::backend::named_port::NamedPort;
use crate::hdl::outline::{self, Module};
use crate::{Error, Result};

/// `design` is what Verilator made of `job`.
pub(crate) fn build(job: &Job, design: Verilated, tools: &Tools) -> Result<Built> {
    let undriven = design.undriven();
    let files_read = design.files_read(&job.class()).map_err(Error::Build)?;
    // Expanding macros takes another run of Verilator, which most designs can do without.
    let mut text = delays::raw_text(&files_read);
    let may_keep_time = job.timing
        || design.has_delays()
        || !has_inputs(&design.ports)
        || outline::modules(&text).iter().any(Module::keeps_time);
    if may_keep_time {
        text = delays::whole_text(job, &files_read, tools).map_err(Error::Build)?;
    }
    let modules = outline::modules(&text);
    let top = modules.iter().find(|module| module.name == job.top);

    let is_testbench = may_keep_time && is_testbench(&design.ports, top, &modules);
    let ending = if !is_testbench && !top.is_some_and(Module::keeps_time) {
        Ending::Never
    } else if modules.iter().any(Module::calls_finish) {
        Ending::Finishes
    } else {
        Ending::RunsOut
    };

    let mut built = if !may_keep_time {
        with_ports(job, design, top, tools)?
    } else if is_testbench {
        let timed = delays::timed_job(job, &text, |_| true, tools).map_err(Error::Build)?;
        let (testbench, nets) = Testbench::new(timed, text.clone(), tools).map_err(Error::Build)?;
        Built::new(&job.top, Build::Testbench(Arc::new(testbench)), nets)
    } else {
        let job = delays::timed_job(job, &text, |module| module.keeps_time(), tools)
            .map_err(Error::Build)?;
        let design = tools.verilator.verilate(&job, &tools.cache).map_err(Error::Build)?;
        with_ports(&job, design, top, tools)?
    };
    built.ending = ending;
    built.undriven = undriven;
    built.data_folders =
        job.folders.iter().map(|folder| folder.to_string_lossy().into_owned()).collect();
    Ok(built)
}

fn has_inputs(ports: &[Port]) -> bool {
    ports.iter().any(|port| port.direction != Direction::Output)
}

/// A top with only outputs is no testbench if its time comes from an oscillator further in.
fn is_testbench(ports: &[Port], top: Option<&Module>, modules: &[Module]) -> bool {
    let drives_with_delays = |top: &Module| {
        top.keeps_time() || !top.delays().is_empty() && !modules.iter().any(Module::keeps_time)
    };
    let only_takes_inputs = ports.iter().all(|port| port.direction == Direction::Input);
    ports.is_empty()
        || !has_inputs(ports) && top.is_some_and(drives_with_delays)
        || only_takes_inputs
            && top.is_some_and(|top| {
                top.keeps_time() || top.calls_finish() && !top.delays().is_empty()
            })
}

fn with_ports(
    job: &Job,
    mut design: Verilated,
    top: Option<&Module>,
    tools: &Tools,
) -> Result<Built> {
    if pads::are_needed(&design.ports) {
        design = with_pads(job, &design.ports, tools).map_err(Error::Build)?;
    }
    let mut ports = NamedPort::list(&design.ports);
    pads::attach(&mut ports);
    // Verilator's header has the higher index first, however the port was declared.
    for NamedPort { name, port, .. } in &mut ports {
        if top.is_some_and(|top| top.counts_upwards(name)) {
            (port.msb, port.lsb) = (port.lsb, port.msb);
        }
    }
    let built = Built::new(&job.top, Build::Loaded(tools.load(job, &design)?), ports);
    Ok(Built { has_delays: design.has_delays(), ..built })
}

fn with_pads(job: &Job, ports: &[Port], tools: &Tools) -> Result<Verilated, String> {
    let wrapper = tools.store("pads", &pads::wrapper(job, ports)?, "v")?;
    tools.verilator.verilate(&pads::wrapped(job, wrapper), &tools.cache)
}
