//! The sound design beside one mutant, with a signal for each way in which they can differ.
//!
//! Both get the same inputs, which may be anything at any time. Both start from the same state,
//! which may be any, and are reset in the first step.
//!
//! The two share most flip-flops, which keeps the proof small. That is right as long as both
//! would store the same in them, so each shared flip-flop is one more way to differ.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use pinframe::check::{Logic, LogicBit, LogicCell};

use super::logic::{AndGates, AndSignal, HIGH, LOW};
use super::plant::{FAULT_PORT, UNMUTATED};
use crate::Result;

const TIMER_FILES: &str = "_timer.v";
const LONG_TIMER_BITS: usize = 6;
/// As long as a bench holds the reset.
const RESET_CLOCKS: usize = 4;

/// A netlist of mutants, indexed for building miters.
pub struct Subject<'a> {
    gates: &'a Logic,
    /// Outputs that mean something only while another is high, each with that other.
    only_while: &'a BTreeMap<String, String>,
    drivers: HashMap<LogicBit, &'a LogicCell>,
    flip_flops: Vec<&'a LogicCell>,
    memories: Vec<&'a LogicCell>,
    initial_values: BTreeMap<LogicBit, LogicBit>,
}

/// Flip-flops, each with [`LOW`] or [`HIGH`].
type Constants = BTreeMap<LogicBit, AndSignal>;

/// How exactly the two copies are modelled.
#[derive(Clone, Copy, PartialEq)]
pub enum Fidelity {
    Exact,
    /// The first step stands for a reset of a few clocks. A flip-flop that this leaves unset in the sound design then
    /// holds any value, the same in both. So what they made of the power-on state is no difference.
    AnyStart,
    /// Also, a long timer that they share may tick at any time, so that the prover need not wait for it.
    AnyStartAndTimes,
}

pub struct Miter<'a> {
    pub logic: AndGates,
    /// High when an output or a write to a memory differs.
    pub visible: AndSignal,
    /// Each shared flip-flop, with the signal that is high when the two would store unlike values.
    pub stored: Vec<(LogicBit, AndSignal)>,
    subject: &'a Subject<'a>,
    mutant: u32,
    /// Low in the first step, and high ever after.
    started: AndSignal,
    /// The nets that are built so far, by the number of their copy.
    nets: HashMap<(u32, LogicBit), AndSignal>,
    free_inputs: HashMap<(&'static str, LogicBit), AndSignal>,
}

impl<'a> Subject<'a> {
    pub fn new(gates: &'a Logic, only_while: &'a BTreeMap<String, String>) -> Result<Self> {
        let (mut drivers, mut flip_flops, mut memories) = (HashMap::new(), Vec::new(), Vec::new());
        for cell in &gates.cells {
            match cell.kind.as_str() {
                "$_AND_" | "$_NOT_" => drop(drivers.insert(cell.pin("Y"), cell)),
                "$eq" if cell.connections["A"] == gates.ports[FAULT_PORT].bits => {
                    drivers.insert(cell.pin("Y"), cell);
                }
                "$_DFF_P_" | "$_DFF_N_" => flip_flops.push(cell),
                "$mem_v2" if cell.parameter("RD_CLK_ENABLE") == Some(0) => {
                    drivers.extend(cell.connections["RD_DATA"].iter().map(|&bit| (bit, cell)));
                    memories.push(cell);
                }
                "$scopeinfo" => {}
                other => return Err(format!("the equivalence check knows no such {other} cell")),
            }
        }
        let is_input =
            |bit| gates.ports.values().any(|p| p.direction == "input" && p.bits == [bit]);
        if !flip_flops.iter().all(|flip_flop| is_input(flip_flop.pin("C"))) {
            return Err("the equivalence check needs every clock to be an input".to_owned());
        }
        let mut named = only_while.iter().flat_map(|(output, other)| [output, other]);
        if let Some(unknown) = named.find(|&name| !gates.ports.contains_key(name)) {
            return Err(format!("only_while names {unknown}, which is no port"));
        }
        let initial_values = gates.wires.values().flat_map(|wire| wire.initial_values()).collect();
        Ok(Self { gates, only_while, drivers, flip_flops, memories, initial_values })
    }

    /// The output of every flip-flop.
    pub fn state(&self) -> BTreeSet<LogicBit> {
        self.flip_flops.iter().map(|flip_flop| flip_flop.pin("Q")).collect()
    }

    /// The flip-flops of each long timer.
    pub fn long_timers(&self) -> Vec<BTreeSet<LogicBit>> {
        // Each instance of each `always` block has its own place in the RTL.
        let mut blocks = BTreeMap::<_, BTreeSet<LogicBit>>::new();
        for flip_flop in &self.flip_flops {
            if let Some(source) =
                flip_flop.attribute("src").filter(|source| source.contains(TIMER_FILES))
            {
                blocks.entry(source).or_default().insert(flip_flop.pin("Q"));
            }
        }
        blocks.into_values().filter(|block| block.len() > LONG_TIMER_BITS).collect()
    }
}

