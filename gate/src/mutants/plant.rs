//! One netlist that holds all of a sample's mutants, and an input that switches one of them on.

use std::collections::BTreeMap;

use super::mutation::Mutation;
use super::sample::Sample;
use super::translate::Cells;
use crate::Result;
use crate::files::{fresh_folder, read, write};
use crate::gate_protocol::StandIn;
use crate::tool::yosys;
use crate::top::Top;

/// The number of the design as it is. Mutants are numbered from 1.
pub const UNMUTATED: u32 = 0;
/// The input that takes a mutant's number.
pub const FAULT_PORT: &str = "fault";
const FAULT_BITS: u32 = 16;
const SEED: u32 = 1;

/// Single gates but for the arithmetic, or faults would land on a word's unused bits. No parallel
/// case may remain: it would become an assertion, and catch faults in the tests' place. No x may
/// remain either, so that simulation and proof see the same circuit.
const TO_GATES: &str = "prep -flatten; opt -full; wreduce; pmuxtree; simplemap; opt -full
setundef -zero -params; opt -full; opt_clean -purge";

/// Only AND gates, inverters, plain flip-flops and memories that can be written are left, and the
/// comparison that switches each fault on. As gates, those would be most of the netlist.
pub const FOR_PROOFS: &str = "memory_map r:WR_PORTS=0; select -set switches w:fault %co1 t:$eq %i
techmap @switches %n; dffunmap; setundef -zero; aigmap @switches %n; opt_clean -purge";

pub struct Mutants<'a> {
    pub sample: &'a Sample,
    pub folder: String,
    /// By their numbers, each with the Yosys command that plants it.
    faults: BTreeMap<u32, (String, Mutation)>,
}

impl<'a> Mutants<'a> {
    pub fn plant(sample: &'a Sample) -> Result<Self> {
        let folder = fresh_folder(&format!("mutants/{}", sample.name))?;
        let commands = draw(&top_of(sample)?, sample, &folder)?;
        Self::write(sample, folder, (1..).zip(commands).collect())
    }

    /// Plants the mutants with these `numbers` in another build. Those that have no place there are left out.
    pub fn plant_again<'b>(&self, numbers: &[u32], build: &'b Sample) -> Result<Mutants<'b>> {
        let folder = fresh_folder(&format!("mutants/{}", build.name))?;
        let commands = format!("{TO_GATES}\nwrite_rtlil {folder}/sound.il");
        run_on(&top_of(build)?, &commands, &folder)?;
        let (ours, theirs) =
            (read(&format!("{}/sound.il", self.folder))?, read(&format!("{folder}/sound.il"))?);
        let (ours, theirs) = (Cells::parse(&ours), Cells::parse(&theirs));
        let translated =
            |number: &u32| Some((*number, ours.translate(&self.faults[number].0, &theirs)?));
        Mutants::write(build, folder, numbers.iter().filter_map(translated).collect())
    }

    fn write(sample: &'a Sample, folder: String, commands: BTreeMap<u32, String>) -> Result<Self> {
        write_netlists(&commands, &folder)?;
        let mut faults = BTreeMap::new();
        for (number, command) in commands {
            let fault = Mutation::parse(&command)?;
            faults.insert(number, (command, fault));
        }
        Ok(Self { sample, folder, faults })
    }

    pub fn numbers(&self) -> Vec<u32> {
        self.faults.keys().copied().collect()
    }

    pub fn fault(&self, number: u32) -> &Mutation {
        &self.faults[&number].1
    }

    /// The netlist as Yosys's JSON, in which [`FAULT_PORT`] chooses the mutant.
    pub fn gates_file(&self) -> String {
        format!("{}/gates.json", self.folder)
    }

    pub fn stand_in(&self, number: u32) -> StandIn {
        StandIn {
            design: self.sample.design_name().to_owned(),
            clock_hz: self.sample.clock_hz,
            parameters: self.sample.parameters.clone(),
            netlist: vec![format!("{}/mutants.v", self.folder)],
            mutant: Some(number),
        }
    }
}

fn top_of(sample: &Sample) -> Result<Top> {
    let mut top = sample.design()?.top();
    top.parameters.extend(sample.parameters.clone());
    top.parameters.insert("CLK_HZ".to_owned(), sample.clock_hz.cast_signed());
    Ok(top)
}

fn run_on(top: &Top, commands: &str, folder: &str) -> Result<String> {
    let script = format!("read_verilog -defer {}\n{}\n{commands}", top.file, top.hierarchy());
    yosys(&script, folder, &top.name)
}

/// Leaves the sound design in `sound.il`, and returns a Yosys command for each mutant.
fn draw(top: &Top, sample: &Sample, folder: &str) -> Result<Vec<String>> {
    let count = sample.count as usize;
    let mut cells: String = sample.files.iter().map(|file| format!("a:src=*{file}:* ")).collect();
    cells += if cells.is_empty() { "*" } else { "%%" };
    // A memory's own cell has ports that must stay constant. The logic all round it is mutated.
    let commands = format!(
        "{TO_GATES}\nwrite_rtlil {folder}/sound.il\n\
         mutate -list {} -seed {SEED} -o {folder}/drawn.ys {cells} t:$mem_v2 %d",
        count * 3 / 2
    );
    run_on(top, &commands, folder)?;

    // A faulty clock pin is a fault of timing, which neither simulation nor the proof can judge.
    let drawn = read(&format!("{folder}/drawn.ys"))?;
    let drawn: Vec<_> = drawn.lines().filter(|command| !command.contains(" -port C ")).collect();
    if drawn.len() < count {
        return Err(format!("{} has room for {} mutants, not {count}", sample.name, drawn.len()));
    }
    // Yosys lists them strategy by strategy, so the surplus is dropped evenly.
    Ok((0..count).map(|index| drawn[index * drawn.len() / count].to_owned()).collect())
}

/// Writes `gates.json` for the proofs and `mutants.v` for simulation.
fn write_netlists(commands: &BTreeMap<u32, String>, folder: &str) -> Result<()> {
    let mut script = format!("read_rtlil {folder}/sound.il\n");
    for (number, command) in commands {
        script += &format!("{command} -ctrl {FAULT_PORT} {FAULT_BITS} {number}\n");
    }
    // Without `splitnets`, a vector whose bits feed each other looks like a loop to Verilator.
    script += &format!(
        "design -save mutated\n{FOR_PROOFS}\nwrite_json {folder}/gates.json\ndesign -load mutated
splitnets; opt_clean -purge
delete -port w:{FAULT_PORT}; add -input mutant {FAULT_BITS}
write_verilog -noattr {folder}/mutants.v"
    );
    yosys(&script, folder, "the mutants")?;

    // Verilator evaluates all that hangs on an input at every step, so the choice is kept in a
    // register. A bench raises `rst` before the first clock.
    let chooser = format!(
        "  reg [{FAULT_BITS}-1:0] fault_q;
  always @(posedge rst) fault_q <= mutant;
  assign {FAULT_PORT} = fault_q;
endmodule"
    );
    let netlist = format!("{folder}/mutants.v");
    write(&netlist, &read(&netlist)?.replace("endmodule", &chooser))
}
