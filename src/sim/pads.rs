//! A wrapper for a top module with `inout` ports. Verilator has no floating level at the top, so each one
//! gets a pull-up and a second driver, which the bench controls through two hidden inputs.

use std::path::PathBuf;

use super::named_port::NamedPort;
use super::verilator::{Direction, Job, Port, Result};

pub(super) const TOP: &str = "pinframe_pads";

/// The names of the inputs that enable and give the outside's drive on `name`.
pub(super) fn hidden_inputs(name: &str) -> [String; 2] {
    [format!("pinframe_enable_{name}"), format!("pinframe_level_{name}")]
}

/// The wrapper's source. Every name is an escaped identifier, so none can be taken for code.
pub(super) fn wrapper(job: &Job, ports: &[Port]) -> Result<String> {
    let (mut header, mut body, mut connections) = (Vec::new(), String::new(), Vec::new());
    for (index, port) in ports.iter().enumerate() {
        let (name, range) = (port.name(), format!("[{}:{}]", port.msb, port.lsb));
        let direction = if port.direction == Direction::Input { "input" } else { "output" };
        header.push(format!("{direction} wire {range} \\{name} "));
        if port.direction != Direction::Inout {
            connections.push(format!(".\\{name} (\\{name} )"));
            continue;
        }
        let ([enable, level], pad, top_bit) =
            (hidden_inputs(&name), format!("pinframe_pad_{index}"), port.width() - 1);
        header.extend(
            [&enable, &level].map(|hidden| format!("input wire [{top_bit}:0] \\{hidden} ")),
        );
        body += &format!("tri1 [{top_bit}:0] {pad};\nassign \\{name}  = {pad};\n");
        body.extend((0..=top_bit).map(|bit| {
            format!("assign {pad}[{bit}] = \\{enable} [{bit}] ? \\{level} [{bit}] : 1'bz;\n")
        }));
        connections.push(format!(".\\{name} ({pad})"));
    }
    let parameters = parameter_list(job)?;
    let (top, header, connections) = (&job.top, header.join(",\n"), connections.join(",\n"));
    Ok(format!(
        "module {TOP} (\n{header});\n{body}{top} {parameters} pinframe_design (\n{connections});\nendmodule\n"
    ))
}

/// The `#(...)` that hands the job's parameters on to its top, once that is inside a wrapper.
pub(super) fn parameter_list(job: &Job) -> Result<String> {
    let parameters: Vec<_> =
        job.parameter_literals()?.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    Ok(if parameters.is_empty() { String::new() } else { format!("#({})", parameters.join(", ")) })
}

/// `job` with the wrapper in the file `path` as its top.
pub(super) fn wrapped(job: &Job, path: PathBuf) -> Job {
    let files = job.files.iter().cloned().chain([path]).collect();
    Job { top: TOP.to_owned(), files, parameters: Vec::new(), ..job.clone() }
}

/// Moves the hidden inputs out of `ports`, and onto the `inout` that each drives.
pub(super) fn attach(ports: &mut Vec<NamedPort>) {
    for name in ports.iter().map(|named| named.name.clone()).collect::<Vec<_>>() {
        let take = |hidden: String| ports.extract_if(.., |named| named.name == hidden).next();
        if let [Some(enable), Some(level)] = hidden_inputs(&name).map(take)
            && let Some(named) = ports.iter_mut().find(|named| named.name == name)
        {
            named.pad = Some([enable.index, level.index]);
        }
    }
}
