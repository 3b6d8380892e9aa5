//! A top that makes its own clock and stimulus. A generated wrapper brings nets inside it out as ports.
//!
//! Only the nets that a bench needs are brought out, so that Verilator can still optimise the others away.

use std::sync::Arc;

use super::loaded::Loaded;
use super::pads;
use super::toolchain::{Job, Verilated};
use super::tools::Tools;
use crate::backend::built::{TwoWayBit, Wrappable};
use crate::backend::model::Startable;
use crate::backend::named_port::NamedPort;
use crate::backend::port::{Direction, Port};
use crate::hdl::verilog::{Declaration, Module, Tokens};
use crate::pins::split_range;
use crate::{Error, Result};

#[derive(Debug)]
pub(crate) struct Testbench {
    job: Job,
    /// Its Verilog, with macros expanded.
    text: String,
}

impl Testbench {
    /// Also gives all the nets of `design`, each named by its path, and then its inputs.
    pub(crate) fn new(job: Job, text: String, design: &Verilated) -> (Self, Vec<NamedPort>) {
        let tokens = Tokens::new(&text);
        let modules = Module::find_all(&tokens);
        let mut nets = NamedPort::list(&design.inner_nets());
        for NamedPort { name, port, .. } in &mut nets {
            port.member = port.member.replace("__BRA__", "[").replace("__KET__", "]");
            let parts = path_parts(port);
            *name = parts.join(".");
            let own_name = parts.last().map_or("", String::as_str);
            if port.msb > port.lsb
                && module_of(&parts, &tokens, &modules)
                    .is_some_and(|it| it.counts_upwards(&tokens, own_name))
            {
                (port.msb, port.lsb) = (port.lsb, port.msb);
            }
        }
        for input in design.ports.iter().filter(|port| port.direction == Direction::Input) {
            nets.push(NamedPort::new(nets.len(), input));
        }
        (Self { job, text }, nets)
    }

    fn verilate(&self, nets: &[NamedPort], pad: &str, tools: &Tools) -> Result<Verilated> {
        let mut header = Vec::new();
        let (mut body, mut connections) = (String::new(), Vec::new());
        for (number, net) in nets.iter().enumerate() {
            let (port, top_bit) = (port_name(number), net.port.width() - 1);
            if net.port.direction == Direction::Input {
                header.push(format!("input wire [{top_bit}:0] {port}"));
                connections.push(format!(".\\{} ({port})", net.name));
                continue;
            }
            let path: Vec<_> = path_parts(&net.port).iter().map(|part| escaped(part)).collect();
            let [enable, level] = pads::hidden_inputs(&number.to_string());
            header.push(format!("output wire [{top_bit}:0] {port}"));
            header.push(format!("input wire [{top_bit}:0] {enable}, {level}"));
            body += &format!("assign {port} = {};\n", path.join("."));
        }
        let (top, parameters) = (&self.job.top, pads::parameter_list(&self.job)?);
        let (header, connections) = (header.join(",\n"), connections.join(", "));
        let wrapper = format!(
            "module {} (\n{header});\n{top} {parameters} {top} ({connections});\n{body}endmodule\n{pad}",
            pads::TOP
        );
        let job = pads::wrapped(&self.job, tools.store("testbench", &wrapper, "sv")?);
        tools.verilate(&job)
    }
}

