//! Registers and inverters, in a netlist for an iCE40, a Xilinx 7 or a Cyclone IV.

use std::collections::BTreeSet;

use pinframe::check::{Logic, LogicBit, LogicCell};

/// The flip-flops that change only on the rise of their clock: these kinds, and those that start like the next.
const SYNCHRONOUS: &str = "SB_DFF SB_DFFE SB_DFFSR SB_DFFSS SB_DFFESR SB_DFFESS FDRE FDSE \
                           $_DFF_P_ $_DFFE_PP_ $_DFFE_PN_";
const SYNCHRONOUS_STARTS: [&str; 3] = ["$_SDFF_P", "$_SDFFE_P", "$_SDFFCE_P"];

/// The net that `bit` is a copy of, true or inverted.
pub fn before_inverters(logic: &Logic, bit: LogicBit) -> LogicBit {
    let input = logic.driver(bit).and_then(only_input_of_gate);
    input.map_or(bit, |input| before_inverters(logic, input))
}

pub fn readers_past_inverters(logic: &Logic, bit: LogicBit) -> Vec<&LogicCell> {
    let past = |cell| match only_input_of_gate(cell) {
        Some(_) => cell.nets("output").flat_map(|it| readers_past_inverters(logic, it)).collect(),
        None => vec![cell],
    };
    logic.readers(bit).flat_map(past).collect()
}

/// A gate with one input is an inverter or a buffer, and cannot glitch.
fn only_input_of_gate(cell: &LogicCell) -> Option<LogicBit> {
    let inputs = BTreeSet::from_iter(cell.nets("input"));
    let is_inverter = inputs.len() == 1 && !cell.is_register() && cell.kind != "$_TBUF_";
    if is_inverter { inputs.first().copied() } else { None }
}

/// It has a clock and data, and no enable or reset.
pub fn is_plain_flip_flop(cell: &LogicCell) -> bool {
    cell.is_register() && cell.on("D").count() == 1 && cell.nets("input").count() == 2
}

/// `None` if the flip-flop can also change at other times.
pub fn rising_clock(flip_flop: &LogicCell) -> Option<LogicBit> {
    let is_synchronous = SYNCHRONOUS.split(' ').any(|kind| kind == flip_flop.kind)
        || SYNCHRONOUS_STARTS.iter().any(|start| flip_flop.kind.starts_with(start));
    flip_flop.on("C").next().filter(|_| is_synchronous)
}
