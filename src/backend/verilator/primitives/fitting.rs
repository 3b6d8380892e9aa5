//! What a model cannot find out by itself: how its instance is connected.

use std::ops::Range;

use crate::hdl::verilog::{Edits, Module, Tokens};

/// Models with a two-way pad leave out its driver when this macro is defined.
const PAD_IS_INPUT: &str = "PINFRAME_PAD_IS_INPUT";
/// An input of the Xilinx PLLs, in which a 1 switches that output off.
const UNUSED_OUTPUTS: &str = "pinframe_unused";

fn variant_name(primitive: &str) -> String {
    format!("{primitive}_pinframe_input")
}

/// A copy of a model whose two-way pad is an input. Verilator refuses to connect an `inout` to a module's input,
/// which is how designs read a button through such a cell.
pub(super) fn with_input_pad(name: &str, text: &str) -> Option<String> {
    let (before, rest) = text.split_once(&format!("`ifndef {PAD_IS_INPUT}"))?;
    let (_, after) = rest.split_once("`endif")?;
    let header = before.replacen(name, &variant_name(name), 1).replacen("inout", "input", 1);
    Some(header + after)
}

/// Fits the instances of the `primitives` to their models, which are among `modules`.
pub fn fit_instances(edits: &mut Edits, modules: &[Module], primitives: &[String]) {
    let tokens = edits.tokens;
    for user in modules {
        for instance in &user.instances {
            let name = tokens.text(instance.module);
            let model =
                modules.iter().find(|it| it.name == name && primitives.contains(&name.to_owned()));
            let Some(model) = model else { continue };
            let connected_to = |port: &str| model.connection(tokens, instance, port);

            let pad = model.ports.iter().find(|port| port.direction(tokens) == Some("inout"));
            if let Some(net) = pad.and_then(|pad| connected_to(tokens.text(pad.name)))
                && net.into_iter().any(|index| user.inputs(tokens).contains(&tokens.text(index)))
            {
                edits.replace(instance.module, &variant_name(name));
            }

            let connections = instance.connections(tokens);
            let by_name = connections.iter().all(|part| tokens.text(part.start) == ".");
            if by_name && model.inputs(tokens).contains(&UNUSED_OUTPUTS) {
                let is_used = |port: &String| {
                    connected_to(port).map_or_else(
                        || instance.wildcard(tokens).is_some(),
                        |net| is_read(tokens, user, net),
                    )
                };
                let has_user =
                    |n| is_used(&format!("CLKOUT{n}")) || is_used(&format!("CLKOUT{n}B"));
                let bits: String =
                    (0..7).rev().map(|n| if has_user(n) { '0' } else { '1' }).collect();
                let comma = if connections.is_empty() { "" } else { "," };
                edits.insert_before(
                    instance.open + 1,
                    &format!(".{UNUSED_OUTPUTS}(7'b{bits}){comma} "),
                );
            }
        }
    }
}

/// False for no net at all, and for a wire that is only declared and connected here, as wizards write them.
fn is_read(tokens: &Tokens, user: &Module, net: Range<usize>) -> bool {
    if net.len() != 1 {
        return !net.is_empty();
    }
    if user.instances.iter().any(|instance| instance.wildcard(tokens).is_some()) {
        return true;
    }
    let is_use = |at: usize| match user.span.contains(&at) {
        true => at != net.start && !user.declarations.iter().any(|declared| declared.name == at),
        // The name may also be read from outside the module, through a dotted path.
        false => tokens.before(at, 1) == ".",
    };
    tokens.all().any(|at| tokens.text(at) == tokens.text(net.start) && is_use(at))
}
