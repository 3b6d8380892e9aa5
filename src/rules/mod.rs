//! Datasheet rules as data, the one checker that applies them, and what it finds.

mod checker;
mod finding;
mod rule;

pub(crate) use checker::Checker;
pub use checker::{Log, LogEntry};
pub use finding::Finding;
pub use rule::{Bound, Limit, Rule, Severity};
pub(crate) use rule::{RuleSet, rules};
