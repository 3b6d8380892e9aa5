//! Where tests get their designs, so that the gate can put another build in a design's place.

use std::path::{Path, PathBuf};

use pinframe::designs::Bundled;
use pinframe::sim::{Circuit, Source};
use pinframe::{Frequency, Result};
use serde::Deserialize;

use super::compiled;

/// The JSON in `PINFRAME_STAND_IN`: what to simulate instead of one bundled design.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StandIn {
    design: String,
    /// The RTL, built for this clock.
    clock_hz: Option<u64>,
    /// These files, which hold a netlist of the top module and its cells.
    netlist: Option<Vec<PathBuf>>,
}

/// The bundled design, or its stand-in.
pub fn design<D: Bundled>() -> D {
    let stand_in =
        std::env::var("PINFRAME_STAND_IN").map(|json| serde_json::from_str::<StandIn>(&json).unwrap());
    let Some(stand_in) = stand_in.ok().filter(|stand_in| stand_in.design == D::NAME) else {
        // From this line the gate learns which tests to run on a stand-in.
        eprintln!("simulating the bundled {}", D::NAME);
        return D::default();
    };
    let clock = stand_in.clock_hz.map_or(D::DEFAULT_CLOCK, Frequency::hz);
    let source = match stand_in.netlist {
        Some(files) => files.iter().fold(Source::new(D::TOP_MODULE), Source::file),
        None => source_of::<D>().parameter("CLK_HZ", clock.as_hz()),
    };
    let design = D::from_circuit(compiled(&source).clock("clk", clock).reset("rst"));
    // The gate looks for this line: a run in which no test took the stand-in proves nothing.
    eprintln!("standing in for {}", D::NAME);
    design
}

/// The design with other parameters. `CLK_HZ` also sets the bench's clock.
pub fn variant<D: Bundled>(parameters: &[(&str, i64)]) -> D {
    let clock = parameters.iter().find(|&&(name, _)| name == "CLK_HZ");
    let clock = clock.map_or(D::DEFAULT_CLOCK, |&(_, hertz)| Frequency::hz(hertz.unsigned_abs()));
    D::from_circuit(compiled(&with(source_of::<D>(), parameters)).clock("clk", clock).reset("rst"))
}

/// What Verilator says of parameters that the design must refuse.
pub fn refusal<D: Bundled>(parameters: &[(&str, i64)]) -> String {
    let built: Result<Circuit> = with(source_of::<D>(), parameters).compile();
    built.expect_err("these parameters should stop elaboration").to_string()
}

/// The source of a bundled design, to build on: for a string parameter, say.
pub fn source_of<D: Bundled>() -> Source {
    with(rtl_module(D::TOP_FILE), D::PARAMETERS).parameter("CLK_HZ", D::DEFAULT_CLOCK.as_hz())
}

/// The source of the module in this file under `rtl/`.
pub fn rtl_module(file: &str) -> Source {
    let file = Path::new("rtl").join(file);
    Source::new(file.file_stem().unwrap().to_str().unwrap()).file(&file).include("rtl/common")
}

fn with(source: Source, parameters: &[(&str, i64)]) -> Source {
    parameters.iter().fold(source, |source, (name, value)| source.parameter(name, value))
}
