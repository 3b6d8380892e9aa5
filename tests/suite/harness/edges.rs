//! The clock loop skips a falling edge only where it can move nothing.

use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result};
use rstest::rstest;

use crate::support::{compiled, lasting_folder};

/// Each clock is used in its own way, and each counter counts that clock's cycles.
const DESIGN: &str = "
module top (input rising, both, gated, read, output reg [7:0] rises = 0, falls = 0, gated_falls = 0, lows = 0,
            output inverse);
    reg open = 1;
    wire passed = gated & open;
    assign inverse = !read;
    always @(posedge rising or posedge both or posedge gated or posedge read) rises <= rises + 1;
    always @(negedge both) falls <= falls + 1;
    always @(negedge passed) gated_falls <= gated_falls + 1;
    always @(posedge inverse) lows <= lows + 1;
    always @(posedge rising) open <= !open;
endmodule";

#[rstest]
#[case("rising", "rises")]
#[case("both", "falls")]
#[case("gated", "gated_falls")]
#[case("read", "lows")]
fn every_edge_that_counts_is_simulated(#[case] clock: &str, #[case] counter: &str) -> Result<()> {
    let source = Source::new("top").file(lasting_folder(&[("top.v", DESIGN)]).join("top.v"));
    let mut bench = Bench::bare(compiled(&source).clock(clock, Frequency::mhz(1)))?;
    bench.run_cycles(2)?;
    let before = bench.get(counter)?;
    bench.run_cycles(10)?;
    assert_eq!(bench.get(counter)? - before, 10);
    Ok(())
}
