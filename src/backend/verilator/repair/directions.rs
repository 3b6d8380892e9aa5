//! A port that is declared `input`, and driven from inside. The standard lets a tool take it for an `inout`, as Vivado does.

use crate::hdl::verilog::{DrivenBy, Edits, Instance, Module, Netlist};

/// Makes an output of each such port, if every instance has it on a net that nothing else drives.
pub(super) fn turn_round(edits: &mut Edits, modules: &[Module], top: &str) {
    let tokens = edits.tokens;
    let (used, netlist) = (Module::used_by(top, tokens, modules), Netlist::new(tokens, modules));
    for module in used.iter().skip(1) {
        let is_of_module = |instance: &&Instance| tokens.text(instance.module) == module.name;
        for port in module.all_declarations().filter(|it| it.direction(tokens) == Some("input")) {
            let name = tokens.text(port.name);
            let drivers = netlist.drivers(module, name);
            let is_driven = port.equals.is_none()
                && !drivers.is_empty()
                && drivers.iter().all(|it| matches!(it.by, DrivenBy::Assign(_)));
            let is_on_a_free_net = |user: &Module, instance: &Instance| {
                module.connection(tokens, instance, name).is_some_and(|net| {
                    let outer = tokens.text(net.start);
                    net.len() == 1
                        && tokens.is_name(net.start)
                        && user.direction(tokens, outer) != Some("inout")
                        && netlist.is_undriven(user, outer)
                })
            };
            let is_free = |user: &&Module| {
                user.instances.iter().filter(is_of_module).all(|it| is_on_a_free_net(user, it))
            };
            // An output would fill a wider net with its sign.
            if is_driven && port.find(tokens, &["signed"]).is_none() && used.iter().all(is_free) {
                let prefix = tokens.joined(port.prefix.clone()).replacen("input", "output", 1);
                edits.set_prefix(module, port, &prefix);
                edits.note(port.name);
            }
        }
    }
}
