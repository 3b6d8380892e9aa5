//! Signals whose names Verilator copies into C++, where they mean something else: `EOF`, `errno`, `name`.

use std::collections::HashSet;
use std::fs;
use std::sync::OnceLock;

use crate::backend::verilator::toolchain::Verilated;
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{Edits, Module};
use crate::{Error, Result};

const SUFFIX: &str = "_pinframe_renamed";

/// What the classes that Verilator writes call their own members and types.
const TAKEN: &str = "name eval eval_step eval_end_step eventsPending nextTimeSlot trace hierName modelName \
    threads contextp rootp vlSymsp vlSelf vlSelfRef CData SData IData QData";

/// The signals of `design` that have such names.
pub(super) fn clashes(design: &Verilated, tools: &Tools) -> Result<Vec<String>> {
    let macros = macros(tools)?;
    let mut members = design.members();
    members.retain(|name| macros.contains(name) || TAKEN.split(' ').any(|taken| taken == name));
    Ok(members)
}

fn macros(tools: &Tools) -> Result<&'static HashSet<String>> {
    static MACROS: OnceLock<HashSet<String>> = OnceLock::new();
    if let Some(known) = MACROS.get() {
        return Ok(known);
    }
    let path = tools.compiler()?.macros().map_err(Error::Build)?;
    let definitions = fs::read(&path).map_err(Error::io("read", &path))?;
    // A macro that takes arguments has a bracket in this word, and so matches no signal. It harms none either.
    let name = |line: &str| line.split(' ').nth(1).map(str::to_owned);
    Ok(MACROS
        .get_or_init(|| String::from_utf8_lossy(&definitions).lines().filter_map(name).collect()))
}

/// Renames every use of the `names`, so that ports and their connections still match.
pub(super) fn rename(edits: &mut Edits, modules: &[Module], names: &[String]) {
    let tokens = edits.tokens;
    let mut kept: HashSet<_> =
        modules.iter().flat_map(|it| &it.instances).map(|it| it.module).collect();
    kept.extend(modules.iter().map(|module| module.span.start + 1));
    for index in tokens.all().filter(|index| !kept.contains(index)) {
        let name = tokens.text(index);
        // An enum has a method called `name`, and only a port's connection has a comma or bracket before its dot.
        let is_method = name == "name"
            && tokens.before(index, 1) == "."
            && ![",", "("].contains(&tokens.before(index, 2));
        if !is_method && names.iter().any(|clash| clash == name.trim_start_matches('\\')) {
            edits.replace(index, &format!("{name}{SUFFIX}"));
            edits.note(index);
        }
    }
}

/// The user's name for a signal, or for a path to one.
pub(crate) fn original(name: &str) -> String {
    name.replace(SUFFIX, "")
}
