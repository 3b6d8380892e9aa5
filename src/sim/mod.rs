//! Co-simulation: a [`Bench`] clocks a design and shows its pins to a device.
//!
//! The design is one of the bundled types, or a [`Circuit`] that a [`Source`] compiled at run time.

mod bench;
mod board;
mod circuit;
mod content;
mod design;
mod engine;
mod field;
mod host;
mod links;
mod lookup;
mod observer;
mod outline;
mod part;
mod pmod;
mod port;
mod results;
mod seed;
mod snapshot;
mod source;
mod tracing;
mod unconnected;
mod waits;

pub use bench::Bench;
pub(crate) use board::{Board, SparePort};
pub use circuit::Circuit;
pub use content::{Loads, Refreshes};
pub use design::Design;
pub use host::Host;
pub(crate) use observer::Observer;
pub(crate) use outline::Outline;
pub use part::Part;
pub use port::{Input, Output, Readable, Value, Writable};
pub use seed::Seed;
pub use snapshot::Snapshot;
pub(crate) use snapshot::is_set;
pub use source::Source;
pub(crate) use tracing::TraceRequest;
pub use unconnected::Unconnected;

pub use crate::trace::TraceSpan;
