//! Small liberties with the grammar.

use crate::hdl::verilog::{
    DrivenBy, Driver, Edits, ItemKind, Module, Netlist, is_new_in_systemverilog,
};

/// Names each instance that has no name, as in `adder (a, b, sum);`.
pub(super) fn name_instances(edits: &mut Edits, modules: &[Module]) {
    for module in modules {
        // In a block it is the call of a task, and nowhere else can it be one.
        let is_outside_blocks = |at| {
            module.item_at(at).is_some_and(|it| it.kind == ItemKind::Simple && it.span.start == at)
        };
        for instance in
            module.instances.iter().filter(|it| it.name.is_none() && is_outside_blocks(it.module))
        {
            edits.insert_before(instance.open, &format!(" unnamed_{} ", edits.repaired.len()));
            edits.note(instance.module);
        }
    }
}

/// Removes the comma at the end of a list, as in `#(parameter N = 1,)` or `(.a(a), .b(b),)`.
pub(super) fn drop_last_commas(edits: &mut Edits, modules: &[Module]) {
    let tokens = edits.tokens;
    for open in modules.iter().flat_map(|it| it.span.clone()).filter(|&at| tokens.text(at) == "(") {
        // Among connections by position, a last comma leaves a port open.
        if tokens.before(open, 1) == "#" || tokens.text(open + 1) == "." {
            let close = tokens.inside(open).end;
            if tokens.before(close, 1) == "," {
                edits.replace(close - 1, "");
                edits.note(open - 1 - usize::from(tokens.before(open, 1) == "#"));
            }
        }
    }
}

/// Takes the initial value from a variable that an `assign` or an instance drives whole, and so overrides at once.
pub(super) fn drop_overridden_values(edits: &mut Edits, modules: &[Module]) {
    let tokens = edits.tokens;
    let netlist = Netlist::new(tokens, modules);
    for module in modules {
        let overrides = |it: &Driver| {
            !matches!(it.by, DrivenBy::Block(_))
                && it.path.len() == 1
                && it.item.scope == module.span
        };
        for found in module.all_declarations().filter(|it| !it.is_net(tokens)) {
            if let Some(value) = found.value()
                && netlist.drivers(module, tokens.text(found.name)).iter().any(overrides)
            {
                edits.remove(value.start - 1..value.end);
            }
        }
    }
}

/// Makes names of `bit`, `do` and the like in `file`, as they are in Verilog-2005.
pub(super) fn escape_new_keywords(edits: &mut Edits, file: &str) {
    let tokens = edits.tokens;
    for at in tokens
        .all()
        .filter(|&at| is_new_in_systemverilog(tokens.text(at)) && tokens.place(at).0 == file)
    {
        edits.replace(at, &format!("\\{} ", tokens.text(at)));
    }
}
