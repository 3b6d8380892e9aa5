//! Co-simulation: a [`Bench`] clocks a design and shows its pins to a device.
//!
//! The design is one of the bundled types, or a [`Circuit`] that a [`Source`] compiled at run time.

mod before_reset;
mod bench;
mod circuit;
mod companions;
mod content;
mod controls;
mod design;
mod engine;
mod field;
mod history;
mod host;
mod lookup;
mod pinout;
mod port;
mod port_choice;
mod port_trial;
mod results;
mod schedule;
mod seed;
mod snapshot;
mod source;
mod start;
mod stimulus;
mod transcript;
mod two_way;
mod unconnected;
mod waits;
mod wires;

pub use bench::Bench;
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

pub use crate::project::BuildError;
