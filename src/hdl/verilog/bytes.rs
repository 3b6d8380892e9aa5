//! Source files as text, whatever their encoding.

use std::path::Path;

/// Verilator cuts the file name of a `` `line `` mark at a space, so there a no-break space stands for one.
const SPACE_IN_MARKS: &str = "\u{A0}";

/// One character for each byte, so that strings in any encoding survive an edit.
pub fn text_from_bytes(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// The reverse of [`text_from_bytes`].
pub fn bytes_from_text(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

/// A piece of such text, a file name for example, as the UTF-8 that it most likely was.
pub fn readable(text: &str) -> String {
    String::from_utf8_lossy(&bytes_from_text(text)).into_owned()
}

/// The line that says that the next one is the first of `file`.
pub fn line_mark(file: &Path) -> String {
    let name = file.to_string_lossy().replace(' ', SPACE_IN_MARKS);
    format!("`line 1 \"{}\" 0\n", text_from_bytes(name.as_bytes()))
}

/// A message that may name a file as such a mark does, with the name as it is on disk.
pub fn with_spaces(message: &str) -> String {
    message.replace(SPACE_IN_MARKS, " ")
}

/// `path` as a string in such text.
pub fn quoted(path: &Path) -> String {
    format!("\"{}\"", text_from_bytes(path.as_os_str().as_encoded_bytes()))
}
