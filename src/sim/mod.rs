//! Co-simulation: a [`Bench`] clocks a design and shows its pins to a device.
//!
//! The design is one of the bundled types, or a [`Circuit`] that a [`Source`] compiled at run time.

mod assemble;
mod before_reset;
mod bench;
pub(crate) mod bridge;
mod build_error;
mod cache;
mod circuit;
mod companions;
mod compiled;
mod content;
mod controls;
mod delays;
mod design;
mod engine;
mod field;
mod history;
mod host;
#[cfg(feature = "rtl")]
pub(crate) mod linked;
mod lookup;
mod model;
mod named_port;
mod outline;
mod pads;
mod pinout;
mod port;
mod port_choice;
mod port_trial;
mod primitives;
mod project;
mod repair;
mod results;
mod schedule;
mod seed;
mod snapshot;
mod source;
mod start;
mod stimulus;
mod testbench;
mod tools;
mod transcript;
mod two_way;
mod unconnected;
pub(crate) mod verilator;
mod verilog;
mod vhdl;
mod waits;
mod wires;
mod words;

pub use bench::Bench;
pub use build_error::BuildError;
pub use circuit::Circuit;
pub use content::{Loads, Refreshes};
pub(crate) use controls::{Controls, SparePort};
pub use design::Design;
pub use host::Host;
pub use port::{Input, Output, Readable, Value, Writable};
pub use seed::Seed;
pub use snapshot::{Shot, Snapshot};
pub use source::Source;
pub(crate) use transcript::Transcript;
pub use unconnected::Unconnected;
