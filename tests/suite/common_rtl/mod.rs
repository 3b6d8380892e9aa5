//! The modules in `rtl/common`, through their ports, and what the tests of their users share.

mod debouncer;
mod hex_to_segments;
mod interval_timer;
pub mod probe;
mod spi_3wire;
pub mod trace;

use pinframe::sim::{Bench, Circuit, Source, Unconnected};
use pinframe::{Frequency, Result};

use crate::support::{compiled, rtl_module};

type Bare = Bench<Circuit, Unconnected>;

fn source(module: &str, parameters: &[(&str, i64)]) -> Source {
    let source = rtl_module(&format!("common/{module}.v"));
    parameters.iter().fold(source, |source, (name, value)| source.parameter(name, value))
}

fn bare(source: &Source, clock: Frequency, reset: &str) -> Result<Bare> {
    Bench::bare(compiled(source).clock("clk", clock).reset(reset))
}

#[track_caller]
fn assert_refused(source: &Source, reason: &str) {
    let message = source.compile().expect_err("these parameters should stop elaboration").to_string();
    assert!(message.contains(reason), "{message}");
}
