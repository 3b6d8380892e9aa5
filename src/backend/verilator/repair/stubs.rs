//! Empty modules, which projects keep for lint or as the outline of a core. Their outputs would read 0.

use super::refusal::refuse;
use crate::Result;
use crate::backend::verilator::primitives::Models;
use crate::hdl::verilog::{DrivenBy, Edits, Module, Netlist};

/// Takes out each that pinframe has a model of, and refuses any other whose outputs are used.
pub(super) fn remove(edits: &mut Edits, modules: &[Module], top: &str) -> Result<()> {
    let tokens = edits.tokens;
    let used = Module::used_by(top, tokens, modules);
    let stubs: Vec<_> = used.iter().skip(1).filter(|module| module.is_empty(tokens)).collect();
    if stubs.is_empty() {
        return Ok(());
    }
    let mut real = Module::find_all(tokens);
    real.retain(|module| !stubs.iter().any(|stub| stub.name == module.name));
    let modelled = Models::for_design(tokens, &real, &Module::used_by(top, tokens, &real)).names;
    let netlist = Netlist::new(tokens, modules);
    for stub in stubs {
        if modelled.iter().any(|name| name == stub.name) {
            modules
                .iter()
                .filter(|it| it.name == stub.name)
                .for_each(|it| edits.remove(it.span.clone()));
            edits.note(stub.span.start + 1);
            continue;
        }
        let matters = |user: &&Module| {
            netlist.driven_in(user).into_iter().any(|net| {
                let is_of_stub = |by: &DrivenBy| matches!(by, DrivenBy::Port(inner, port) if inner.name == stub.name && inner.direction(tokens, port) == Some("output"));
                netlist.drivers(user, net).iter().all(|it| is_of_stub(&it.by))
                    && (user.direction(tokens, net).is_some() || netlist.reads_back(user, net))
            })
        };
        if used.iter().any(matters) {
            let cure = "is empty, so the outputs that the design takes from it would never move; add the file that has \
                        its body, or write a model of it";
            return Err(refuse(&tokens.mention(stub.span.start + 1), cure));
        }
    }
    Ok(())
}
