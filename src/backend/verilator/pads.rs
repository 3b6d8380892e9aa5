//! A wrapper for a top with ports that can float. Verilator has no floating level at the top.
//!
//! An `inout` gets a pull-up and a second driver, which the bench controls through two hidden inputs. An output gets
//! a hidden one that tells which of its bits float or, if the design reads it back, a pull-up.

use std::path::PathBuf;

use super::toolchain::{Job, Verilated};
use super::tools::Tools;
use crate::backend::named_port::NamedPort;
use crate::backend::port::{Direction, Port};
use crate::hdl::verilog::{Module, Netlist, Tokens};
use crate::{Error, Result};

pub(crate) const TOP: &str = "pinframe_pads";
/// The name of the user's top in it.
pub(crate) const INSTANCE: &str = "pinframe_design";

/// The names of the inputs that enable and give the outside's drive on `name`.
pub(crate) fn hidden_inputs(name: &str) -> [String; 2] {
    [format!("pinframe_enable_{name}"), format!("pinframe_level_{name}")]
}

fn hidden_output(name: &str) -> String {
    format!("pinframe_floating_{name}")
}

#[derive(Clone, Copy, PartialEq)]
enum Pad {
    None,
    TwoWay,
    PulledUp,
    Watched,
}

/// The ports of a top, each with its pad.
pub(super) struct Pads(Vec<(Port, Pad)>);

impl Pads {
    /// `None` if no port needs one.
    pub(super) fn for_top<'a>(
        tokens: &Tokens<'a>,
        modules: &[Module<'a>],
        top: &Module<'a>,
        ports: &[Port],
    ) -> Option<Self> {
        let netlist = Netlist::new(tokens, modules);
        let pad = |port: &Port| {
            let mut names = top.ports.iter().map(|it| tokens.text(it.name));
            let name = names.find(|name| name.trim_start_matches('\\') == port.name());
            match (port.direction, name.filter(|name| netlist.can_float(top, name))) {
                (Direction::Inout, _) => Pad::TwoWay,
                (Direction::Output, Some(name)) if netlist.reads_back(top, name) => Pad::PulledUp,
                (Direction::Output, Some(_)) => Pad::Watched,
                _ => Pad::None,
            }
        };
        let pads: Vec<_> = ports.iter().map(|port| (port.clone(), pad(port))).collect();
        pads.iter().any(|(_, pad)| *pad != Pad::None).then_some(Self(pads))
    }

    pub(super) fn verilate(&self, job: &Job, tools: &Tools) -> Result<Verilated> {
        let wrapper = tools.store("pads", self.wrapper(job)?, "v")?;
        tools.verilate(&wrapped(job, wrapper))
    }

    /// Every name is an escaped identifier, so none can be taken for code.
    fn wrapper(&self, job: &Job) -> Result<String> {
        let (mut header, mut body, mut connections) = (Vec::new(), String::new(), Vec::new());
        for (index, (port, kind)) in self.0.iter().enumerate() {
            let (name, pad, top_bit) =
                (port.name(), format!("pinframe_pad_{index}"), port.width() - 1);
            let direction = if port.direction == Direction::Input { "input" } else { "output" };
            header.push(format!("{direction} wire [{}:{}] \\{name} ", port.msb, port.lsb));
            let net = if *kind == Pad::None { format!("\\{name} ") } else { pad.clone() };
            connections.push(format!(".\\{name} ({net})"));
            if matches!(kind, Pad::TwoWay | Pad::PulledUp) {
                body += &format!("tri1 [{top_bit}:0] {pad};\nassign \\{name}  = {pad};\n");
            }
            if *kind == Pad::TwoWay {
                let [enable, level] = hidden_inputs(&name);
                header.push(format!("input wire [{top_bit}:0] \\{enable} , \\{level} "));
                for bit in 0..=top_bit {
                    body += &format!(
                        "assign {pad}[{bit}] = \\{enable} [{bit}] ? \\{level} [{bit}] : 1'bz;\n"
                    );
                }
            } else if *kind == Pad::Watched {
                let floating = hidden_output(&name);
                // Without a driver that is `z`, Verilator would compare the pad with 0.
                header.push(format!("output wire [{top_bit}:0] \\{floating} "));
                body += &format!(
                    "wire [{top_bit}:0] {pad};\nassign {pad} = 'z;\nassign \\{name}  = {pad} | \\{floating} ;\n"
                );
                for bit in 0..=top_bit {
                    body += &format!("assign \\{floating} [{bit}] = {pad}[{bit}] === 1'bz;\n");
                }
            }
        }
        let parameters = parameter_list(job)?;
        let (top, header, connections) = (&job.top, header.join(",\n"), connections.join(",\n"));
        Ok(format!(
            "module {TOP} (\n{header});\n{body}{top} {parameters} {INSTANCE} (\n{connections});\nendmodule\n"
        ))
    }
}

/// The `#(...)` that hands the job's parameters on to its top, once that is inside a wrapper.
pub(super) fn parameter_list(job: &Job) -> Result<String> {
    let literals = job.parameter_literals().map_err(Error::Build)?;
    let parameters: Vec<_> =
        literals.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    Ok(if parameters.is_empty() { String::new() } else { format!("#({})", parameters.join(", ")) })
}

/// `job` with the wrapper in the file `path` as its top.
pub(super) fn wrapped(job: &Job, path: PathBuf) -> Job {
    let files = job.files.iter().cloned().chain([path]).collect();
    Job { top: TOP.to_owned(), files, parameters: Vec::new(), ..job.clone() }
}

/// Moves the hidden ports out of `ports`, and onto the one that each belongs to.
pub(crate) fn attach(ports: &mut Vec<NamedPort>) {
    for name in ports.iter().map(|named| named.name.clone()).collect::<Vec<_>>() {
        let mut take =
            |hidden: String| Some(ports.extract_if(.., |named| named.name == hidden).next()?.index);
        let ([enable, level], floating) =
            (hidden_inputs(&name).map(&mut take), take(hidden_output(&name)));
        if let Some(named) = ports.iter_mut().find(|named| named.name == name) {
            named.pad = enable.zip(level).map(Into::into);
            named.floating = named.floating.or(floating);
        }
    }
}
