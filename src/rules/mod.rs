//! Datasheet rules as data, the one checker that applies them, and what it finds.

mod checker;
mod finding;
mod log;
mod rule;
mod table;

pub use checker::Checker;
pub use finding::Finding;
pub use log::{Log, LogEntry};
pub use rule::{Bound, Limit, Rule, Severity};
pub use table::RuleSet;
pub(crate) use table::Shared;
