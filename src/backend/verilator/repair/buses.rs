//! A two-way bus with a plain driver on some bits, as in `inout [35:0] GPIO; assign GPIO[1] = stb;`.
//!
//! Verilator 5.006 takes such a driver for one of the whole bus, so that the other bits lose their pull-ups and
//! read 0. It gets a driver that could let go right, so each is made into one that never does.

use std::ops::Range;

use crate::hdl::verilog::{Edits, Instance, Module, Tokens};

/// A variable that is always 1. Verilator would fold a constant away.
const ALWAYS: &str = "pinframe_always";

/// Whether `module` has such a bus at all.
pub(super) fn has_one(tokens: &Tokens, module: &Module) -> bool {
    !buses(tokens, module).is_empty()
}

pub(super) fn confine_drivers(edits: &mut Edits, modules: &[Module]) {
    let tokens = edits.tokens;
    for module in modules {
        let (buses, repairs_before) = (buses(tokens, module), edits.repaired.len());
        let Some(&first_item) = module.items.first().filter(|_| !buses.is_empty()) else {
            continue;
        };
        let parts_in = |expression: Range<usize>| parts_of_buses(tokens, expression, &buses);
        for keyword in module.span.clone().filter(|&at| tokens.text(at) == "assign") {
            let mut rest = tokens.outermost(keyword..module.span.end);
            let Some(end) = rest.find(|&at| tokens.text(at) == ";") else { continue };
            for one in tokens.split_at_commas(keyword + 1..end) {
                if let Some(equals) =
                    tokens.outermost(one.clone()).find(|&at| tokens.text(at) == "=")
                    && let Some(part) = parts_in(one.start..equals).first()
                {
                    edits.replace(equals, &format!("= {ALWAYS} ? ("));
                    edits.insert_before(one.end, ") : 'z");
                    edits.note(part.start);
                }
            }
        }
        // Nothing can be put before the only item of a generate branch.
        let stands_alone = |it: &&Instance| matches!(tokens.before(it.module, 1), ")" | "else");
        for instance in module.instances.iter().filter(|it| !stands_alone(it)) {
            for part in outputs(tokens, instance, modules).into_iter().flat_map(parts_in) {
                through_a_wire(edits, instance, part);
            }
        }
        if edits.repaired.len() > repairs_before {
            edits.prepend(first_item, &format!("reg {ALWAYS} = 1; "));
        }
    }
}

fn buses<'a>(tokens: &Tokens<'a>, module: &Module) -> Vec<&'a str> {
    let two_way = module.all_declarations().filter(|it| it.direction(tokens) == Some("inout"));
    two_way.filter(|it| !it.range(tokens).is_empty()).map(|it| tokens.text(it.name)).collect()
}

/// Each `bus[...]` in `expression` that is not inside an index.
fn parts_of_buses(tokens: &Tokens, expression: Range<usize>, buses: &[&str]) -> Vec<Range<usize>> {
    let (mut parts, mut at) = (Vec::new(), expression.start);
    while at < expression.end {
        if buses.contains(&tokens.text(at)) && tokens.text(at + 1) == "[" {
            parts.push(at..tokens.skip(at + 1));
        }
        at = if tokens.text(at) == "[" { tokens.skip(at) } else { at + 1 };
    }
    parts
}

/// What `instance` connects to the outputs of its module.
fn outputs(tokens: &Tokens, instance: &Instance, modules: &[Module]) -> Vec<Range<usize>> {
    let Some(module) = modules.iter().find(|it| it.name == tokens.text(instance.module)) else {
        return Vec::new();
    };
    let outputs = module.all_declarations().filter(|it| it.direction(tokens) == Some("output"));
    outputs.filter_map(|port| module.connection(tokens, instance, tokens.text(port.name))).collect()
}

/// Puts a wire between an instance's output and `part`.
fn through_a_wire(edits: &mut Edits, instance: &Instance, part: Range<usize>) {
    let tokens = edits.tokens;
    let index = tokens.inside(part.start + 1);
    let is_there = |wanted: &str| {
        tokens.outermost(index.clone()).filter(|&at| tokens.text(at) == wanted).last()
    };
    let range = match is_there(":").filter(|_| is_there("?").is_none()) {
        None => String::new(),
        Some(colon) if matches!(tokens.before(colon, 1), "+" | "-") => {
            format!("[({}) - 1:0]", tokens.joined(colon + 1..index.end))
        }
        Some(_) => format!("[{}]", tokens.joined(index.clone())),
    };
    let (wire, target) = (format!("pinframe_part_{}", part.start), tokens.joined(part.clone()));
    let driver = format!("wire {range} {wire}; assign {target} = {ALWAYS} ? {wire} : 'z; ");
    edits.insert_before(instance.module, &driver);
    edits.note(part.start);
    edits.remove(part.clone());
    edits.replace(part.start, &wire);
}
