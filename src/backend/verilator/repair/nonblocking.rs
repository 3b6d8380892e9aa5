//! `<=` in an `initial` block, or in any other that waits.
//!
//! Verilator 5.006 takes the first for `=`. In the others, every version keeps one value for each statement, so that
//! a loop loses all but its last, and makes the assignments in the order of the text. So each `<=` there puts its
//! value in a queue, which a plain `always` block empties in the same instant.

use super::delays::scales_delays_right;
use super::refusal::refuse;
use super::stand_in::type_of;
use crate::Result;
use crate::backend::verilator::role::{TopRole, users_own};
use crate::backend::verilator::tools::Tools;
use crate::hdl::verilog::{Assignment, Delay, Edits, ItemKind, Module, ModuleItem, Tokens};

pub(super) fn defer(
    edits: &mut Edits,
    modules: &[Module],
    role: &TopRole,
    tools: &Tools,
) -> Result<()> {
    let tokens = edits.tokens;
    for module in users_own(tokens, modules) {
        let mut queues = Vec::<Queue>::new();
        for item in items_to_defer(edits, module, role.keeps_delays_of(module))? {
            for assignment in nonblocking(item) {
                // A Verilator that scales delays right makes a delayed `<=` in time by itself, and late from a queue.
                if !assignment.timing.is_empty() && scales_delays_right(tools)? {
                    continue;
                }
                let paths = assignment.paths(tokens);
                if let Some(local) =
                    paths.iter().find(|it| item.has_local(tokens, tokens.text(it.start)))
                {
                    let cure = "belongs to its block or task, and gets a <= that Verilator would make too early; \
                                declare it in the module, or assign it with =";
                    return Err(refuse(&tokens.mention(local.start), cure));
                }
                let for_arrays = paths.iter().any(|path| module.is_array(tokens, path.start));
                let fits = |queue: &Queue| {
                    queue.item.scope == item.scope && queue.for_arrays == for_arrays
                };
                let position = queues.iter().position(fits).unwrap_or_else(|| {
                    let name = format!("pinframe_queue_{}", assignment.target.start);
                    queues.push(Queue {
                        name,
                        item,
                        for_arrays,
                        variables: String::new(),
                        cases: String::new(),
                    });
                    queues.len() - 1
                });
                queues[position].take(edits, module, assignment);
            }
        }
        for queue in queues {
            edits.add_items(queue.item, &queue.source());
        }
    }
    Ok(())
}

fn nonblocking(item: &ModuleItem) -> impl Iterator<Item = &Assignment> {
    item.assignments.iter().filter(|assignment| !assignment.is_blocking)
}

/// The blocks and tasks whose `<=` Verilator could get wrong.
fn items_to_defer<'m>(
    edits: &mut Edits,
    module: &'m Module,
    has_time: bool,
) -> Result<Vec<&'m ModuleItem>> {
    let tokens = edits.tokens;
    let (mut chosen, mut clocked) = (Vec::new(), Vec::new());
    for item in module.items.iter().filter(|item| item.kind != ItemKind::Simple) {
        let (start, mut parts) = (item.span.start, module.with_tasks(tokens, item));
        let waits = has_time && parts.iter().any(|part| part.waits());
        parts.retain(|part| nonblocking(part).next().is_some());
        // Between two waits, such a block runs from top to bottom once.
        let runs_in_order = |first: usize, loops: usize| {
            let first = (first..).find(|&at| tokens.text(at) != "begin").unwrap_or(first);
            matches!(tokens.text(first), "#" | "@")
                && parts.iter().all(|part| part.span == item.span)
                && nonblocking(item).all(|assignment| assignment.loops == loops)
        };
        let is_at_risk = match tokens.text(start) {
            _ if parts.is_empty() => false,
            "initial" if tokens.text(start + 1) == "forever" && runs_in_order(start + 2, 1) => {
                edits.replace_all(start..start + 2, "always");
                false
            }
            "initial" => {
                waits
                    || has_time && nonblocking(item).any(|it| !it.timing.is_empty())
                    || looks_back(tokens, &parts)
            }
            "task" => has_time && module.is_for_others(tokens, item),
            _ if item.kind != ItemKind::Always => false,
            _ if waits => !runs_in_order(start + 1, 0),
            _ => {
                clocked.extend(parts.iter().map(|part| part.span.start));
                false
            }
        };
        chosen.extend(parts.into_iter().filter(|_| is_at_risk));
    }
    chosen.sort_by_key(|item| item.span.start);
    chosen.dedup_by_key(|item| item.span.start);
    match chosen
        .iter()
        .find(|item| clocked.contains(&item.span.start))
        .and_then(|it| nonblocking(it).next())
    {
        None => Ok(chosen),
        Some(shared) => Err(refuse(
            &tokens.mention(shared.target.start),
            "gets a <= in a task that both a clocked block and one that waits call; give each its own task",
        )),
    }
}

