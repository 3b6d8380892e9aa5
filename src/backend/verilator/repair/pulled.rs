//! Inputs that have a value of their own when nothing is connected: `tri0`, `tri1`, `pullup`, `pulldown` and
//! SystemVerilog's default values.
//!
//! Verilator lets such a pull win over what the bench drives, in silence. So each becomes a plain input, and
//! the instances that leave it open connect its value instead.

use std::collections::HashMap;
use std::ops::Range;

use crate::hdl::verilog::{Edits, Instance, Module, Tokens};

/// The words whose presence in a file calls for this repair.
pub(super) const PULL_KEYWORDS: [&str; 4] = ["tri0", "tri1", "pullup", "pulldown"];

/// These fill a port of any width.
const ONES: &str = "~1'b0";
const ZEROS: &str = "1'b0";

/// Inputs, each with its value as a Verilog expression.
pub(super) type Defaults = Vec<(String, String)>;

/// Returns the defaults of the module `top`, which are the bench's to apply.
pub(super) fn make_plain(edits: &mut Edits, modules: &[Module], top: &str) -> Defaults {
    let mut by_module = HashMap::new();
    for module in modules {
        let defaults = take_defaults(edits, module);
        by_module.entry(module.name).or_insert((module, defaults));
    }
    for instance in modules.iter().flat_map(|module| &module.instances) {
        if let Some((module, defaults)) = by_module.get(edits.tokens.text(instance.module)) {
            connect_open_inputs(edits, instance, module, defaults);
        }
    }
    by_module.remove(top).map(|(_, defaults)| defaults).unwrap_or_default()
}

fn take_defaults(edits: &mut Edits, module: &Module) -> Defaults {
    let tokens = edits.tokens;
    let inputs = module.inputs(tokens);
    let mut defaults = Defaults::new();
    let mut add = |edits: &mut Edits, name: usize, value: &str| {
        edits.note(name);
        defaults.push((tokens.text(name).to_owned(), value.to_owned()));
    };
    for found in module.all_declarations().filter(|it| inputs.contains(&tokens.text(it.name))) {
        let has_direction = found.direction(tokens).is_some();
        if let Some(keyword) = found.find(tokens, &["tri0", "tri1"]) {
            add(edits, found.name, if tokens.text(keyword) == "tri1" { ONES } else { ZEROS });
            if has_direction {
                edits.replace(keyword, "wire");
            } else {
                edits.drop_declaration(&module.declarations, found);
            }
        } else if let Some(equals) = found.equals
            && has_direction
            && !(equals..found.end).any(|index| tokens.is_name(index))
        {
            let value = tokens.joined(equals + 1..found.end);
            add(edits, found.name, if value.trim() == "'1" { ONES } else { &value });
            edits.remove(equals..found.end);
        }
    }
    for gate in module.span.clone().filter(|&at| matches!(tokens.text(at), "pullup" | "pulldown")) {
        let statement = tokens.outermost(gate..module.span.end);
        let Some(end) = statement.into_iter().find(|&at| tokens.text(at) == ";") else { continue };
        // Each part is `(net)`, perhaps after a strength or a name.
        let parts = tokens.split_at_commas(gate + 1..end);
        let nets: Vec<_> = parts.iter().map(|part| part.end - 2).collect();
        let is_input =
            |&net: &usize| tokens.before(net, 1) == "(" && inputs.contains(&tokens.text(net));
        if nets.iter().all(is_input) {
            for net in nets {
                add(edits, net, if tokens.text(gate) == "pullup" { ONES } else { ZEROS });
            }
            edits.remove(gate..end);
        }
    }
    defaults
}

fn connect_open_inputs(
    edits: &mut Edits,
    instance: &Instance,
    module: &Module,
    defaults: &Defaults,
) {
    let tokens = edits.tokens;
    let connections = instance.connections(tokens);
    let close = tokens.inside(instance.open).end;
    let is_named = |part: &Range<usize>| tokens.text(part.start) == ".";
    if !connections.is_empty() && !connections.iter().any(is_named) {
        for (position, port) in module.ports.iter().enumerate() {
            let default = defaults.iter().find(|(name, _)| name == tokens.text(port.name));
            let value = default.map_or("", |(_, value)| value);
            match connections.get(position) {
                Some(part) if !value.is_empty() => fill_if_open(edits, part.clone(), value),
                None if !defaults.is_empty() => edits.insert_before(close, &format!(", {value}")),
                _ => {}
            }
        }
        return;
    }
    let connects_the_rest = connections.iter().any(|part| tokens.text(part.start + 1) == "*");
    let mut needs_comma = connections.last().is_some_and(|last| !last.is_empty());
    for (port, value) in defaults {
        match connections.iter().find(|part| tokens.text(part.start + 1) == port) {
            Some(part) if part.len() > 2 => {
                fill_if_open(edits, tokens.inside(part.start + 2), value)
            }
            None if !connects_the_rest => {
                let comma = if needs_comma { "," } else { "" };
                edits.insert_before(close, &format!("{comma} .{port} ({value})"));
                needs_comma = true;
            }
            _ => {}
        }
    }
}

fn fill_if_open(edits: &mut Edits, expression: Range<usize>, value: &str) {
    if expression.is_empty() || is_floating(edits.tokens, expression.clone()) {
        edits.remove(expression.clone());
        edits.insert_before(expression.end, value);
    }
}

/// Whether it is a constant such as `1'bz`.
fn is_floating(tokens: &Tokens, expression: Range<usize>) -> bool {
    let text = tokens.joined(expression).to_ascii_lowercase();
    text.trim().split_once('\'').is_some_and(|(size, digits)| {
        let digits = digits.trim_start_matches(['b', 'h', 'd', 'o']);
        size.chars().all(|c| c.is_ascii_digit()) && digits.chars().all(|c| c == 'z')
    })
}

/// One of these values as little-endian bytes for a port of `width` bits. `None` if it is no plain number.
pub(super) fn value_bytes(value: &str, width: u32) -> Option<Vec<u8>> {
    let text = value.replace([' ', '_'], "").to_ascii_lowercase();
    let digits = text.rsplit('\'').next()?.trim_start_matches('s');
    let radixes = [("b", 2), ("o", 8), ("d", 10), ("h", 16), ("", 10)];
    let (digits, radix) =
        radixes.iter().find_map(|&(letter, radix)| Some((digits.strip_prefix(letter)?, radix)))?;
    let number = u128::from_str_radix(digits, radix).ok()?;
    let is_set = |bit: u32| {
        bit < width && (number.checked_shr(bit).unwrap_or(0) & 1 == 1) != (value == ONES)
    };
    let byte = |first: u32| (0..8).map(|bit| u8::from(is_set(first + bit)) << bit).sum();
    Some((0..width).step_by(8).map(byte).collect())
}
