//! Co-simulation: a [`Bench`] clocks a design and shows its pins to a device.
//!
//! The design is one of the bundled types, or a [`Circuit`] that a [`Source`] compiled at run time.

mod assemble;
mod bench;
pub(crate) mod bridge;
mod build_error;
mod cache;
mod circuit;
mod companions;
mod compiled;
mod delays;
mod design;
mod engine;
mod field;
mod history;
mod host;
mod model;
mod outline;
mod pads;
mod pinout;
pub(crate) mod pmod;
mod port;
mod port_choice;
mod port_trial;
mod primitives;
mod project;
mod repair;
mod schedule;
mod seed;
mod snapshot;
mod source;
mod start;
mod stimulus;
mod testbench;
mod tools;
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
pub use design::{Design, Loads, Refreshes};
pub use host::Host;
pub use port::{Input, Output, Readable, Value, Writable};
pub use seed::Seed;
pub use snapshot::{Shot, Snapshot};
pub use source::Source;
pub use unconnected::Unconnected;
