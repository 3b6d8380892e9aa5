//! The gate before synthesis, and the other jobs that need FPGA tools. See `docs/checks.md`.

mod boards;
mod budgets;
mod choice;
mod designs;
mod faults;
mod files;
mod mutants;
mod netlist;
mod parallel;
mod pin_list;
mod stages;
mod suite;
mod tool;
mod top;

// Shared with the build script and with the suite, so that each is defined once.
#[path = "../../build/design_list.rs"]
mod design_list;
#[path = "../../tests/suite/support/gate_protocol.rs"]
mod gate_protocol;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use designs::Design;
use stages::{RtlGate, RtlStage};

/// An error is a whole message for the user.
type Result<T> = std::result::Result<T, String>;

/// Checks that the RTL is fit to put on an FPGA. Run it in the project's top folder.
#[derive(Parser)]
#[command(name = "gate")]
enum GateCommand {
    /// Run the gate, up to the first stage that fails
    Check {
        /// Only these stages
        stages: Vec<RtlStage>,
        /// Only this design of rtl/designs.toml, in the stages that go design by design; repeatable
        #[arg(long = "design", value_name = "NAME")]
        designs: Vec<String>,
        /// Also check that docs/checks.md gives the area and Fmax that this run measures
        #[arg(long)]
        figures: bool,
    },
    /// Build the iCESugar-nano images into target/bitstreams/
    Bitstreams,
    /// Plant one-line faults in a copy of the project, and see each turn the gate red at its stage
    Faults {
        /// Only these faults of gate/faults.toml
        names: Vec<String>,
    },
    /// Plant faults in each controller, and count how many its tests catch
    Mutants(mutants::Choice),
}

fn main() -> ExitCode {
    match run(GateCommand::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(reason) => {
            eprintln!("\n{reason}");
            ExitCode::FAILURE
        }
    }
}

fn run(job: GateCommand) -> Result<()> {
    if !Path::new(design_list::LIST).is_file() {
        return Err(format!(
            "{} is not here; run the gate in pinframe's top folder",
            design_list::LIST
        ));
    }
    match job {
        GateCommand::Check { stages, designs, figures } => {
            RtlGate::new(Design::named(&designs)?).run(&RtlStage::chosen(&stages, figures))
        }
        GateCommand::Bitstreams => boards::write_bitstreams(),
        GateCommand::Faults { names } => faults::plant(&names),
        GateCommand::Mutants(choice) => mutants::run(&choice),
    }
}
