//! Reads just enough of VHDL to find a top's ports, and to make the copies that a simulator gets.

mod entity;
mod libraries;
mod tokens;
mod uses;
mod writes;
mod zeros;

pub(crate) use entity::{Declared, Entity, PortMode};
pub(crate) use libraries::{is_vendor_library, merge_libraries};
pub(crate) use tokens::VhdlTokens;
pub(crate) use uses::port_uses;
pub(crate) use writes::without_writes;
pub(crate) use zeros::Zeros;

/// Whether the text can call `std.env.finish` or `stop`.
pub(crate) fn can_finish(text: &str) -> bool {
    let tokens = VhdlTokens::new(text);
    tokens.all().any(|at| tokens.are(at, &["std", ".", "env"]))
}
