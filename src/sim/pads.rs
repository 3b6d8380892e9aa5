//! A wrapper for a top module with `inout` ports. Verilator has no floating level at the top, so each one
//! gets a pull-up and a second driver, which the bench controls through two hidden inputs.

use super::Circuit;
use super::verilator::{Direction, Job, Port, Result};

pub(super) const TOP: &str = "pinframe_pads";

fn hidden_inputs(name: &str) -> [String; 2] {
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
    let parameters: Vec<_> =
        job.parameter_literals()?.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    let parameters =
        if parameters.is_empty() { String::new() } else { format!("#({})", parameters.join(", ")) };
    let (top, header, connections) = (&job.top, header.join(",\n"), connections.join(",\n"));
    Ok(format!(
        "module {TOP} (\n{header});\n{body}{top} {parameters} pinframe_design (\n{connections});\nendmodule\n"
    ))
}

/// Moves the hidden inputs out of the circuit's ports, and onto the `inout` that each drives.
pub(super) fn attach(circuit: &mut Circuit) {
    for name in circuit.ports.iter().map(|named| named.name.clone()).collect::<Vec<_>>() {
        let take =
            |hidden: String| circuit.ports.extract_if(.., |named| named.name == hidden).next();
        if let [Some(enable), Some(level)] = hidden_inputs(&name).map(take)
            && let Some(named) = circuit.ports.iter_mut().find(|named| named.name == name)
        {
            named.pad = Some([enable.index, level.index]);
        }
    }
}
