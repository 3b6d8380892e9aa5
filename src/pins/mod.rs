//! Time, levels and a timestamped change of pins: what every source makes and every decoder takes.

mod bit_names;
mod edges;
mod levels;
mod pin;
mod port_layout;
mod time;

pub(crate) use bit_names::{bus_of, split_range};
pub(crate) use edges::EdgeFinder;
pub use edges::Edges;
pub use levels::{Change, Level, Levels};
pub use pin::{Mask, Pin};
pub(crate) use port_layout::PortLayout;
pub use time::{Frequency, Time};
pub(crate) use time::{unit_exponent, whole_time_units};
