//! The simulation harness itself, on small designs from `tests/rtl`.

mod board_page;
mod edges;
#[cfg(feature = "rtl")]
mod edited_rtl;
mod fixtures;
mod hosts;
mod parts;
mod pmod;
mod ports;
mod stimulus;
mod testbenches;
mod traps;

use pinframe::Frequency;
use pinframe::sim::{Circuit, Design, Source};

use crate::support::compiled;

fn ports() -> Circuit {
    compiled(&Source::new("ports").file("tests/rtl/ports.v"))
        .clock("clk", Frequency::mhz(100))
        .reset("rst")
        .random_start()
}

/// The top level of a small board, with its reset on one of its keys.
fn board() -> Circuit {
    compiled(&Source::new("board").file("tests/rtl/board.v"))
        .clock("clk", Frequency::mhz(1))
        .reset_low("KEY[3]")
}
