//! Source text for a core that a project has only as a description: Vivado's `.xci`, or Quartus's `_bb.v`.

mod clocks;
mod coe;
mod megafunction;
mod memory;
mod settings;

use std::path::{Path, PathBuf};

use super::sources::{Core, Sources};
use super::text::read_source;
use crate::Result;
use clocks::ClockWizard;
use memory::BlockMemory;
use settings::CoreSettings;

/// The core that `xci` describes, with the files that it reads. `None` for a kind that has no model.
pub(super) fn from_xci(
    xci: &Path,
    module: &str,
    sources: &Sources,
    in_vhdl: bool,
) -> Result<Option<(Core, Vec<PathBuf>)>> {
    let settings = CoreSettings::read(xci)?;
    let mut read = vec![xci.to_owned()];
    let (text, words) = match settings.kind.as_str() {
        "clk_wiz" => {
            let wizard = ClockWizard::new(&settings)?;
            (if in_vhdl { wizard.vhdl(module) } else { wizard.verilog(module) }, None)
        }
        "blk_mem_gen" => {
            let coe = coe::file_of(&settings, sources)?;
            let memory = BlockMemory::new(&settings, coe.as_deref())?;
            read.extend(coe);
            if in_vhdl {
                (memory.vhdl(module), None)
            } else {
                (memory.verilog(module), Some(memory.all_words()))
            }
        }
        _ => return Ok(None),
    };
    Ok(Some((Core { path: xci.to_owned(), module: module.to_owned(), text, words }, read)))
}

/// The core that an empty module stands for, if its file says.
pub(super) fn from_stub(stub: &Path, module: &str) -> Option<Core> {
    let text = megafunction::verilog(&read_source(stub).ok()?)?;
    Some(Core { path: stub.to_owned(), module: module.to_owned(), text, words: None })
}
