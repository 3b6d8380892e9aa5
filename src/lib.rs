//! Shows what a small display would show, from nothing but its pins, and checks its datasheet's rules.
//!
//! A [`sim::Bench`] clocks a design and shows its pins to one of the decoders in [`device`]. The design is
//! one of the bundled ones in `designs`, or your own Verilog:
//!
//! ```no_run
//! use pinframe::device::PmodOledRgb;
//! use pinframe::sim::{Bench, Source};
//! use pinframe::{Frequency, Time};
//!
//! let circuit = Source::new("top").file("rtl/top.v").compile()?;
//! let circuit = circuit.clock("clk", Frequency::mhz(50)).reset("rst");
//! let mut bench = Bench::new(circuit, PmodOledRgb::new())?;
//! bench.run_for(Time::ms(300))?;
//! bench.assert_clean();
//! bench.frame().assert_fixture("tests/start-up.png");
//! # Ok::<(), pinframe::Error>(())
//! ```
//!
//! With no simulator, [`decode()`] turns a waveform file into a report and a frame, and a [`device::Monitor`] takes
//! pin changes from your own code.
//!
//! The default feature, `rtl`, builds the bundled designs, and needs Verilator 5 at build time.

pub mod capture;
pub mod check;
pub mod cli;
#[cfg(feature = "rtl")]
pub mod designs;
#[doc = include_str!("device/README.md")]
pub mod device {
    // The monitor lives a layer above the decoders, where it can use diagnosis.
    pub use crate::decoders::*;
    pub use crate::monitor::Monitor;
}
pub mod frame;
pub mod pins;
pub mod rules;
pub mod run;
pub mod sim;

mod backend;
pub mod bus;
mod decode;
#[path = "device/mod.rs"]
mod decoders;
mod diagnosis;
mod error;
mod hdl;
mod live;
mod monitor;
mod output;
mod project;
mod trace;
mod wiring;

pub use decode::{Decoded, decode, decode_capture};
pub use diagnosis::PictureCause;
pub use error::{Error, Result};
pub use frame::Frame;
pub use pins::{Frequency, Time};
