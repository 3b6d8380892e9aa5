//! A top that makes its own clock and stimulus. A generated wrapper brings nets inside it out as ports.
//!
//! Only the nets that a bench needs are brought out, so that Verilator can still optimise the others away.

use super::bridge::Factory;
use super::pads;
use super::toolchain::{self, Direction, Job, Verilated};
use super::tools::Tools;
use crate::backend::named_port::NamedPort;
use crate::hdl::outline::{self, Module};
use crate::{Error, Result};

#[derive(Debug)]
pub(crate) struct Testbench {
    job: Job,
    /// Its Verilog, with macros expanded.
    text: String,
}

/// A bit of a net on which the chip answers.
#[derive(Clone, Copy)]
pub(crate) struct TwoWayBit<'a> {
    pub(crate) net: &'a NamedPort,
    /// 0 is the least significant.
    pub(crate) bit: u32,
}

impl Testbench {
    /// Also gives all its nets, each named by its path, and then its inputs.
    pub(crate) fn new(
        job: Job,
        text: String,
        tools: &Tools,
    ) -> toolchain::Result<(Self, Vec<NamedPort>)> {
        let mut listing = job.clone();
        listing.flags.extend(["--flatten", "--public-flat-rw"].map(String::from));
        let design = tools.verilator.verilate(&listing, &tools.cache)?;

        let modules = outline::modules(&text);
        let mut nets = NamedPort::list(&design.inner_nets()?);
        for NamedPort { name, port, .. } in &mut nets {
            port.member = port.member.replace("__BRA__", "[").replace("__KET__", "]");
            let parts = path_parts(port);
            *name = parts.join(".");
            let own_name = parts.last().map_or("", String::as_str);
            if port.msb > port.lsb
                && module_of(&parts, &modules).is_some_and(|module| module.counts_upwards(own_name))
            {
                (port.msb, port.lsb) = (port.lsb, port.msb);
            }
        }
        for input in design.ports.iter().filter(|port| port.direction == Direction::Input) {
            nets.push(NamedPort {
                name: input.name(),
                index: nets.len(),
                port: input.clone(),
                pad: None,
                floating: None,
            });
        }
        Ok((Self { job, text }, nets))
    }

    /// Compiles it with `nets` as its ports, and returns those. If the bits `two_way` can be driven from outside,
    /// each gets a pull-up and its port a `pad`.
    pub(crate) fn build(
        &self,
        nets: &[NamedPort],
        two_way: &[TwoWayBit],
    ) -> Result<(Factory, Vec<NamedPort>)> {
        let tools = Tools::shared()?;
        let with_pads =
            |bits: &[TwoWayBit]| self.verilate(nets, &self.pads(nets, bits)?, tools).ok();
        // I2C's clock may be a register, which takes no second driver. Its data comes last, and still can.
        let last_net = two_way.chunk_by(|one, next| one.net.name == next.net.name).next_back();
        let mut choices = vec![two_way, last_net.unwrap_or_default()];
        choices.dedup_by_key(|bits| bits.len());
        choices.retain(|bits| !bits.is_empty());
        let (padded, design) =
            match choices.into_iter().find_map(|bits| Some((bits, with_pads(bits)?))) {
                Some((bits, design)) => (bits, Ok(design)),
                None => (&[][..], self.verilate(nets, "", tools)),
            };
        let design = design.map_err(Error::Build)?;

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
        Ok((tools.load(&self.job, &design)?, ports))
    }

    fn verilate(
        &self,
        nets: &[NamedPort],
        pad: &str,
        tools: &Tools,
    ) -> toolchain::Result<Verilated> {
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
        tools.verilator.verilate(&job, &tools.cache)
    }

    /// Verilog that binds a pull-up and a second driver to each bit. Verilator cannot drive a net by its path.
    fn pads(&self, nets: &[NamedPort], bits: &[TwoWayBit]) -> Option<String> {
        let (modules, wrapper) = (outline::modules(&self.text), pads::TOP);
        let pad = |&TwoWayBit { net, bit }| {
            let parts = path_parts(&net.port);
            let (module, name) = (module_of(&parts, &modules)?.name, escaped(parts.last()?));
            let step = (net.port.msb - net.port.lsb).signum();
            let index = net.port.lsb + step * i64::from(bit);
            let select = if step == 0 { String::new() } else { format!("[{index}]") };
            let number = nets.iter().position(|other| other.name == net.name)?;
            let [enable, level] = pads::hidden_inputs(&number.to_string());
            let pad = format!("pinframe_pad_{number}_{bit}");
            let top_bit = net.port.width() - 1;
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
        };
        bits.iter().map(pad).collect()
    }
}

fn port_name(number: usize) -> String {
    format!("pinframe_net_{number}")
}

/// The names of the instances and blocks around a net, and then its own.
fn path_parts(net: &toolchain::Port) -> Vec<String> {
    let part = |member: &str| toolchain::Port { member: member.to_owned(), ..net.clone() }.name();
    net.member.split("__DOT__").map(part).collect()
}

/// `name` or `name[3]`, with the name as an escaped identifier so that it cannot be taken for code.
fn escaped(part: &str) -> String {
    match crate::wiring::split_range(part) {
        Some((name, (index, _))) => format!("\\{name} [{index}]"),
        None => format!("\\{part} "),
    }
}

/// The module that declares the net at `path`.
fn module_of<'m, 'a>(path: &[String], modules: &'m [Module<'a>]) -> Option<&'m Module<'a>> {
    let [top, instances @ .., _] = path else { return None };
    let top = modules.iter().find(|module| module.name == top)?;
    instances.iter().try_fold(top, |module, name| module.instance(name, modules))
}
