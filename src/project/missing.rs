//! The errors for modules that no file defines.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::contents::{Contents, is_vhdl};
use super::folder::has_ending;
use super::text;
use crate::error::names_or_none;
use crate::hdl::verilog::Mention;
use crate::{Error, Result};

pub(super) fn top(top: &str, files: &[Arc<Contents>]) -> Error {
    if let Some(damage) = files.iter().find_map(|file| file.damage.as_ref()) {
        return Error::Build(format!("{damage}\nno file defines {top}"));
    }
    let modules = names_or_none(BTreeSet::from_iter(files.iter().flat_map(|file| &file.modules)));
    Error::Build(format!(
        "no file defines {top}; choose the top among the modules in these files: {modules}"
    ))
}

/// Refuses a `top` that is drawn, and that none of the `sources` is the export of.
pub(super) fn refuse_drawing(top: &str, sources: &[PathBuf], others: &[PathBuf]) -> Result<()> {
    let is_top = |path: &&PathBuf| path.file_stem().is_some_and(|it| it.eq_ignore_ascii_case(top));
    match others.iter().filter(is_top).find(|it| has_ending(it, &["bdf"])) {
        Some(drawing) if !sources.iter().any(|it| is_top(&it)) => Err(Error::Input(format!(
            "the top is a schematic, {}; export it from Quartus as HDL, or choose a module below it with --top",
            drawing.display()
        ))),
        _ => Ok(()),
    }
}

/// The refusal of `core`, if it is a block design with a processor.
pub(super) fn processor_in(core: &Path) -> Option<Error> {
    let text = has_ending(core, &["bd"]).then(|| text::read(core).ok())??;
    let mut processors = ["microblaze", "processing_system7", "zynq_ultra_ps"].into_iter();
    let processor = processors.find(|it| text.contains(it))?;
    Some(Error::Input(format!(
        "{} is a block design with a {processor}, of which pinframe has no model; choose a module below it with --top",
        core.display()
    )))
}

/// `nearby` are the files that the user may have meant to name.
pub(super) fn modules(uses: Vec<Mention>, nearby: &[Arc<Contents>]) -> Error {
    let in_vhdl = uses.iter().any(|first| is_vhdl(Path::new(&first.file)));
    let (mut modules, mut places, mut hints) = (Vec::new(), Vec::new(), String::new());
    for Mention { name, file, line } in uses {
        if modules.contains(&name) {
            continue;
        }
        places.push(format!("{name} (used at {file}:{line})"));
        let is_same = |other: &String| other.eq_ignore_ascii_case(&name);
        if let Some(home) =
            nearby.iter().find(|it| it.modules.iter().chain(&it.provides).any(is_same))
        {
            let is_foreign = is_vhdl(&home.path) != in_vhdl;
            let but = if is_foreign { ", but pinframe cannot mix VHDL with Verilog" } else { "" };
            let spelled = home.modules.iter().find(|it| is_same(it)).unwrap_or(&name);
            hints += &format!("\n{spelled} is in {}{but}.", home.path.display());
        }
        modules.push(name);
    }
    let noun = if in_vhdl { "unit" } else { "module" };
    let (plural, its) = if modules.len() == 1 { ("", "its file") } else { ("s", "their files") };
    let of = if in_vhdl { "of in VHDL" } else { "of" };
    let reason = format!(
        "no file defines the {noun}{plural} {}: add {its} to the sources. For a vendor primitive or IP core that \
         pinframe has no model {of}, add a model of your own, or choose a top below it{hints}",
        places.join(", ")
    );
    Error::MissingModules { modules, reason }
}
