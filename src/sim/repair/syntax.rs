//! Small liberties with the grammar.

use std::collections::HashSet;

use crate::sim::verilog::{Edits, Module, Tokens};

/// Names each instance that has no name, as in `adder (a, b, sum);`.
pub(super) fn name_instances(edits: &mut Edits, modules: &[Module]) {
    let tokens = edits.tokens;
    for module in modules {
        let own_tasks = tasks_and_functions(tokens, module.span.clone());
        for instance in module.instances.iter().filter(|instance| instance.name.is_none()) {
            let called = tokens.text(instance.module);
            // No task can be called outside a block, so there even a missing module gets its instance named.
            let is_instance = module.items.contains(&instance.module)
                || modules.iter().any(|other| other.name == called) && !own_tasks.contains(called);
            if is_instance {
                edits.insert_before(instance.open, &format!(" unnamed_{} ", edits.repaired.len()));
                edits.note(instance.module);
            }
        }
    }
}

fn tasks_and_functions<'a>(tokens: &Tokens<'a>, span: std::ops::Range<usize>) -> HashSet<&'a str> {
    let starts = span.clone().filter(|&index| matches!(tokens.text(index), "task" | "function"));
    let header_end = |start: usize| {
        tokens.outermost(start..span.end).find(|&index| matches!(tokens.text(index), "(" | ";"))
    };
    starts.filter_map(header_end).map(|end| tokens.before(end, 1)).collect()
}

/// Removes the comma at the end of a list, as in `#(parameter N = 1,)` or `(.a(a), .b(b),)`.
pub(super) fn drop_last_commas(edits: &mut Edits, module: &Module) {
    let tokens = edits.tokens;
    for open in module.span.clone().filter(|&at| tokens.text(at) == "(") {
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

/// Puts `` `default_nettype wire `` before each source file, as for tools that read each by itself.
pub(super) fn end_net_type_with_its_file(text: &str) -> String {
    const RESET: &str = "`default_nettype wire // pinframe\n";
    if text.contains(RESET) {
        return text.to_owned();
    }
    let (mut changed, mut depth) = (String::new(), 0_usize);
    for line in text.split_inclusive('\n') {
        // A mark ends in 1 where a file is entered, and in 2 where it is left.
        match line.strip_prefix("`line ").and_then(|mark| mark.trim_end().chars().next_back()) {
            Some('1') => {
                changed += if depth == 0 { RESET } else { "" };
                depth += 1;
            }
            Some('2') => depth = depth.saturating_sub(1),
            _ => {}
        }
        changed += line;
    }
    changed
}

/// Has Verilator read `module` as Verilog-2005, in which `bit`, `do` and the like are names.
pub(super) fn use_old_keywords(edits: &mut Edits, module: &Module) {
    let last = module.span.end - 1;
    edits.insert_line_before(module.span.start, "`begin_keywords \"1364-2005\"");
    edits.replace(last, &format!("{} `end_keywords ", edits.tokens.text(last)));
}