/// Whether the `parts` name something that they give a `<=`, other than there. If not, `=` would do the same.
fn looks_back(tokens: &Tokens, parts: &[&ModuleItem]) -> bool {
    let assignments = parts.iter().flat_map(|part| nonblocking(part));
    let targets: Vec<_> = assignments.flat_map(|it| it.paths(tokens)).map(|it| it.start).collect();
    let names: std::collections::HashSet<_> = targets.iter().map(|&at| tokens.text(at)).collect();
    let mut all = parts.iter().flat_map(|part| part.span.clone());
    all.any(|at| names.contains(tokens.text(at)) && !targets.contains(&at))
}

/// The assignments of one scope that have yet to be made. Each is its statement's number, then its indices and its
/// delay; its value waits in a queue of its own type.
struct Queue<'m> {
    name: String,
    /// It is declared after this.
    item: &'m ModuleItem,
    /// Verilator takes no `<=` to an array in a loop, so these are made with `=`, once the others have been.
    for_arrays: bool,
    variables: String,
    cases: String,
}

impl Queue<'_> {
    fn take(&mut self, edits: &mut Edits, module: &Module, assignment: &Assignment) {
        let (tokens, queue, number) = (edits.tokens, &self.name, assignment.target.start);
        let value = format!("pinframe_value_{number}");
        let mut put = format!("{value}_s.push_back({value}); {queue}.push_back({number}); ");
        let mut get = format!("{value} = {value}_s.pop_front(); ");

        let target = module.with_indices(tokens, assignment.target.clone(), |index| {
            let kept = format!("pinframe_index_{}", index.start);
            self.variables += &format!("integer {kept}; ");
            put += &format!("{queue}.push_back($unsigned({})); ", tokens.joined(index));
            get += &format!("{kept} = {queue}.pop_front(); ");
            kept
        });

        let mut timing = tokens.joined(assignment.timing.clone());
        if timing.starts_with('#') && !self.for_arrays {
            let length = tokens.joined(Delay::at(tokens, assignment.timing.start).length);
            self.variables += &format!("real {value}_delay; ");
            put += &format!(
                "{value}_delay = {length}; {queue}.push_back($realtobits({value}_delay)); "
            );
            get += &format!("{value}_delay = $bitstoreal({queue}.pop_front()); ");
            timing = format!("#({value}_delay)");
        }

        let declarations = module.declared(tokens.text(number), number);
        let kind = if assignment.target.len() == 1 && !declarations.is_empty() {
            type_of(tokens, &declarations)
        } else {
            format!("reg [$bits({target}) - 1:0]")
        };
        self.variables += &format!("{kind} {value}, {value}_s [$]; ");
        let operator = if self.for_arrays && timing.is_empty() { "=" } else { "<=" };
        self.cases += &format!("{number}: begin {get}{target} {operator} {timing} {value}; end ");
        edits.replace_all(number..assignment.value.start, &format!("begin {value} ="));
        edits.insert_after(assignment.value.end, &format!("{put}-> {queue}_filled; end"));
    }

    fn source(&self) -> String {
        let Self { name, variables, cases, .. } = self;
        let start = if self.for_arrays {
            format!(
                "bit {name}_due; always @({name}_filled) {name}_due <= !{name}_due; initial forever @({name}_due)"
            )
        } else {
            format!("always @({name}_filled)")
        };
        format!(
            "reg [63:0] {name} [$], {name}_next; event {name}_filled; {variables}{start} while ({name}.size() != 0) \
             begin {name}_next = {name}.pop_front(); case ({name}_next) {cases}endcase end"
        )
    }
}
