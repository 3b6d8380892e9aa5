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
    against_bare(meter, "vga", demo("sunset", "examples/vga/sunset.v")?, screen, PIXELS)?;
    against_bare(
        meter,
        "vga-stripes",
        demo("stripes", "benches/speed/stripes.v")?,
        screen,
        PIXELS,
    )?;
    let game = Source::new("game").file("examples/vga/game.v").compile()?;
    let game = game.clock("clk", Frequency::mhz(100)).reset("rst");
    against_bare(meter, "vga-game", game, screen, 4 * PIXELS)?;
    let arcade = Source::new("arcade").file("examples/arcade").compile()?;
    against_bare(meter, "vga-board", arcade.clock("clk", Frequency::mhz(25)), whole_board, PIXELS)
}

fn screen() -> Vec<Part> {
    vec![Part::new("screen", Vga::new())]
}

fn whole_board() -> Vec<Part> {
    let others = [Part::new("digits", SevenSegment::new()), Part::new("keys", Ps2Keyboard::new())];
    screen().into_iter().chain(others).collect()
}

/// A frame has so many `cycles`.
fn against_bare(
    meter: &mut Meter,
    name: &str,
    circuit: Circuit,
    parts: fn() -> Vec<Part>,
    cycles: u64,
) -> Result<()> {
    let mut bare = Bench::with_parts(circuit.clone(), parts())?;
    let mut watched = Bench::with_parts(circuit, parts())?;
    bare.run_cycles(2 * cycles)?;
    watched.run_cycles(2 * cycles)?;
    let seconds =
        meter.beside(name, || bare.clock_without_watching(cycles), || watched.run_cycles(cycles));
    watched.assert_clean();
    meter.share_of_bare(name, cycles, seconds, SHARE_OF_BARE);
    Ok(())
}
