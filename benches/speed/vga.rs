//! VGA designs with decoding and all rules on, against C++ that only clocks the same model.

use pinframe::device::Vga;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result};

use crate::Meter;

/// One frame.
const CYCLES: u64 = 800 * 525;
const SHARE_OF_BARE: f64 = 0.7;

pub fn measure(meter: &mut Meter) -> Result<()> {
    against_bare(meter, "vga", Source::new("sunset").file("examples/vga/sunset.v"))?;
    against_bare(meter, "vga-stripes", Source::new("stripes").file("benches/speed/stripes.v"))
}

fn against_bare(meter: &mut Meter, name: &str, source: Source) -> Result<()> {
    let circuit = source.file("examples/vga/vga_timing.v").compile()?;
    let circuit = circuit.clock("clk", Frequency::khz(25_175)).reset_low("rst_n");
    let mut bare = Bench::new(circuit.clone(), Vga::new())?;
    let mut watched = Bench::new(circuit, Vga::new())?;
    bare.run_cycles(2 * CYCLES)?;
    watched.run_cycles(2 * CYCLES)?;
    let seconds =
        meter.beside(name, || bare.clock_without_watching(CYCLES), || watched.run_cycles(CYCLES));
    watched.assert_clean();
    meter.share_of_bare(name, CYCLES, seconds, SHARE_OF_BARE);
    Ok(())
}
