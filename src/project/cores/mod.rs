//! Verilog for a core of Vivado's that a project has only as its `.xci`.

mod clocks;
mod memory;
mod settings;

use std::path::{Path, PathBuf};

use super::sources::{Core, Sources};
use crate::Result;
use settings::CoreSettings;

/// The core that `xci` describes, with the other files that it reads. `None` for a kind that has no model.
pub(super) fn build(
    xci: &Path,
    module: &str,
    sources: &Sources,
) -> Result<Option<(Core, Vec<PathBuf>)>> {
    let settings = CoreSettings::read(xci)?;
    let mut core = Core {
        path: xci.to_owned(),
        module: module.to_owned(),
        verilog: String::new(),
        words: None,
    };
    let mut read = vec![xci.to_owned()];
    match settings.kind.as_str() {
        "clk_wiz" => core.verilog = clocks::verilog(module, &settings)?,
        "blk_mem_gen" => {
            let coe = memory::contents_file(&settings, sources)?;
            core.verilog = memory::verilog(module, &settings)?;
            core.words = Some(memory::words(&settings, coe.as_deref())?);
            read.extend(coe);
        }
        _ => return Ok(None),
    }
    Ok(Some((core, read)))
}
