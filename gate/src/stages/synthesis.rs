//! Area against the budgets, and proof that this Yosys still refuses what the gate says it does.

use crate::Result;
use crate::budgets::Budget;
use crate::files::{fresh_folder, write};
use crate::ice40::Netlist;
use crate::parallel::in_parallel;
use crate::top::Top;

/// Faulty ways to drive `y`, each with its name and the words that its refusal must hold.
const CANARIES: [(&str, &str, &str); 4] = [
    ("latch", "reg y; always @* if (a) y = b;", "Latch inferred"),
    ("loop", "wire y = a ^ (b & y);", "logic loop"),
    ("undriven_wire", "wire open; wire y = a ^ open;", "has no driver"),
    ("double_driver", "wire y; assign y = a & b; assign y = a ^ b;", "conflicting drivers"),
];

pub fn check(netlists: &[Netlist]) -> Result<String> {
    netlists.iter().try_for_each(|netlist| Budget::of(&netlist.name)?.check(netlist))?;
    let folder = fresh_folder("canaries")?;
    in_parallel(&CANARIES, |(fault, body, words)| {
        let (name, ports) =
            (format!("canary_{fault}"), "input clk, input a, input b, output reg q");
        let file = format!("{folder}/{name}.v");
        write(
            &file,
            &format!(
                "module {name} ({ports});\n{body}\nalways @(posedge clk) q <= q ^ y;\nendmodule\n"
            ),
        )?;
        match Netlist::synthesise(&Top { name, ..Top::in_file(&file, &[]) }) {
            Err(output) if output.contains(words) => Ok(()),
            Err(output) => Err(format!("{file} should be refused with {words:?}, but:\n{output}")),
            Ok(_) => {
                Err(format!("Yosys accepts the fault in {file}, so its checks cannot be trusted"))
            }
        }
    })?;
    Ok(format!(
        "{} designs have no latch, loop or undriven wire, and are within budget",
        netlists.len()
    ))
}
