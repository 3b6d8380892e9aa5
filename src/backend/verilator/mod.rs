//! Runs Verilog and SystemVerilog under Verilator.

mod assemble;
pub(crate) mod bridge;
pub(crate) mod cache;
mod compiled;
mod delays;
#[cfg(feature = "rtl")]
pub(crate) mod linked;
pub(crate) mod pads;
mod primitives;
pub(crate) mod repair;
pub(crate) mod testbench;
pub(crate) mod toolchain;
pub(crate) mod tools;
