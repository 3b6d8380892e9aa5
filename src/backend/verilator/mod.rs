//! Runs Verilog and SystemVerilog under Verilator.

mod assemble;
pub(crate) mod bridge;
mod cache;
mod compiled;
mod dump;
mod lacking;
#[cfg(feature = "rtl")]
pub(crate) mod linked;
mod lint;
mod loaded;
mod memory_places;
pub(crate) mod pads;
mod primitives;
mod repair;
mod role;
mod testbench;
pub(crate) mod toolchain;
mod tools;
mod two_drivers;

use crate::backend::built::{BuildFailure, Built};
use crate::project::{Project, Sources};
pub(crate) use lacking::Lacking;
pub(crate) use lint::{LintWarning, lint, preprocess};
pub(crate) use primitives::Models;

/// Builds the `sources`, which are of `project`.
pub(crate) fn build(sources: &Sources, project: &Project) -> Result<Built, BuildFailure> {
    let (limit, tools) = (cache::limit_in_bytes()?, tools::Tools::shared()?);
    let verilated = std::thread::scope(|scope| {
        scope.spawn(|| tools.compiler().is_ok());
        repair::verilate(sources, project, tools)
    });
    let built = verilated.and_then(|(copy, design)| Ok(assemble::build(copy, design, tools)?));
    cache::prune(&tools.cache, limit);
    built
}
