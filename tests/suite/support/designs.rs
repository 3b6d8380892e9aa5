//! Where tests get their designs, so that the gate can put another build in a design's place.
//! All start from a random state, so that a register that the reset misses shows.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use pinframe::Frequency;
use pinframe::designs::Bundled;
use pinframe::sim::{Circuit, Design, Source};

use super::compiled;
use super::gate_protocol::{StandIn, Wanted};
use super::stand_in::stand_in;

/// The bundled design, or its mutants.
pub fn design<D: Bundled>() -> D {
    stand_in_for::<D>(wanted::<D>()).unwrap_or_default().random_start()
}

/// The bundled design, for a test that the gate runs again at every clock of its sweep and on the
/// netlist. Each design needs such a test, which should check its picture.
pub fn any_build<D: Bundled>() -> D {
    stand_in_for::<D>(Wanted { any_build: true, ..wanted::<D>() })
        .unwrap_or_default()
        .random_start()
}

/// The design built for a slower clock, or its mutants, whatever clock they have.
///
/// Every delay is as long as ever and takes fewer clocks, which suits a long test that is not
/// about the clock.
pub fn design_at_mhz<D: Bundled>(megahertz: i64) -> D {
    stand_in_for(wanted::<D>()).unwrap_or_else(|| build(&[("CLK_HZ", megahertz * 1_000_000)]))
}

/// The design with other parameters, or mutants that were built with just these. `CLK_HZ` also
/// sets the bench's clock.
pub fn variant<D: Bundled>(parameters: &[(&str, i64)]) -> D {
    let others = parameters.iter().filter(|&&(name, _)| name != "CLK_HZ");
    let wanted = Wanted {
        clock_hz: Some(clock_of::<D>(parameters).as_hz()),
        parameters: others.map(|&(name, value)| (name.to_owned(), value)).collect(),
        ..wanted::<D>()
    };
    stand_in_for(wanted).unwrap_or_else(|| build(parameters))
}

/// A top module in `rtl/boards/` with no reset but its own.
///
/// The gate runs every test that calls this again, on the board's netlist.
pub fn board(top: &str) -> Circuit {
    let wanted = Wanted {
        design: top.to_owned(),
        clock_hz: None,
        parameters: BTreeMap::new(),
        any_build: true,
    };
    let circuit = stand_in(wanted, |stand_in| compiled(&netlist(top, stand_in)));
    let circuit = circuit.unwrap_or_else(|| compiled(&board_source(top)));
    circuit.clock("clk", Frequency::mhz(12))
}

fn board_source(top: &str) -> Source {
    let paths = fs::read_dir("rtl").unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<_> = paths.filter(|path| path.is_dir()).collect();
    folders.sort();
    folders.iter().fold(rtl_module(&format!("boards/{top}.v"), &[]), Source::include)
}

fn wanted<D: Bundled>() -> Wanted {
    Wanted {
        design: D::NAME.to_owned(),
        clock_hz: None,
        parameters: BTreeMap::new(),
        any_build: false,
    }
}

fn stand_in_for<D: Bundled>(wanted: Wanted) -> Option<D> {
    let compile = |stand_in: &StandIn| {
        let source = if stand_in.netlist.is_empty() {
            let rtl = source_of::<D>(&[]).parameter("CLK_HZ", stand_in.clock_hz);
            stand_in.parameters.iter().fold(rtl, |rtl, (name, value)| rtl.parameter(name, value))
        } else {
            netlist(D::TOP_MODULE, stand_in)
        };
        let circuit = clocked(&source, Frequency::hz(stand_in.clock_hz));
        match stand_in.mutant {
            Some(number) => circuit.hold("mutant", number.into()),
            None => circuit,
        }
    };
    stand_in(wanted, compile).map(D::from_circuit)
}

fn netlist(top: &str, stand_in: &StandIn) -> Source {
    stand_in.netlist.iter().fold(Source::new(top), Source::file)
}

fn build<D: Bundled>(parameters: &[(&str, i64)]) -> D {
    D::from_circuit(clocked(&source_of::<D>(parameters), clock_of::<D>(parameters)))
}

fn clock_of<D: Bundled>(parameters: &[(&str, i64)]) -> Frequency {
    match parameters.iter().find(|&&(name, _)| name == "CLK_HZ") {
        Some((_, hertz)) => Frequency::hz(hertz.unsigned_abs()),
        None => D::DEFAULT_CLOCK,
    }
}

fn clocked(source: &Source, clock: Frequency) -> Circuit {
    compiled(source).clock("clk", clock).reset("rst").random_start()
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
