//! The copy of a VHDL file that GHDL gets. It has the same lines as the user's.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::hdl::verilog::{readable, text_from_bytes};
use crate::hdl::vhdl::{VhdlTokens, is_vendor_library, merge_libraries};
use crate::project::{Sources, read_source};

#[derive(Clone, Debug)]
pub(super) struct SourceCopy {
    /// The user's file.
    pub(super) path: PathBuf,
    pub(super) text: String,
    /// The libraries that it names, other than the standard ones. All of them have become `work`.
    pub(super) libraries: Vec<String>,
}

impl SourceCopy {
    pub(super) fn read(path: &Path, job: &Sources) -> Result<Self> {
        let (text, libraries) = merge_libraries(&read_source(path)?.replace('\x1A', ""));
        let tokens = VhdlTokens::new(&text);
        let mut changes = Vec::new();
        for at in tokens.names_of_files_read() {
            let found = data_file_elsewhere(tokens.as_written(at..at + 1), path, job)?;
            changes.extend(found.map(|found| (at..at + 1, found)));
        }
        Ok(Self { path: path.to_owned(), text: tokens.with_changes(&changes), libraries })
    }

    pub(super) fn names_a_vendor_library(&self) -> bool {
        self.libraries.iter().any(|name| is_vendor_library(name))
    }
}

/// For a string in `user` that names a file, one that says where that is.
fn data_file_elsewhere(word: &str, user: &Path, job: &Sources) -> Result<Option<String>> {
    let path = job.find_data(&readable(word.trim_matches('"')), user)?;
    let text = path.map(|path| text_from_bytes(path.as_os_str().as_encoded_bytes()));
    Ok(text.map(|path| format!("\"{}\"", path.replace('"', "\"\""))))
}