impl<'a> Miter<'a> {
    /// The mutant has flip-flops of its own for the outputs in `apart`, and shares the rest.
    pub fn new(
        subject: &'a Subject,
        mutant: u32,
        apart: &BTreeSet<LogicBit>,
        detail: Fidelity,
    ) -> Result<Self> {
        let mut miter = Self::empty(subject, mutant);
        let (mut after_reset, mut timers) = (None, BTreeSet::new());
        if detail != Fidelity::Exact {
            after_reset = Some([
                Self::set_by_reset(subject, UNMUTATED)?,
                Self::set_by_reset(subject, mutant)?,
            ]);
        }
        if detail == Fidelity::AnyStartAndTimes {
            timers.extend(subject.long_timers().into_iter().flatten());
        }
        miter.add_reset();
        miter.add_flip_flops(apart, after_reset.as_ref(), &timers)?;
        miter.compare_outputs()?;
        miter.compare_writes()?;
        Ok(miter)
    }

    fn empty(subject: &'a Subject, mutant: u32) -> Self {
        let mut logic = AndGates::new();
        let started = logic.input();
        logic.make_latch(started, HIGH, true);
        let (stored, nets, free_inputs) = Default::default();
        Self { logic, visible: LOW, stored, subject, mutant, started, nets, free_inputs }
    }

    /// The flip-flops of one copy that hold a constant after the reset, whatever the inputs and the power-on state.
    fn set_by_reset(subject: &'a Subject, copy: u32) -> Result<Constants> {
        let level = |value: &LogicBit| if *value == LogicBit::Constant('1') { HIGH } else { LOW };
        let mut constants: Constants =
            subject.initial_values.iter().map(|(&bit, value)| (bit, level(value))).collect();
        for _ in 0..RESET_CLOCKS {
            let mut step = Self { started: LOW, ..Self::empty(subject, copy) };
            step.add_reset();
            step.nets.extend(constants.iter().map(|(&bit, &level)| ((copy, bit), level)));
            constants.clear();
            for flip_flop in &subject.flip_flops {
                if let next @ (LOW | HIGH) = step.next_value(copy, flip_flop)? {
                    constants.insert(flip_flop.pin("Q"), next);
                }
            }
        }
        Ok(constants)
    }

    fn add_reset(&mut self) {
        let reset = self.subject.gates.ports["rst"].bits[0];
        let later = self.free_input("input", reset);
        let level = self.logic.or(!self.started, later);
        self.nets.extend([UNMUTATED, self.mutant].map(|copy| ((copy, reset), level)));
    }

    fn add_flip_flops(
        &mut self,
        apart: &BTreeSet<LogicBit>,
        after_reset: Option<&[Constants; 2]>,
        timers: &BTreeSet<LogicBit>,
    ) -> Result<()> {
        let (copies, mut latches) = ([UNMUTATED, self.mutant], Vec::new());
        for flip_flop in &self.subject.flip_flops {
            let output = flip_flop.pin("Q");
            let at_power_on = match self.subject.initial_values.get(&output) {
                Some(&constant) => self.net(UNMUTATED, constant)?,
                None => self.free_input("power on", output),
            };
            let sound = self.logic.input();
            let pair = [sound, if apart.contains(&output) { self.logic.input() } else { sound }];
            for (copy, latch) in copies.into_iter().zip(pair) {
                let value = self.logic.choose(self.started, latch, at_power_on);
                self.nets.insert((copy, output), value);
            }
            latches.push((flip_flop, pair));
        }
        for (flip_flop, [sound, mutant]) in latches {
            let output = flip_flop.pin("Q");
            let [sound_next, mutant_next] = copies.map(|copy| self.next_value(copy, flip_flop));
            let mut next = [sound_next?, mutant_next?];
            if let Some([in_sound, in_mutant]) = after_reset {
                let any = self.free_input("after reset", output);
                let first = match in_sound.get(&output) {
                    Some(&constant) => [constant, in_mutant.get(&output).copied().unwrap_or(any)],
                    None => [any, any],
                };
                next = [0, 1].map(|copy| self.logic.choose(self.started, next[copy], first[copy]));
            }
            let [sound_next, mutant_next] = next;
            // Otherwise it stays an input.
            if sound != mutant || !timers.contains(&output) {
                self.logic.make_latch(sound, sound_next, sound != mutant);
            }
            if sound != mutant {
                self.logic.make_latch(mutant, mutant_next, true);
            } else if sound_next != mutant_next {
                self.stored.push((output, self.logic.xor(sound_next, mutant_next)));
            }
        }
        Ok(())
    }

    /// With one clock, every step is an edge. With several, their edges may come in any order.
    fn next_value(&mut self, copy: u32, flip_flop: &LogicCell) -> Result<AndSignal> {
        let (clock, data) = (flip_flop.pin("C"), self.net(copy, flip_flop.pin("D"))?);
        let is_alike = |other: &&LogicCell| other.pin("C") == clock && other.kind == flip_flop.kind;
        if self.subject.flip_flops.iter().all(is_alike) {
            return Ok(data);
        }
        let rises = flip_flop.kind == "$_DFF_P_";
        let mut edge = self.free_input(if rises { "rise" } else { "fall" }, clock);
        // The reset in the first step needs its clock.
        if rises && self.subject.gates.ports["clk"].bits == [clock] {
            edge = self.logic.or(!self.started, edge);
        }
        let held = self.net(copy, flip_flop.pin("Q"))?;
        Ok(self.logic.choose(edge, data, held))
    }

