//! The sound design beside one mutant, as a BLIF circuit whose one output rises if they ever differ.
//!
//! Both get the same inputs, which may be anything at any time. Both start from the same state,
//! which may be any, and are reset in the first step.

use std::collections::BTreeSet;

use super::gates::{Bit, Cell, Gates, Port};
use super::plant::{FAULT_PORT, UNMUTATED};
use crate::Result;

/// A net's name in the BLIF text starts with that of its copy.
const SOUND: &str = "sound";
const MUTANT: &str = "mutant";
/// Low in the first step, and high ever after.
const STARTED: &str = "started";

#[derive(Default)]
struct Miter {
    text: String,
    inputs: BTreeSet<String>,
    /// Each of these nets is high when the two copies differ in one way.
    differences: Vec<String>,
    gate_count: usize,
}

pub fn blif(gates: &Gates, mutant: u32) -> Result<String> {
    let mut miter = Miter::default();
    for (copy, number) in [(SOUND, UNMUTATED), (MUTANT, mutant)] {
        miter.drive_inputs(gates, copy);
        miter.add_cells(gates, copy, number)?;
    }
    for memory in gates.cells.values().filter(|cell| cell.kind == "$mem_v2") {
        miter.compare_memory(memory)?;
    }
    for port in gates.ports.values().filter(|port| port.direction == "output") {
        let differs = miter.differs(&port.bits);
        let after_reset = miter.and(STARTED, &differs);
        miter.differences.push(after_reset);
    }
    let differences = std::mem::take(&mut miter.differences);
    let differ = miter.any(differences);
    let inputs = Vec::from_iter(miter.inputs).join(" ");
    Ok(format!(
        ".model miter\n.inputs {inputs}\n.outputs {differ}\n\
         .names constant0\n.names constant1\n1\n.latch constant1 {STARTED} 0\n{}.end\n",
        miter.text
    ))
}

fn net(copy: &str, bit: Bit) -> String {
    match bit {
        Bit::Net(number) => format!("{copy}{number}"),
        Bit::Constant(digit) => format!("constant{digit}"),
    }
}

impl Miter {
    fn drive_inputs(&mut self, gates: &Gates, copy: &str) {
        for (name, port) in gates.ports.iter().filter(|(_, port)| port.direction == "input") {
            for &bit in &port.bits {
                let mut source = self.free_input("input", bit);
                if name == "rst" {
                    source = self.choose(STARTED, &source, "constant1");
                }
                self.connect(&source, &net(copy, bit));
            }
        }
    }

    fn add_cells(&mut self, gates: &Gates, copy: &str, mutant: u32) -> Result<()> {
        let initial_values = gates.initial_values();
        for cell in gates.cells.values() {
            let pin = |name| net(copy, cell.pin(name));
            match cell.kind.as_str() {
                "$_AND_" => self.table(&[&pin("A"), &pin("B")], &pin("Y"), "11 1"),
                "$_NOT_" => self.table(&[&pin("A")], &pin("Y"), "0 1"),
                "$eq" if cell.connections["A"] == gates.ports[FAULT_PORT].bits => {
                    let is_on = cell.constant("B") == Some(mutant);
                    self.connect(if is_on { "constant1" } else { "constant0" }, &pin("Y"));
                }
                "$_DFF_P_" | "$_DFF_N_" => {
                    let at_power_on = match initial_values.get(&cell.pin("Q")) {
                        Some(&constant) => net(copy, constant),
                        None => self.free_input("power_on", cell.pin("Q")),
                    };
                    let edge = self.clock_edge(gates, cell)?;
                    let next = self.choose(&edge, &pin("D"), &pin("Q"));
                    let stored = format!("{}_stored", pin("Q"));
                    self.text += &format!(".latch {next} {stored} 0\n");
                    let value = self.choose(STARTED, &stored, &at_power_on);
                    self.connect(&value, &pin("Q"));
                }
                "$mem_v2" | "$scopeinfo" => {}
                other => return Err(format!("the equivalence check knows no {other} cell")),
            }
        }
        Ok(())
    }

