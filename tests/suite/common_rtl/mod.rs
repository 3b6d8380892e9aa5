//! The modules in `rtl/common`, through their ports, and what the tests of their users share.

mod debouncer;
mod hex_to_segments;
mod icarus;
mod interval_timer;
mod spi_3wire;
pub mod trace;

use pinframe::sim::{Bench, Circuit, Design, Source, Unconnected};
use pinframe::{Frequency, Result};

use crate::support::{assert_refused, compiled, rtl_module};

type Bare = Bench<Circuit, Unconnected>;

fn source(module: &str, parameters: &[(&str, i64)]) -> Source {
    rtl_module(&format!("common/{module}.v"), parameters)
}

fn bare(source: &Source, clock: Frequency, reset: &str) -> Result<Bare> {
    Bench::bare(compiled(source).clock("clk", clock).reset(reset).random_start())
}
