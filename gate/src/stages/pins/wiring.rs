//! What drives and what reads each net, in a netlist for an iCE40, a Xilinx 7 or a Cyclone IV.

use std::collections::{BTreeMap, BTreeSet};

use crate::gates::{Bit, Cell, Gates};

/// The flip-flops that change only on the rise of their clock.
const SYNCHRONOUS: [&str; 9] = [
    "SB_DFF",
    "SB_DFFE",
    "SB_DFFSR",
    "SB_DFFSS",
    "SB_DFFESR",
    "SB_DFFESS",
    "FDRE",
    "FDSE",
    "dffeas",
];

pub struct Wiring<'a> {
    pub gates: &'a Gates,
    drivers: BTreeMap<Bit, &'a Cell>,
    readers: BTreeMap<Bit, Vec<&'a Cell>>,
}

impl<'a> Wiring<'a> {
    pub fn new(gates: &'a Gates) -> Self {
        let mut wiring = Self { gates, drivers: BTreeMap::new(), readers: BTreeMap::new() };
        for cell in gates.cells.values() {
            wiring.drivers.extend(cell.outputs().map(|bit| (bit, cell)));
            for bit in BTreeSet::from_iter(cell.inputs()) {
                wiring.readers.entry(bit).or_default().push(cell);
            }
        }
        wiring
    }

    pub fn driver(&self, bit: Bit) -> Option<&'a Cell> {
        self.drivers.get(&bit).copied()
    }

    pub fn readers(&self, bit: Bit) -> &[&'a Cell] {
        self.readers.get(&bit).map_or(&[], Vec::as_slice)
    }

    /// The net that `bit` is a copy of, true or inverted.
    pub fn before_inverters(&self, bit: Bit) -> Bit {
        let input = self.driver(bit).and_then(only_input_of_gate);
        input.map_or(bit, |input| self.before_inverters(input))
    }

    pub fn readers_past_inverters(&self, bit: Bit) -> Vec<&'a Cell> {
        let past = |&cell: &&'a Cell| match only_input_of_gate(cell) {
            Some(_) => {
                cell.outputs().flat_map(|output| self.readers_past_inverters(output)).collect()
            }
            None => vec![cell],
        };
        self.readers(bit).iter().flat_map(past).collect()
    }

    /// Synthesis makes up long names, so the shortest is likely to be one of the RTL's.
    pub fn name_of(&self, bit: Bit) -> &'a str {
        self.gates.names_of(bit).into_iter().min_by_key(|name| name.len()).unwrap_or("a net")
    }
}

/// A gate with one input is an inverter or a buffer, and cannot glitch.
fn only_input_of_gate(cell: &Cell) -> Option<Bit> {
    let inputs = BTreeSet::from_iter(cell.inputs());
    let is_inverter = inputs.len() == 1 && !is_flip_flop(cell) && cell.kind != "$_TBUF_";
    if is_inverter { inputs.first().copied() } else { None }
}

pub fn is_flip_flop(cell: &Cell) -> bool {
    ["SB_DFF", "FD", "dffeas"].iter().any(|start| cell.kind.starts_with(start))
}

/// It has a clock and data, and no enable or reset.
pub fn is_plain_flip_flop(cell: &Cell) -> bool {
    let data = bit_on(cell, ["D", "d"]);
    is_flip_flop(cell) && matches!(data, Some(Bit::Net(_))) && cell.inputs().count() == 2
}

pub fn stored_bit(flip_flop: &Cell) -> Bit {
    flip_flop.outputs().next().expect("a flip-flop has an output")
}

/// `None` if the flip-flop can also change at other times.
pub fn rising_clock(flip_flop: &Cell) -> Option<Bit> {
    let has_clear = matches!(bit_on(flip_flop, ["clrn", "prn"]), Some(Bit::Net(_)));
    let is_synchronous = SYNCHRONOUS.contains(&flip_flop.kind.as_str()) && !has_clear;
    if is_synchronous { bit_on(flip_flop, ["C", "clk"]) } else { None }
}

/// The families have different names for a pin.
fn bit_on(cell: &Cell, names: [&str; 2]) -> Option<Bit> {
    names.iter().find_map(|&name| cell.connections.get(name)?.first().copied())
}
