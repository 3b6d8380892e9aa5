//! Small liberties with the grammar.

use std::collections::HashSet;

use crate::hdl::verilog::{Edits, Module, Tokens};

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
    let mut lines: Vec<_> = text.split_inclusive('\n').collect();
    let (mut open, mut sources) = (Vec::new(), Vec::new());
    for (number, line) in lines.iter().enumerate() {
        // A mark ends in 1 where a file is entered, and in 2 where it is left.
        match line.strip_prefix("`line ").and_then(|mark| mark.trim_end().chars().next_back()) {
            Some('1') => open.push(number),
            Some('2') if open.len() == 1 => sources.append(&mut open),
            Some('2') => drop(open.pop()),
            _ => {}
        }
    }
    // Newer Verilators mark the end of an include only, so source files stay open.
    for number in sources.into_iter().chain(open).rev() {
        lines.insert(number, RESET);
    }
    lines.concat()
}

/// Has Verilator read `module` as Verilog-2005, in which `bit`, `do` and the like are names.
pub(super) fn use_old_keywords(edits: &mut Edits, module: &Module) {
    let last = module.span.end - 1;
    edits.insert_line_before(module.span.start, "`begin_keywords \"1364-2005\"");
    edits.replace(last, &format!("{} `end_keywords ", edits.tokens.text(last)));
}
