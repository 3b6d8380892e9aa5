//! All that stands in the way of a run, so that one message can list it.

use super::{clocks, devices};
use crate::Error;
use crate::backend::built::BuildFailure;
use crate::backend::{ghdl, verilator};
use crate::hdl::verilog::Mention;
use crate::project::{Project, Sources};
use crate::run::catalog::Catalog;
use crate::run::pin_source::Simulation;
use crate::sim::Outline;

/// With a `catalog`, the run needs a display from it, and names none.
pub(super) fn of_build(
    BuildFailure { error: first, is_of_syntax }: BuildFailure,
    project: &Project,
    design: &Simulation,
    catalog: Option<&Catalog>,
) -> Error {
    if is_of_syntax {
        return first;
    }
    let Ok(chosen) = project.choose() else { return first };
    let (sources, is_chosen) = (&chosen.sources, chosen.obstacles.is_empty());
    let has_told_modules = is_chosen && matches!(first, Error::MissingModules { .. });
    let mut all = if is_chosen { vec![first] } else { chosen.obstacles };
    if sources.are_vhdl() {
        if !is_chosen
            && let Err(error) = ghdl::build(sources, project)
            && let Error::MissingModules { modules, .. } = &error
            && modules.iter().any(|it| !chosen.unmade.contains(it))
        {
            all.push(error);
        }
    } else {
        let verilator::Lacking { mut modules, memory_files } = lacking(sources);
        modules.retain(|it| !has_told_modules && !chosen.unmade.contains(&it.name));
        all.extend((!modules.is_empty()).then(|| project.missing_modules(modules)));
        add_memory_files(&mut all, memory_files);
    }
    all.extend(of_ports(design, project, &sources.top, catalog));
    Error::together(all)
}

/// `errors` are of a design that builds. Its memory files are only missed once it runs.
pub(crate) fn with_memory_files(
    errors: impl IntoIterator<Item = Error>,
    project: &Project,
) -> Error {
    let mut errors = Vec::from_iter(errors);
    if let Ok(sources) = project.sources()
        && !sources.are_vhdl()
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
    let display = catalog.map(|it| devices::find(&outline, &constraints, project, it).err());
    [display, clock].into_iter().flatten().flatten().collect()
}
