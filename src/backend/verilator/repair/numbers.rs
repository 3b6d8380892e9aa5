//! Numbers that Verilator would cut short.

use super::refusal::stop_unless;
use crate::backend::verilator::toolchain::whole_decimal;
use crate::hdl::verilog::{Edits, Kind, Module};
use crate::project::Sources;

/// Gives each decimal beyond 32 bits the size that it needs, and has a `--param` that does not fit stop the run.
pub(super) fn keep_whole(edits: &mut Edits, modules: &[Module], sources: &Sources) {
    let tokens = edits.tokens;
    for at in tokens.all().filter(|&at| tokens.is(at, Kind::Number)) {
        let follows_a_base = tokens.before(at, 1).contains('\'') && tokens.is(at - 1, Kind::Number);
        if let Some(sized) = whole_decimal(tokens.text(at)).filter(|_| !follows_a_base) {
            let is_bare_delay = tokens.before(at, 1) == "#";
            edits.replace(at, &if is_bare_delay { format!("({sized})") } else { sized });
        }
    }

    let Some(top) = modules.iter().find(|module| module.name == sources.top) else { return };
    for (name, value) in &sources.parameters {
        let is_decimal = value.replace('_', "").parse::<u128>().is_ok();
        if let Some(found) =
            top.parameters.iter().find(|it| is_decimal && tokens.text(it.name) == name)
        {
            let number = whole_decimal(value).unwrap_or_else(|| value.clone());
            let cure =
                format!("{name} is too narrow for {value}; widen it, or give a smaller value");
            let fits = format!("{name} == {number} && {name} >= 0");
            let check = stop_unless(&fits, &tokens.mention(found.name), &cure);
            edits.insert_before(top.body.end, &check);
        }
    }
}
