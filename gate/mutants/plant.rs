//! One netlist that holds all of a controller's mutants, and an input that switches one of them on.

use super::fault::Fault;
use crate::Result;
use crate::designs::Design;
use crate::files::{fresh_folder, read, write};
use crate::suite::StandIn;
use crate::yosys::run_script;

/// Mutants in each controller, numbered from 1.
pub const COUNT: u32 = 60;
/// The number of the design as it is.
pub const UNMUTATED: u32 = 0;
const SEED: u32 = 1;

/// Verilator evaluates all that hangs on an input at every step, so the choice is kept in a register.
/// A bench raises `rst` before the first clock.
const CHOOSER: &str = "  reg [7:0] fault_q;
  always @(posedge rst) fault_q <= mutant;
  assign fault = fault_q;
endmodule";

pub struct Mutants<'a> {
    pub design: &'a Design,
    pub folder: String,
    clock_hz: u64,
    netlist: String,
    faults: Vec<Fault>,
}

impl<'a> Mutants<'a> {
    pub fn plant(design: &'a Design, clock_hz: u64) -> Result<Self> {
        let folder = fresh_folder(&format!("mutants/{}", design.name))?;
        let (list, netlist) = (format!("{folder}/faults.ys"), format!("{folder}/mutants.v"));
        let mut top = design.top();
        top.parameters.insert("CLK_HZ".to_owned(), clock_hz.cast_signed());
        let commands = [
            // Single gates but for the arithmetic, or faults would land on constants and on a word's unused bits.
            // Nor may a parallel case remain: it would become an assertion, and catch faults in the tests' place.
            "prep -flatten; opt -full; wreduce; pmuxtree; simplemap; opt -full; opt_clean -purge",
            // A memory's own cell has ports that must stay constant. The logic on all sides of it is mutated.
            &format!("mutate -list {COUNT} -seed {SEED} -ctrl fault 8 1 -o {list} t:$mem_v2 %n"),
            &format!("script {list}"),
            // A vector whose bits feed each other looks like a loop to Verilator, which then runs slowly.
            "splitnets; opt_clean -purge",
            "delete -port w:fault; add -input mutant 8",
            &format!("write_verilog -noattr {netlist}"),
        ];
        run_script(&top, &commands.join("\n"), &folder)?;
        write(&netlist, &read(&netlist)?.replace("endmodule", CHOOSER))?;

        let faults = read(&list)?.lines().map(Fault::parse).collect::<Result<Vec<_>>>()?;
        if faults.len() != COUNT as usize {
            return Err(format!(
                "Yosys planted {} faults in {}, not {COUNT}",
                faults.len(),
                design.name
            ));
        }
        Ok(Self { design, folder, clock_hz, netlist, faults })
    }

    pub fn fault(&self, number: u32) -> &Fault {
        &self.faults[number as usize - 1]
    }

    pub fn stand_in(&self, number: u32) -> StandIn<'_> {
        let netlist = Some(vec![self.netlist.clone()]);
        StandIn {
            design: &self.design.name,
            clock_hz: self.clock_hz,
            netlist,
            mutant: Some(number),
        }
    }
}
