//! A variable that a clocked block writes, and that a block which waits gives an `=` too.
//!
//! Verilator 5.006 updates the logic behind it only when the clocked block has run. So each such `=` also starts a
//! block that seems to write the variable, and never does.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use crate::backend::verilator::role::{TopRole, users_own};
use crate::hdl::verilog::{Edits, ItemKind, Module, ModuleItem, Tokens};

/// A 0 that Verilator cannot see through.
const NEVER: &str = r#"$c1("0")"#;

pub(super) fn refresh(edits: &mut Edits, modules: &[Module], role: &TopRole) {
    let tokens = edits.tokens;
    let clocked_anywhere: HashSet<_> =
        modules.iter().flat_map(|it| clocked_names(tokens, it)).collect();
    for module in users_own(tokens, modules).filter(|module| role.keeps_delays_of(module)) {
        let clocked_here = clocked_names(tokens, module);
        for item in items_that_wait(tokens, module) {
            let is_at_risk = |path: &Range<usize>| {
                let (first, last) = (tokens.text(path.start), tokens.last_name(path.clone()));
                let declarations = module.declared(first, path.start);
                let is_foreign = declarations.is_empty() && tokens.text(last) != first;
                let clocked = if is_foreign { &clocked_anywhere } else { &clocked_here };
                let is_text = declarations.iter().any(|it| it.find(tokens, &["string"]).is_some());
                clocked.contains(tokens.text(last)) && !item.has_local(tokens, first) && !is_text
            };
            let (event, mut writes) =
                (format!("pinframe_written_{}", item.span.start), BTreeSet::new());
            for assignment in item.assignments.iter().filter(|it| it.is_blocking) {
                let starts_a_loop =
                    item.for_loops.iter().any(|it| it.start + 2 == assignment.target.start);
                let mut paths = assignment.paths(tokens);
                paths.retain(|path| !starts_a_loop && is_at_risk(path));
                if !paths.is_empty() {
                    edits.wrap(assignment.span(), "begin ", &format!("-> {event}; end"));
                }
                for path in paths {
                    let target = module.with_indices(tokens, path, |_| NEVER.to_owned());
                    writes.insert(format!("{target} = {NEVER}; "));
                }
            }
            if !writes.is_empty() {
                let writes = String::from_iter(writes);
                edits.add_items(
                    item,
                    &format!(
                        "event {event}; /*verilator lint_save*/ /*verilator lint_off ENUMVALUE*/ \
                     always @({event}) if ({NEVER}) begin {writes}end /*verilator lint_restore*/"
                    ),
                );
            }
        }
    }
}

/// The last names of what `module` writes when clocked blocks run. The repairs' own variables have no logic behind them.
fn clocked_names<'a>(tokens: &Tokens<'a>, module: &Module) -> HashSet<&'a str> {
    let mut names = HashSet::new();
    for item in module.items.iter().filter(|item| item.kind == ItemKind::Always) {
        let assignments =
            module.with_tasks(tokens, item).into_iter().flat_map(|part| &part.assignments);
        let clocked = assignments.filter(|it| !it.is_blocking || !item.waits());
        let paths = clocked.flat_map(|it| it.paths(tokens));
        names.extend(paths.map(|path| tokens.text(tokens.last_name(path))));
    }
    names.retain(|name| !name.starts_with("pinframe_value"));
    names
}

/// With the tasks that they call, or that another module may.
fn items_that_wait<'m>(tokens: &Tokens, module: &'m Module) -> Vec<&'m ModuleItem> {
    let mut found = Vec::new();
    for item in module.items.iter().filter(|item| item.kind != ItemKind::Simple) {
        let parts = module.with_tasks(tokens, item);
        if parts.iter().any(|part| part.waits()) || module.is_for_others(tokens, item) {
            found.extend(parts);
        }
    }
    found.sort_by_key(|item| item.span.start);
    found.dedup_by_key(|item| item.span.start);
    found
}
