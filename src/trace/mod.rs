//! Writes a trace: the signals that a simulator dumps, and beside them what the devices made of their pins.

mod captions;
mod file;
mod fst;
mod signals;
mod span;
mod spool;
mod timeline;
mod vcd;

pub(crate) use file::{TraceFile, TraceFormat};
pub(crate) use signals::{TraceScope, TraceVariable, ValueKind};
pub use span::TraceSpan;
pub(crate) use spool::Spool;
pub(crate) use timeline::Timeline;