impl Wrappable for Testbench {
    fn with_ports<'n>(
        &self,
        nets: &[NamedPort],
        two_way: &[TwoWayBit<'n>],
    ) -> Result<(Arc<dyn Startable>, Vec<NamedPort>)> {
        let tools = Tools::shared()?;
        let tokens = Tokens::new(&self.text);
        let modules = Module::find_all(&tokens);
        let pad = |bit: &TwoWayBit<'n>| Some((*bit, bound_pad(&tokens, &modules, nets, *bit)?));
        let (mut padded, pads): (Vec<_>, String) = two_way.iter().filter_map(pad).unzip();
        // Verilator refuses a second driver on some nets. The report then says that the answers do not arrive.
        let design = self.verilate(nets, &pads, tools).or_else(|refusal| {
            if std::mem::take(&mut padded).is_empty() {
                Err(refusal)
            } else {
                self.verilate(nets, "", tools)
            }
        })?;

        let index_of = |name: &str| {
            let index = design.ports.iter().position(|port| port.member == name);
            index.ok_or_else(|| Error::Build(format!("Verilator left out the port {name}")))
        };
        let mut ports = Vec::new();
        for (number, net) in nets.iter().enumerate() {
            let is_padded = padded.iter().any(|bit| bit.net.name == net.name);
            let [enable, level] = pads::hidden_inputs(&number.to_string());
            let pad = if is_padded { Some([index_of(&enable)?, index_of(&level)?]) } else { None };
            ports.push(NamedPort { index: index_of(&port_name(number))?, pad, ..net.clone() });
        }
        Ok((Arc::new(Loaded::new(&design, tools)?), ports))
    }
}

/// Verilog that binds a pull-up and a second driver to a bit, since Verilator cannot drive a net by its path. `None`
/// if it can have no second driver: it is an input, or a variable that the testbench writes.
fn bound_pad(
    tokens: &Tokens,
    modules: &[Module],
    nets: &[NamedPort],
    two_way: TwoWayBit,
) -> Option<String> {
    let TwoWayBit { net, bit } = two_way;
    let parts = path_parts(&net.port);
    let (module, own_name) = (module_of(&parts, tokens, modules)?, parts.last()?);
    let mut written = module.assignments().flat_map(|it| it.paths(tokens));
    let has_initial_value = |it: &&Declaration| it.equals.is_some() && !it.is_net(tokens);
    if written.any(|path| tokens.text(path.start) == own_name)
        || module.declared(own_name, module.span.start).iter().any(has_initial_value)
        || module.direction(tokens, own_name) == Some("input")
    {
        return None;
    }
    let (module, name, wrapper) = (module.name, escaped(own_name), pads::TOP);
    let select =
        if net.port.width() == 1 { String::new() } else { format!("[{}]", net.port.index_of(bit)) };
    let number = nets.iter().position(|other| other.name == net.name)?;
    let [enable, level] = pads::hidden_inputs(&number.to_string());
    let (pad, top_bit) = (format!("pinframe_pad_{number}_{bit}"), net.port.width() - 1);
    // Verilator 5.006 loses a pull-up on one bit of a vector, so it goes on the whole net.
    Some(format!(
        "module {pad}_up (inout wire [{top_bit}:0] lines);\n\
         pullup (lines);\n\
         endmodule\n\
         bind {module} {pad}_up {pad}_up ({name});\n\
         module {pad} (inout wire line);\n\
         assign line = {wrapper}.{enable}[{bit}] ? {wrapper}.{level}[{bit}] : 1'bz;\n\
         endmodule\n\
         bind {module} {pad} {pad} ({name}{select});\n"
    ))
}

fn port_name(number: usize) -> String {
    format!("pinframe_net_{number}")
}

/// The names of the instances and blocks around a net, and then its own.
fn path_parts(net: &Port) -> Vec<String> {
    let part = |member: &str| Port { member: member.to_owned(), ..net.clone() }.name();
    net.member.split("__DOT__").map(part).collect()
}

/// `name` or `name[3]`, with the name as an escaped identifier so that it cannot be taken for code.
fn escaped(part: &str) -> String {
    match split_range(part) {
        Some((name, (index, _))) => format!("\\{name} [{index}]"),
        None => format!("\\{part} "),
    }
}

/// The module that declares the net at `path`.
fn module_of<'m, 'a>(
    path: &[String],
    tokens: &Tokens,
    modules: &'m [Module<'a>],
) -> Option<&'m Module<'a>> {
    let [top, instances @ .., _] = path else { return None };
    let called = |name: &str| modules.iter().find(|module| module.name == name);
    instances.iter().try_fold(called(top)?, |module, name| {
        let instance =
            module.instances.iter().find(|it| it.name.is_some_and(|at| tokens.text(at) == name))?;
        called(tokens.text(instance.module))
    })
}
