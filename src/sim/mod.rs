//! Co-simulation: a [`Bench`] clocks a design and shows its pins to a device.
//!
//! The design is one of the bundled types, or a [`Circuit`] that a [`Source`] compiled at run time.

mod bench;
pub(crate) mod bridge;
mod circuit;
mod design;
mod engine;
mod harness;
mod history;
mod host;
mod pads;
mod port;
mod seed;
mod shot;
mod source;
mod two_way;
mod unconnected;
pub(crate) mod verilator;
mod waits;

pub use bench::Bench;
pub use circuit::Circuit;
pub use design::{Design, Loads, Refreshes};
pub use host::Host;
pub use port::{Input, Output, Readable, Value, Writable};
pub use seed::Seed;
pub use shot::Shot;
pub use source::Source;
pub use unconnected::Unconnected;
