//! What the tests of all devices share.

mod random;
mod rule_cases;
mod wires;

pub use random::{property, random_frame};
pub use rule_cases::RuleCase;
pub use wires::{SerialTiming, Wires};
