//! A bus that can float, with a plain driver on some bits, as in `inout [35:0] GPIO; assign GPIO[1] = stb;`.
//!
//! Verilator 5.006 takes such a driver for one of the whole bus, so that the other bits lose their pull-ups and
//! read 0. It gets a driver that could let go right, so each is made into one that never does. It also takes an
//! output that nothing drives for a 0.

use std::collections::BTreeSet;

use crate::hdl::verilog::{DrivenBy, Edits, Module, Netlist, Tokens};

/// A variable that is always 1. Verilator would fold a constant away.
const ALWAYS: &str = "pinframe_always";
/// It is signed, so that the value beside it keeps its own sign. It is never chosen, so its width does not matter.
const NEVER_DRIVEN: &str = "1'sbz";

pub(super) fn confine_drivers(edits: &mut Edits, modules: &[Module]) {
    let tokens = edits.tokens;
    let (netlist, mut done) = (Netlist::new(tokens, modules), BTreeSet::new());
    for module in modules {
        let repairs_before = edits.repaired.len();
        for name in netlist.driven_in(module) {
            let is_pulled = is_pulled(tokens, module, name);
            if !is_pulled && !netlist.can_float(module, name) {
                continue;
            }
            for driver in netlist.drivers(module, name) {
                let path = driver.path.clone();
                let is_part = path.len() > 1 && !module.is_array(tokens, path.start);
                match &driver.by {
                    DrivenBy::Port(inner, port)
                        if is_pulled && is_open_net(&netlist, tokens, inner, port) =>
                    {
                        if let Some(found) = inner.declared(port, inner.span.start).first()
                            && done.insert(found.name)
                        {
                            edits.insert_before(inner.body.end, &format!("assign {port} = 'z; "));
                        }
                    }
                    _ if !is_part || netlist.can_let_go(module, driver) => {}
                    DrivenBy::Block(_) => {}
                    DrivenBy::Assign(value) => {
                        if done.insert(value.start) {
                            let (before, after) =
                                (format!("{ALWAYS} ? ("), format!(") : {NEVER_DRIVEN}"));
                            edits.wrap(value.clone(), &before, &after);
                        }
                        edits.note(path.start);
                    }
                    DrivenBy::Port(..) | DrivenBy::Gate { .. } => {
                        let (wire, part) =
                            (format!("pinframe_part_{}", path.start), tokens.joined(path.clone()));
                        let declaration = format!("wire [$bits({part}) - 1:0] {wire}; ");
                        edits.insert_before(driver.item.span.start, &declaration);
                        edits.add_items(
                            driver.item,
                            &format!("assign {part} = {ALWAYS} ? {wire} : 'z;"),
                        );
                        edits.note(path.start);
                        edits.replace_all(path, &wire);
                    }
                }
            }
        }
        if edits.repaired.len() > repairs_before {
            edits.insert_after(module.body.start - 1, &format!("reg {ALWAYS} = 1;"));
        }
    }
}

/// An `inout` gets the board's pull-up, or perhaps one further out.
fn is_pulled(tokens: &Tokens, module: &Module, name: &str) -> bool {
    let pulls = module
        .items
        .iter()
        .filter(|it| matches!(tokens.text(it.span.start), "pullup" | "pulldown"));
    module
        .declared(name, module.span.start)
        .iter()
        .any(|it| it.find(tokens, &["inout", "tri0", "tri1"]).is_some())
        || pulls.flat_map(|item| item.span.clone()).any(|at| tokens.text(at) == name)
}

fn is_open_net<'a>(
    netlist: &Netlist<'_, 'a>,
    tokens: &Tokens<'a>,
    module: &Module<'a>,
    port: &str,
) -> bool {
    module.direction(tokens, port) == Some("output")
        && module
            .declared(port, module.span.start)
            .iter()
            .all(|it| it.variable_type(tokens).is_none())
        && netlist.is_undriven(module, port)
}
