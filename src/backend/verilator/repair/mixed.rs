//! A variable that gets both `=` and `<=`.
//!
//! For `<=`, Verilator 5.006 copies the whole variable before the clocked blocks run, and copies it back after. That
//! undoes every `=` in between. For an element of an array it writes only what a `<=` has named, as the language
//! says. So such a variable moves into an array of one.

use std::collections::BTreeMap;

use super::refusal::refuse;
use super::stand_in::{Variable, type_of};
use crate::Result;
use crate::backend::verilator::role::users_own;
use crate::hdl::verilog::{DrivenBy, Driver, Edits, ItemKind, Module, ModuleItem, Netlist, Tokens};

/// Verilator's own error for it misses some such variables, and names others by what they are connected to.
pub(super) const ALLOWED: &str = "-Wno-BLKANDNBLK";

pub(super) fn separate(edits: &mut Edits, modules: &[Module], top: &str) -> Result<()> {
    let tokens = edits.tokens;
    let netlist = Netlist::new(tokens, modules);
    let used = Module::used_by(top, tokens, modules);
    for module in users_own(tokens, used) {
        refuse_what_cannot_move(tokens, module, modules)?;
        let mut variables = BTreeMap::<_, (Variable, Vec<&Driver>)>::new();
        for driver in
            netlist.driven_in(module).into_iter().flat_map(|name| netlist.drivers(module, name))
        {
            if let Some(variable) = Variable::at(tokens, module, driver.path.start) {
                variables.entry(variable.id).or_insert((variable, Vec::new())).1.push(driver);
            }
        }
        for (variable, drivers) in variables.values() {
            let is_clocked = |it: &&Driver| is_nonblocking(it) && !is_combinational(tokens, it);
            // A block that waits runs apart from the clocked ones.
            let is_in_between = |it: &&Driver| !is_clocked(it) && !it.item.waits();
            if drivers.iter().any(is_clocked) && drivers.iter().any(is_in_between) {
                move_into_array(edits, modules, variable, drivers)?;
            }
        }
    }
    Ok(())
}

/// A block's own variable cannot move, nor one that it reaches by a path.
fn refuse_what_cannot_move(tokens: &Tokens, module: &Module, modules: &[Module]) -> Result<()> {
    let targets = |item: &ModuleItem, are_blocking: bool| {
        let assignments = item.assignments.iter().filter(|it| it.is_blocking == are_blocking);
        Vec::from_iter(assignments.flat_map(|it| it.paths(tokens)))
    };
    for item in module.items.iter().filter(|it| it.kind == ItemKind::Always && !it.waits()) {
        for path in targets(item, true) {
            let rivals: Vec<_> = if item.has_local(tokens, tokens.text(path.start)) {
                targets(item, false)
            } else if tokens.find(path.clone(), ".").is_some()
                && Variable::at(tokens, module, path.start).is_none()
            {
                let is_array = !module.declared(tokens.text(path.start), path.start).is_empty()
                    && tokens.text(path.start + 1) == "[";
                let all = modules.iter().flat_map(|it| &it.items).filter(|_| !is_array);
                all.flat_map(|it| targets(it, false)).collect()
            } else {
                continue;
            };
            let name = tokens.last_name(path);
            let is_clocked =
                item.sensitivity().unwrap_or_default().any(|at| tokens.text(at).ends_with("edge"));
            if is_clocked
                && rivals
                    .into_iter()
                    .map(|it| tokens.last_name(it))
                    .any(|at| tokens.text(at) == tokens.text(name))
            {
                let cure = "gets both = and <=, and Verilator would lose the =; use one kind, or declare it in this module";
                return Err(refuse(&tokens.mention(name), cure));
            }
        }
    }
    Ok(())
}

fn is_nonblocking(driver: &Driver) -> bool {
    matches!(driver.by, DrivenBy::Block(assignment) if !assignment.is_blocking)
}

/// There, Verilator takes `<=` for `=`.
fn is_combinational(tokens: &Tokens, driver: &Driver) -> bool {
    let is_event = |at: usize| {
        tokens.text(at).ends_with("edge") || tokens.text(at).starts_with("pinframe_queue")
    };
    !driver.item.waits() && !driver.item.sensitivity().unwrap_or_default().any(is_event)
}

fn move_into_array(
    edits: &mut Edits,
    modules: &[Module],
    variable: &Variable,
    drivers: &[&Driver],
) -> Result<()> {
    let tokens = edits.tokens;
    let (name, array) = (tokens.text(variable.id), format!("pinframe_array_{}", variable.id));
    let start = variable
        .initial_value()
        .map(|value| format!("initial {array}[0] = {};", tokens.joined(value)));
    let kind = type_of(tokens, &variable.declarations);
    let (cell, index) = (format!("{array}[0]"), format!("{array}_index"));
    let items = format!(
        "{kind} {array} [0:0], {index}; {} always @* {name} = {cell};",
        start.unwrap_or_default()
    );
    edits.note(variable.id);
    variable.hand_over(edits, modules, &items)?;
    let uses = variable.uses_in_blocks(tokens);
    uses.iter()
        .copied()
        .chain(drivers.iter().map(|it| it.path.start))
        .for_each(|at| edits.replace(at, &cell));

    // Only a plain variable can count a `for`, so the array gets the count when that is over.
    for item in &variable.module.items {
        for span in item.for_loops.iter().filter(|span| uses.contains(&(span.start + 2))) {
            let is_in_loop = |at: &usize| span.contains(at);
            let first_value =
                span.start + 3..tokens.find(span.start + 2..span.end, ";").unwrap_or_default();
            let is_later = |at: usize| {
                item.assignments.iter().any(|it| !it.is_blocking && it.target.start == at)
            };
            let is_in_a_task = |&at: &usize| {
                variable.module.item_at(at).is_some_and(|it| it.kind == ItemKind::Task)
            };
            if item.calls.iter().any(is_in_loop)
                && uses.iter().filter(|at| !is_in_loop(at)).any(is_in_a_task)
            {
                let cure = "counts a loop, is used by a task, and gets a <= too; give the loop a variable of its own";
                return Err(refuse(&tokens.mention(span.start + 2), cure));
            }
            let counted = uses
                .iter()
                .filter(|&at| is_in_loop(at) && !first_value.contains(at) && !is_later(*at));
            counted.for_each(|&at| edits.replace(at, &index));
            edits.wrap(span.clone(), "begin ", &format!("{cell} = {index}; end"));
        }
    }
    Ok(())
}
