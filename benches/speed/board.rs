//! What a second display adds to a run.

use pinframe::device::{SevenSegment, Vga};
use pinframe::sim::{Bench, Part, Source};
use pinframe::{Frequency, Result, Time};

use crate::Meter;

const SPAN: Time = Time::ms(50);
const MOST_COST: f64 = 1.2;

/// Of the arcade's two displays, VGA is the slower alone.
pub fn measure(meter: &mut Meter) -> Result<()> {
    let circuit =
        Source::new("arcade").file("examples/arcade").compile()?.clock("clk", Frequency::mhz(25));
    let screen = || Part::new("screen", Vga::new());
    let mut one = Bench::with_parts(circuit.clone(), [screen()])?;
    let mut two = Bench::with_parts(circuit, [screen(), Part::new("digits", SevenSegment::new())])?;
    if let Some((alone, both)) =
        meter.beside("two displays", || one.run_for(SPAN), || two.run_for(SPAN))
    {
        let cost = both / alone;
        meter.row(
            "two displays",
            &format!("{cost:.2} times VGA alone"),
            "1.2 times",
            cost <= MOST_COST,
        );
    }
    Ok(())
}
