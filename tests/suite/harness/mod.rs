//! The simulation harness itself, on small designs from `tests/rtl`.

mod fixtures;
mod ports;
mod traps;

use pinframe::Frequency;
use pinframe::sim::{Circuit, Source};

use crate::support::compiled;

fn ports() -> Circuit {
    compiled(&Source::new("ports").file("tests/rtl/ports.v"))
        .clock("clk", Frequency::mhz(100))
        .reset("rst")
}