    fn compare_outputs(&mut self) -> Result<()> {
        let Subject { gates, only_while, .. } = self.subject;
        for (name, port) in gates.ports.iter().filter(|(_, port)| port.direction == "output") {
            let mut counts = self.started;
            if let Some(other) = only_while.get(name) {
                let is_meant = self.net(UNMUTATED, gates.ports[other].bits[0])?;
                counts = self.logic.and(counts, is_meant);
            }
            self.compare(&port.bits, counts)?;
        }
        Ok(())
    }

    /// The copies must write alike, so that their memories stay alike.
    fn compare_writes(&mut self) -> Result<()> {
        for memory in &self.subject.memories {
            let (width, address_width) = (size(memory, "WIDTH")?, size(memory, "ABITS")?);
            let ports = |name: &str, bits| memory.connections[name].chunks(bits);
            let writes = ports("WR_ADDR", address_width).zip(ports("WR_DATA", width));
            for ((address, data), enables) in writes.zip(ports("WR_EN", width)) {
                self.compare(enables, HIGH)?;
                for (&bit, &enable) in data.iter().zip(enables) {
                    let is_writing = self.net(UNMUTATED, enable)?;
                    self.compare(&[address, &[bit]].concat(), is_writing)?;
                }
            }
        }
        Ok(())
    }

    /// Adds to `visible` a difference in these bits, at times when `counts` is high.
    fn compare(&mut self, bits: &[LogicBit], counts: AndSignal) -> Result<()> {
        let differs = self.differs(bits)?;
        let shows = self.logic.and(counts, differs);
        self.visible = self.logic.or(self.visible, shows);
        Ok(())
    }

    fn differs(&mut self, bits: &[LogicBit]) -> Result<AndSignal> {
        let mut any = LOW;
        for &bit in bits {
            let (sound, mutant) = (self.net(UNMUTATED, bit)?, self.net(self.mutant, bit)?);
            let differs = self.logic.xor(sound, mutant);
            any = self.logic.or(any, differs);
        }
        Ok(any)
    }

    /// A net of the copy in which this mutant is switched on. It is built when first asked for.
    fn net(&mut self, copy: u32, bit: LogicBit) -> Result<AndSignal> {
        if let Some(&built) = self.nets.get(&(copy, bit)) {
            return Ok(built);
        }
        let level = |is_high| if is_high { HIGH } else { LOW };
        let signal = match (bit, self.subject.drivers.get(&bit)) {
            (LogicBit::Constant(digit), _) => level(digit == '1'),
            (LogicBit::Net(_), None) => self.free_input("input", bit),
            (LogicBit::Net(_), Some(cell)) => match cell.kind.as_str() {
                "$_AND_" => {
                    let one = self.net(copy, cell.pin("A"))?;
                    let other = self.net(copy, cell.pin("B"))?;
                    self.logic.and(one, other)
                }
                "$_NOT_" => !self.net(copy, cell.pin("A"))?,
                "$eq" => level(constant(&cell.connections["B"]) == Some(copy)),
                _ => self.read(copy, cell, bit)?,
            },
        };
        self.nets.insert((copy, bit), signal);
        Ok(signal)
    }

    /// A memory's words are left out. A read may give anything, but gives both copies the same if
    /// they read the same address.
    fn read(&mut self, copy: u32, memory: &LogicCell, bit: LogicBit) -> Result<AndSignal> {
        let word = self.free_input("word", bit);
        if copy == UNMUTATED {
            return Ok(word);
        }
        let mut data = memory.connections["RD_DATA"].chunks(size(memory, "WIDTH")?);
        let port = data.position(|data| data.contains(&bit)).expect("the memory drives this bit");
        let address_width = size(memory, "ABITS")?;
        let address = &memory.connections["RD_ADDR"][port * address_width..][..address_width];
        let (address_differs, other) = (self.differs(address)?, self.free_input("other word", bit));
        Ok(self.logic.choose(address_differs, other, word))
    }

    /// An input that both copies get.
    fn free_input(&mut self, role: &'static str, bit: LogicBit) -> AndSignal {
        *self.free_inputs.entry((role, bit)).or_insert_with(|| self.logic.input())
    }
}

fn size(memory: &LogicCell, name: &str) -> Result<usize> {
    memory.parameter(name).ok_or_else(|| format!("a memory has no {name}"))
}

fn constant(bits: &[LogicBit]) -> Option<u32> {
    bits.iter().rev().try_fold(0, |number, bit| match bit {
        LogicBit::Constant(digit) => Some(2 * number + digit.to_digit(2)?),
        LogicBit::Net(_) => None,
    })
}
