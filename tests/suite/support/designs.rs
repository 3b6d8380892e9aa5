//! Where tests get their designs, so that the gate can put another build in a design's place.

use std::path::{Path, PathBuf};

use pinframe::Frequency;
use pinframe::designs::Bundled;
use pinframe::sim::{Circuit, Design, Seed, Source};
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
    /// The value of that netlist's `mutant` input, which switches one planted fault on.
    mutant: Option<u32>,
}

impl StandIn {
    fn of(design: &str) -> Option<Self> {
        let stand_in: Self =
            serde_json::from_str(&std::env::var("PINFRAME_STAND_IN").ok()?).unwrap();
        // The gate looks for this line: a run in which no test took the stand-in proves nothing.
        Some(stand_in)
            .filter(|stand_in| stand_in.design == design)
            .inspect(|_| eprintln!("standing in for {design}"))
    }
}

/// From this line the gate learns which tests to run on a stand-in.
fn announce(design: &str) {
    eprintln!("simulating the bundled {design}");
}

/// The bundled design, or its stand-in.
pub fn design<D: Bundled>() -> D {
    stand_in().unwrap_or_else(|| {
        announce(D::NAME);
        D::default()
    })
}

/// The design built for a slower clock, or its stand-in, whatever clock that has.
///
/// Every delay is as long as ever and takes fewer clocks, which suits a long test that is not about the clock.
pub fn design_at_mhz<D: Bundled>(megahertz: i64) -> D {
    stand_in().unwrap_or_else(|| variant(&[("CLK_HZ", megahertz * 1_000_000)]))
}

fn stand_in<D: Bundled>() -> Option<D> {
    let stand_in = StandIn::of(D::NAME)?;
    let clock = stand_in.clock_hz.map_or(D::DEFAULT_CLOCK, Frequency::hz);
    let source = match stand_in.netlist {
        Some(files) => files.iter().fold(Source::new(D::TOP_MODULE), Source::file),
        None => source_of::<D>(&[]).parameter("CLK_HZ", clock.as_hz()),
    };
    let mut circuit = clocked(&source, clock);
    if let Some(number) = stand_in.mutant {
        circuit = circuit.hold("mutant", number.into());
    }
    Some(D::from_circuit(circuit))
}

/// A top module in `rtl/boards/`, or its netlist, as an FPGA starts it: from zeros, and with no reset.
pub fn board(top: &str) -> Circuit {
    let source = if let Some(stand_in) = StandIn::of(top) {
        stand_in.netlist.unwrap().iter().fold(Source::new(top), Source::file)
    } else {
        announce(top);
        let chips = ["rtl/ht16d35a", "rtl/mn15439a", "rtl/ssd1331", "rtl/tm1638"];
        chips.iter().fold(rtl_module(&format!("boards/{top}.v"), &[]), Source::include)
    };
    compiled(&source).clock("clk", Frequency::mhz(12)).seeded(Seed::ZEROS)
}

/// The design with other parameters. `CLK_HZ` also sets the bench's clock.
pub fn variant<D: Bundled>(parameters: &[(&str, i64)]) -> D {
    let clock = parameters.iter().find(|&&(name, _)| name == "CLK_HZ");
    let clock = clock.map_or(D::DEFAULT_CLOCK, |&(_, hertz)| Frequency::hz(hertz.unsigned_abs()));
    D::from_circuit(clocked(&source_of::<D>(parameters), clock))
}

fn clocked(source: &Source, clock: Frequency) -> Circuit {
    compiled(source).clock("clk", clock).reset("rst")
}

/// Checks that the parameters of `source` stop elaboration, for this reason.
#[track_caller]
pub fn assert_refused(source: &Source, reason: &str) {
    let message =
        source.compile().expect_err("these parameters should stop elaboration").to_string();
    assert!(message.contains(reason), "{message}");
}

/// The source of a bundled design, with these parameters changed.
pub fn source_of<D: Bundled>(parameters: &[(&str, i64)]) -> Source {
    let clock = [("CLK_HZ", D::DEFAULT_CLOCK.as_hz().cast_signed())];
    rtl_module(D::TOP_FILE, &[D::PARAMETERS, &clock, parameters].concat())
}

/// The source of the module in this file under `rtl/`.
pub fn rtl_module(file: &str, parameters: &[(&str, i64)]) -> Source {
    let file = Path::new("rtl").join(file);
    let source =
        Source::new(file.file_stem().unwrap().to_str().unwrap()).file(&file).include("rtl/common");
    parameters.iter().fold(source, |source, (name, value)| source.parameter(name, value))
}
