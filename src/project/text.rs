//! Reads a project's files, as editors save them.

use std::fs;
use std::path::Path;

use crate::hdl::verilog::text_from_bytes;
use crate::{Error, Result};

/// A file that is not a source.
pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    with_plain_line_ends(path, &encoding_rs::UTF_8.decode(&bytes).0)
}

/// The text of a source, with one character for each byte, and without what only its editor needs.
pub(crate) fn read_source(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    let mark = encoding_rs::Encoding::for_bom(&bytes).map_or(0, |(_, length)| length);
    with_plain_line_ends(path, text_from_bytes(&bytes[mark..]).trim_end_matches(['\x1A', '\0']))
}

fn with_plain_line_ends(path: &Path, text: &str) -> Result<String> {
    // A tool would find nothing in such a file, and not say why.
    if text.contains('\0') {
        let path = path.display();
        return Err(Error::Input(format!("{path} is UTF-16 or not text; save it as UTF-8")));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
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
