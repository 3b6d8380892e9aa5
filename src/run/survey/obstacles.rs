//! All that stands in the way of a run, so that one message can list it.

use super::{clocks, devices};
use crate::backend::{ghdl, verilator};
use crate::hdl::verilog::Mention;
use crate::project::{Project, Sources, is_vhdl};
use crate::run::catalog::Catalog;
use crate::run::pin_source::Simulation;
use crate::sim::{Circuit, Outline};
use crate::{Error, Result};

/// With a `catalog`, the run needs a display from it, and names none.
pub(in crate::run) fn compile(design: &Simulation, catalog: Option<&Catalog>) -> Result<Circuit> {
    design.source().compile().map_err(|first| {
        let Ok(project) = design.source().gather() else { return first };
        let Ok(chosen) = project.choose() else { return first };
        let (sources, is_chosen) = (&chosen.sources, chosen.obstacles.is_empty());
        // A mistake in the text can hide modules and ports from any reading of it.
        if is_chosen && first.to_string().contains("syntax error") {
            return first;
        }
        let has_told_modules = is_chosen && matches!(first, Error::MissingModules { .. });
        let mut all = if is_chosen { vec![first] } else { chosen.obstacles };
        if sources.files.iter().any(|file| is_vhdl(file)) {
            let is_new = |error: &Error| {
                matches!(error, Error::MissingModules { modules, .. } if modules.iter().any(|it| !chosen.unmade.contains(it)))
            };
            all.extend((!is_chosen).then(|| ghdl::build(sources, &project).err()).flatten().filter(is_new));
        } else {
            let verilator::Lacking { mut modules, memory_files } = lacking(sources);
            modules.retain(|it| !has_told_modules && !chosen.unmade.contains(&it.name));
            all.extend((!modules.is_empty()).then(|| project.missing_modules(modules)));
            add_memory_files(&mut all, memory_files);
        }
        all.extend(of_ports(design, &project, &sources.top, catalog));
        Error::together(all)
    })
}

/// `errors` are of a design that builds. Its memory files are only missed once it runs.
pub(in crate::run) fn with_memory_files(mut errors: Vec<Error>, design: &Simulation) -> Error {
    if let Ok(sources) = design.source().gather().and_then(|project| project.sources())
        && !sources.files.iter().any(|file| is_vhdl(file))
    {
        add_memory_files(&mut errors, lacking(&sources).memory_files);
    }
    Error::together(errors)
}

fn lacking(sources: &Sources) -> verilator::Lacking {
    verilator::Lacking::in_design(sources).unwrap_or_default()
}

fn add_memory_files(errors: &mut Vec<Error>, files: Vec<Mention>) {
    for Mention { name, file, line } in files {
        let quoted = format!("\"{}\"", name.replace("\\\\", "\\"));
        if !errors.iter().any(|it| it.to_string().contains(&quoted)) {
            errors.push(Error::Input(format!(
                "{file}:{line} reads {quoted}; put that file in the folder"
            )));
        }
    }
}

/// What the ports of `top` leave open, by its text alone.
fn of_ports(
    design: &Simulation,
    project: &Project,
    top: &str,
    catalog: Option<&Catalog>,
) -> Vec<Error> {
    let outline = Outline::declared(top, &project.declared_ports(&[top.to_owned()]).remove(0));
    if outline.inputs.is_empty() {
        return Vec::new();
    }
    let constraints = match project.constraints() {
        Ok(constraints) => constraints,
        Err(error) => return vec![error],
    };
    let clock = design.clocks.is_empty().then(|| clocks::find(&outline, &constraints).err());
    let display = catalog.map(|it| devices::find(&outline, &constraints, design, it).err());
    [display, clock].into_iter().flatten().flatten().collect()
}
