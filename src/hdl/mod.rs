//! Just enough reading of Verilog and VHDL. It never fails: judging the code is the simulator's job.

pub(crate) mod number;
pub(crate) mod verilog;
pub(crate) mod vhdl;
