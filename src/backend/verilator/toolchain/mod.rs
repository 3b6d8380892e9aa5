//! From Verilog to an object file. The build script includes this module too, so the bundled designs
//! and users' designs go through one mechanism; it therefore uses only two other files of the crate.
//!
//! Verilator runs every time, and objects are cached by the C++ that it wrote. That is quick, and unlike a
//! list of dependencies it cannot miss a changed include path or a new file that shadows an old one.

mod compiler;
#[cfg(feature = "rtl")]
mod digest;
mod edges;
mod generated;
mod glue;
mod header;
mod job;
mod program;
mod short_cuts;
mod system;
mod traced;
mod verilated;

pub use compiler::{Compiler, cache_entry};
#[cfg(feature = "rtl")]
pub use digest::digest_of;
pub use glue::factory_symbol;
pub use job::{Job, whole_decimal};
pub use program::{PROGRAM_VARIABLE, Verilator};
pub use system::{CACHE_VARIABLE, ToolResult, WORK_FOLDER_PREFIX};
pub use verilated::{Verilated, undriven_in};
