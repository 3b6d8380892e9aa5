//! The gate before synthesis. `pinframe gate` runs its stages; these are the parts for a gate with rules of your own.
//!
//! ```no_run
//! use pinframe::Frequency;
//! use pinframe::check::{PinConstraints, Synthesis};
//! use pinframe::sim::Source;
//!
//! let source = Source::new("top").file("rtl");
//! let design = Synthesis::new(&source, "ice40up5k-sg48".parse()?, "build")?;
//! assert!(design.logic()?.faults().is_empty());
//! assert!(design.mapped()?.area().ram_blocks <= 4);
//!
//! let pins = PinConstraints::read("board.pcf".as_ref(), design.logic()?)?;
//! assert_eq!(pins.ports["sda"].properties["-PULLUP"], "yes");
//! let routed = design.route(&pins.text, Some(Frequency::mhz(12)), &[], "build/routed".as_ref())?;
//! assert!(routed.hazards.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cache;
mod constraints;
mod crossings;
mod design;
mod lint;
mod logic;
mod outcome;
mod part;
mod reading;
mod registers;
mod replay;
mod result;
mod settings;
mod stage;
mod synthesis;
mod timing;
mod tool;
mod yosys;

use std::path::Path;
use std::thread;
use std::time::Instant;

use crate::Result;
use crate::output::write_whole;
use crate::run::Catalog;
use crate::run::suite::{RESULTS, Suite};
use cache::GreenStages;
pub use constraints::{PinConstraints, PortSettings};
use design::GatedDesign;
pub use logic::{Logic, LogicBit, LogicCell, NamedBits};
pub use outcome::{FpgaArea, Halt, Hazard, StageOutcome};
pub use part::FpgaPart;
use replay::Replays;
pub(crate) use result::{GateColour, StageResult, write_junit};
use settings::GateSettings;
pub(crate) use stage::Stage;
pub(crate) use tool::gate_folder;
pub use tool::{find_program, run_yosys};
pub use yosys::Synthesis;

/// Runs `stages` side by side, in the folder of `suite`, which becomes the current one.
///
/// `report` is a file that the caller will write, which must be no input.
pub(crate) fn run(
    suite: &Suite,
    stages: &[Stage],
    report: Option<&Path>,
    catalog: &Catalog,
) -> Result<Vec<StageResult>> {
    let settings = GateSettings::read(suite)?;
    let suite = &suite.entered()?;
    let design = &GatedDesign::new(suite, &settings)?;
    let cache = GreenStages::new(suite, design, &settings);
    cache.refuse_to_overwrite(report)?;
    write_whole(&Path::new(RESULTS).join(".gitignore"), b"*\n")?;
    let gate = Gate {
        settings: &settings,
        design,
        yosys: Synthesis::of(design.sources.clone(), settings.part.clone(), gate_folder()),
        replays: Replays::new(suite, catalog),
        cache,
    };
    let gate = &gate;
    Ok(thread::scope(|scope| {
        let running = stages.iter().map(|&stage| scope.spawn(move || gate.result_of(stage)));
        let running = Vec::from_iter(running).into_iter();
        running.map(|stage| stage.join().expect("no stage panics")).collect()
    }))
}

struct Gate<'a> {
    settings: &'a GateSettings,
    design: &'a GatedDesign,
    yosys: Synthesis,
    replays: Replays<'a>,
    cache: GreenStages,
}

impl Gate<'_> {
    fn result_of(&self, stage: Stage) -> StageResult {
        if let Some(earlier) = self.cache.green_result(stage) {
            return earlier;
        }
        let began = Instant::now();
        let result = StageResult::new(stage, self.check(stage), self.settings, began.elapsed());
        self.cache.keep(&result);
        result
    }

    fn check(&self, stage: Stage) -> Result<StageOutcome, Halt> {
        let Self { settings, design, yosys, replays, .. } = self;
        match stage {
            Stage::Lint => lint::check(design),
            Stage::Tests => replays.as_written(),
            Stage::PowerOn => replays.at_random_starts(|| {
                yosys.logic().map(|logic| registers::left_unset(logic, design)).unwrap_or_default()
            }),
            Stage::Synthesis => synthesis::check(yosys, settings),
            Stage::Crossings => Ok(crossings::check(yosys.logic().map_err(Halt::blocked)?, design)),
            Stage::Netlist => {
                replays.on_netlist(design, settings, synthesis::sound(yosys, settings)?.netlist()?)
            }
            Stage::Timing => timing::check(yosys, design, settings),
        }
    }
}
