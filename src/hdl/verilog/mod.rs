//! Reads just enough of Verilog to find modules, what they declare, and what drives it.
//!
//! It never fails, and passes over what it does not know. Judging the code is Verilator's job. The build script
//! includes this folder too, so it uses nothing else of the crate.

mod bytes;
mod declaration;
mod delay;
mod drivers;
mod edits;
mod inner_names;
mod instance;
mod item;
mod keywords;
mod module;
mod pieces;
mod tokens;
mod uses;
mod walk;

pub(crate) use bytes::{
    bytes_from_text, line_mark, quoted, readable, text_from_bytes, with_spaces,
};
pub(crate) use declaration::Declaration;
pub(crate) use delay::Delay;
pub(crate) use drivers::{DrivenBy, Driver, Netlist};
pub(crate) use edits::Edits;
pub(crate) use inner_names::InnerName;
pub(crate) use instance::Instance;
pub(crate) use item::{Assignment, ItemKind, ModuleItem};
pub(crate) use keywords::is_new_in_systemverilog;
pub(crate) use module::Module;
pub(crate) use pieces::Kind;
pub(crate) use tokens::{Mention, Tokens};
pub(crate) use uses::{PortUses, Purpose};
