//! Reads the files that are not sources, as editors save them.

use std::fs;
use std::path::Path;

use crate::{Error, Result};

pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') { Err(not_text(path)) } else { Ok(text) }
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
