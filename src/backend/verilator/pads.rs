//! A wrapper for a top module with `inout` ports. Verilator has no floating level at the top, so each one
//! gets a pull-up and a second driver, which the bench controls through two hidden inputs.
//! I2C lines that are declared as outputs get the pull-up alone.

use std::path::PathBuf;

use super::toolchain::{Direction, Job, Port, Result};
use crate::backend::named_port::NamedPort;

pub(crate) const TOP: &str = "pinframe_pads";
const I2C_LINES: [&str; 2] = ["scl", "sda"];

/// The names of the inputs that enable and give the outside's drive on `name`.
pub(crate) fn hidden_inputs(name: &str) -> [String; 2] {
    [format!("pinframe_enable_{name}"), format!("pinframe_level_{name}")]
}

/// Whether a top with these ports needs the wrapper.
pub(crate) fn are_needed(ports: &[Port]) -> bool {
    let has = |line| ports.iter().any(|port| is_called(port, line));
    ports.iter().any(|port| port.direction == Direction::Inout) || I2C_LINES.into_iter().all(has)
}

fn is_called(port: &Port, line: &str) -> bool {
    port.direction != Direction::Input
        && port.width() == 1
        && port.name().to_ascii_lowercase().ends_with(line)
}

/// The wrapper's source. Every name is an escaped identifier, so none can be taken for code.
pub(crate) fn wrapper(job: &Job, ports: &[Port]) -> Result<String> {
    let (mut header, mut body, mut connections) = (Vec::new(), String::new(), Vec::new());
    for (index, port) in ports.iter().enumerate() {
        let (name, range) = (port.name(), format!("[{}:{}]", port.msb, port.lsb));
        let direction = if port.direction == Direction::Input { "input" } else { "output" };
        header.push(format!("{direction} wire {range} \\{name} "));
        let is_inout = port.direction == Direction::Inout;
        if !is_inout && !I2C_LINES.iter().any(|line| is_called(port, line)) {
            connections.push(format!(".\\{name} (\\{name} )"));
            continue;
        }
        let ([enable, level], pad, top_bit) =
            (hidden_inputs(&name), format!("pinframe_pad_{index}"), port.width() - 1);
        body += &format!("tri1 [{top_bit}:0] {pad};\nassign \\{name}  = {pad};\n");
        connections.push(format!(".\\{name} ({pad})"));
        if !is_inout {
            continue;
        }
        header.extend(
            [&enable, &level].map(|hidden| format!("input wire [{top_bit}:0] \\{hidden} ")),
        );
        body.extend((0..=top_bit).map(|bit| {
            format!("assign {pad}[{bit}] = \\{enable} [{bit}] ? \\{level} [{bit}] : 1'bz;\n")
        }));
    }
    let parameters = parameter_list(job)?;
    let (top, header, connections) = (&job.top, header.join(",\n"), connections.join(",\n"));
    Ok(format!(
        "module {TOP} (\n{header});\n{body}{top} {parameters} pinframe_design (\n{connections});\nendmodule\n"
    ))
}

/// The `#(...)` that hands the job's parameters on to its top, once that is inside a wrapper.
pub(crate) fn parameter_list(job: &Job) -> Result<String> {
    let parameters: Vec<_> =
        job.parameter_literals()?.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    Ok(if parameters.is_empty() { String::new() } else { format!("#({})", parameters.join(", ")) })
}

/// `job` with the wrapper in the file `path` as its top.
pub(crate) fn wrapped(job: &Job, path: PathBuf) -> Job {
    let files = job.files.iter().cloned().chain([path]).collect();
    Job { top: TOP.to_owned(), files, parameters: Vec::new(), ..job.clone() }
}

/// Moves the hidden inputs out of `ports`, and onto the `inout` that each drives.
pub(crate) fn attach(ports: &mut Vec<NamedPort>) {
    for name in ports.iter().map(|named| named.name.clone()).collect::<Vec<_>>() {
        let take = |hidden: String| ports.extract_if(.., |named| named.name == hidden).next();
        if let [Some(enable), Some(level)] = hidden_inputs(&name).map(take)
            && let Some(named) = ports.iter_mut().find(|named| named.name == name)
        {
            named.pad = Some([enable.index, level.index]);
        }
    }
}
