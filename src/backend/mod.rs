//! The simulators. Each has a folder with its workarounds, and no other folder knows a tool's version.

pub(crate) mod built;
pub(crate) mod ghdl;
pub(crate) mod model;
pub(crate) mod named_port;
pub(crate) mod port;
pub(crate) mod surroundings;
pub(crate) mod undriven;
pub(crate) mod verilator;