    /// The net that is high in the steps in which this flip-flop is clocked.
    ///
    /// With one clock, that is every step. With several, their edges may come in any order.
    fn clock_edge(&mut self, gates: &Gates, flip_flop: &Cell) -> Result<String> {
        let (clock, kind) = (flip_flop.pin("C"), &flip_flop.kind);
        let is_input = |port: &Port| port.direction == "input" && port.bits == [clock];
        let Some((name, _)) = gates.ports.iter().find(|(_, port)| is_input(port)) else {
            return Err("the equivalence check needs every clock to be an input".to_owned());
        };
        let mut flip_flops = gates.cells.values().filter(|cell| cell.kind.starts_with("$_DFF_"));
        if flip_flops.all(|other| other.pin("C") == clock && &other.kind == kind) {
            return Ok("constant1".to_owned());
        }
        let rises = kind == "$_DFF_P_";
        let edge = self.free_input(if rises { "rise" } else { "fall" }, clock);
        // The reset in the first step needs its clock.
        Ok(if name == "clk" && rises { self.choose(STARTED, &edge, "constant1") } else { edge })
    }

    /// Leaves the words out. The copies must write alike, so that their memories stay alike. A read
    /// may then give anything, but gives both the same if they read the same address.
    fn compare_memory(&mut self, memory: &Cell) -> Result<()> {
        if memory.parameter("RD_CLK_ENABLE")? != 0 {
            return Err("the equivalence check knows no memory with a clocked read".to_owned());
        }
        let (width, address_width) = (memory.parameter("WIDTH")?, memory.parameter("ABITS")?);
        let ports = |name: &str, bits| memory.connections[name].chunks(bits);

        let writes = ports("WR_ADDR", address_width).zip(ports("WR_DATA", width));
        for ((address, data), enables) in writes.zip(ports("WR_EN", width)) {
            let is_writing = self.any(enables.iter().map(|&bit| net(SOUND, bit)).collect());
            let word_differs = self.differs(&[address, data].concat());
            let found = [self.differs(enables), self.and(&is_writing, &word_differs)];
            self.differences.extend(found);
        }
        for (address, data) in ports("RD_ADDR", address_width).zip(ports("RD_DATA", width)) {
            let address_differs = self.differs(address);
            for &bit in data {
                let (word, other) = (self.free_input("word", bit), self.free_input("other", bit));
                let mutants_word = self.choose(&address_differs, &other, &word);
                self.connect(&word, &net(SOUND, bit));
                self.connect(&mutants_word, &net(MUTANT, bit));
            }
        }
        Ok(())
    }

    /// An input of the miter, which the prover may set as it likes. Both copies get the same one.
    fn free_input(&mut self, role: &str, bit: Bit) -> String {
        let name = net(role, bit);
        self.inputs.insert(name.clone());
        name
    }

    /// High if any of these bits differs between the copies.
    fn differs(&mut self, bits: &[Bit]) -> String {
        let xor = |&bit: &Bit| match bit {
            Bit::Constant(_) => "constant0".to_owned(),
            Bit::Net(_) => self.gate(&[&net(SOUND, bit), &net(MUTANT, bit)], "10 1\n01 1"),
        };
        let each = bits.iter().map(xor).collect();
        self.any(each)
    }

    fn any(&mut self, nets: Vec<String>) -> String {
        let or = |so_far: String, net: String| self.gate(&[&so_far, &net], "1- 1\n-1 1");
        nets.into_iter().fold("constant0".to_owned(), or)
    }

    fn and(&mut self, one: &str, other: &str) -> String {
        self.gate(&[one, other], "11 1")
    }

    fn choose(&mut self, select: &str, if_high: &str, if_low: &str) -> String {
        self.gate(&[select, if_high, if_low], "11- 1\n0-1 1")
    }

    fn connect(&mut self, from: &str, to: &str) {
        self.table(&[from], to, "1 1");
    }

    /// Adds a gate that drives a new net, and returns that net.
    fn gate(&mut self, inputs: &[&str], rows: &str) -> String {
        self.gate_count += 1;
        let output = format!("gate{}", self.gate_count);
        self.table(inputs, &output, rows);
        output
    }

    /// `rows` are the patterns of the inputs that make the output high.
    fn table(&mut self, inputs: &[&str], output: &str, rows: &str) {
        self.text += &format!(".names {} {output}\n{rows}\n", inputs.join(" "));
    }
}
