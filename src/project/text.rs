//! Reads a project's files, as editors save them.

use std::fs;
use std::path::Path;

use crate::hdl::verilog::text_from_bytes;
use crate::{Error, Result};

/// A file that is not a source.
pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    let text = with_plain_line_ends(&encoding_rs::UTF_8.decode(&bytes).0);
    if text.contains('\0') { Err(not_text(path)) } else { Ok(text) }
}

/// The text of a source, with one character for each byte, and without what only its editor needs.
pub(crate) fn read_source(path: &Path) -> Result<String> {
    let (text, suits_the_tools) = skim_source(path)?;
    if suits_the_tools { Ok(text) } else { Err(not_text(path)) }
}

/// The same, and whether a simulator could read the file. In UTF-16 it would find nothing, and not say why.
pub(super) fn skim_source(path: &Path) -> Result<(String, bool)> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    let bytes = &bytes[encoding_rs::Encoding::for_bom(&bytes).map_or(0, |(_, length)| length)..];
    let text = text_from_bytes(bytes).replace('\0', "");
    Ok((
        with_plain_line_ends(text.trim_end_matches('\x1A')),
        !matches!(bytes, [0, _, ..] | [_, 0, ..]),
    ))
}

fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub(super) fn not_text(path: &Path) -> Error {
    Error::Input(format!("{} is UTF-16 or not text; save it as UTF-8", path.display()))
}

pub(super) fn damaged(path: &Path, why: impl std::fmt::Display) -> Error {
    Error::Input(format!(
        "cannot read {}: {why}; mend it, or name the sources instead of the folder",
        path.display()
    ))
}

pub(super) fn xml<'t>(path: &Path, text: &'t str) -> Result<roxmltree::Document<'t>> {
    // Gowin's tools write a version that no parser takes.
    let text = text.trim_start();
    let body = text.strip_prefix("<?xml").and_then(|rest| Some(rest.split_once("?>")?.1));
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(body.unwrap_or(text), options)
        .map_err(|why| damaged(path, why))
}
