//! Reads just enough of Verilog to find modules, their declarations and their instances.
//!
//! This is no parser: it never fails, and passes over what it does not know. Judging the code is Verilator's job.

mod declaration;
mod edits;
mod instance;
mod module;
mod pieces;
mod tokens;

pub(crate) use declaration::Declaration;
pub(crate) use edits::{Edits, Mention};
pub(crate) use instance::Instance;
pub(crate) use module::Module;
pub(crate) use pieces::Kind;
pub(crate) use tokens::Tokens;

/// One character for each byte, so that strings in any encoding survive an edit.
pub(crate) fn text_from_bytes(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// The reverse of [`text_from_bytes`].
pub(crate) fn bytes_from_text(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

/// A piece of such text, a file name for example, as the UTF-8 that it most likely was.
pub(crate) fn readable(text: &str) -> String {
    String::from_utf8_lossy(&bytes_from_text(text)).into_owned()
}

/// Verilator cuts the file name of a `` `line `` mark at a space, so there a no-break space stands for one.
pub(crate) const SPACE_IN_MARKS: &str = "\u{A0}";

/// A message that may name such a file, with the name as it is on disk.
pub(crate) fn with_spaces(message: &str) -> String {
    message.replace(SPACE_IN_MARKS, " ")
}
