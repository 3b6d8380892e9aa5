//! VGA designs with decoding and all rules on, against C++ that only clocks the same model.

use pinframe::device::{Ps2Keyboard, SevenSegment, Vga};
use pinframe::sim::{Bench, Circuit, Part, Source};
use pinframe::{Frequency, Result};

use crate::Meter;

/// In one frame.
const PIXELS: u64 = 800 * 525;
const SHARE_OF_BARE: f64 = 0.7;

pub fn measure(meter: &mut Meter) -> Result<()> {
    let demo = |top: &str, file: &str| -> Result<Circuit> {
        let circuit = Source::new(top).file(file).file("examples/vga/vga_timing.v").compile()?;
        Ok(circuit.clock("clk", Frequency::khz(25_175)).reset_low("rst_n"))
    };
    against_bare(meter, "vga", demo("sunset", "examples/vga/sunset.v")?, PIXELS)?;
    against_bare(meter, "vga-stripes", demo("stripes", "benches/speed/stripes.v")?, PIXELS)?;
    let game = Source::new("game").file("examples/vga/game.v").compile()?;
    against_bare(
        meter,
        "vga-game",
        game.clock("clk", Frequency::mhz(100)).reset("rst"),
        4 * PIXELS,
    )?;
    whole_board(meter)
}

/// The arcade, with its screen, its digits and its keyboard.
fn whole_board(meter: &mut Meter) -> Result<()> {
    let circuit =
        Source::new("arcade").file("examples/arcade").compile()?.clock("clk", Frequency::mhz(25));
    let parts = || {
        let (screen, keys) =
            (Part::new("screen", Vga::new()), Part::new("keys", Ps2Keyboard::new()));
        [screen, Part::new("digits", SevenSegment::new()), keys]
    };
    let mut bare = Bench::with_parts(circuit.clone(), parts())?;
    let mut watched = Bench::with_parts(circuit, parts())?;
    let seconds = meter.beside(
        "vga-board",
        || bare.clock_without_watching(PIXELS),
        || watched.run_cycles(PIXELS),
    );
    watched.assert_clean();
    meter.share_of_bare("vga-board", PIXELS, seconds, SHARE_OF_BARE);
    Ok(())
}

/// A frame has so many `cycles`.
fn against_bare(meter: &mut Meter, name: &str, circuit: Circuit, cycles: u64) -> Result<()> {
    let mut bare = Bench::new(circuit.clone(), Vga::new())?;
    let mut watched = Bench::new(circuit, Vga::new())?;
    bare.run_cycles(2 * cycles)?;
    watched.run_cycles(2 * cycles)?;
    let seconds =
        meter.beside(name, || bare.clock_without_watching(cycles), || watched.run_cycles(cycles));
    watched.assert_clean();
    meter.share_of_bare(name, cycles, seconds, SHARE_OF_BARE);
    Ok(())
}
