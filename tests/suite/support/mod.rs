//! What the tests of all devices share.

mod compiled;
#[cfg(feature = "rtl")]
mod designs;
#[cfg(feature = "rtl")]
mod edges;
#[cfg(feature = "rtl")]
mod gate_protocol;
mod mock_pins;
#[cfg(feature = "rtl")]
pub mod probe;
mod random;
mod rule_cases;
mod samples;
#[cfg(feature = "rtl")]
mod stand_in;
mod traffic;
mod wires;

pub use compiled::{compiled, lasting_folder};
#[cfg(feature = "rtl")]
pub use designs::{
    any_build, assert_refused, board, design, design_at_mhz, rtl_module, source_of, variant,
};
#[cfg(feature = "rtl")]
pub use edges::edges;
pub use mock_pins::{Board, BusWire, Gpio};
#[cfg(feature = "rtl")]
pub use random::noise;
pub use random::{property, random_frame};
pub use rule_cases::RuleCase;
pub use samples::{Density, Ink, Samples};
pub use traffic::{PHASE, Traffic};
pub use wires::{SerialTiming, Wires};
