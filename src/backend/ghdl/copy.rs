//! The copy of a VHDL file that GHDL gets. It has the same lines as the user's.

use std::fs;
use std::path::{Path, PathBuf};

use crate::hdl::verilog::{readable, text_from_bytes};
use crate::hdl::words::Words;
use crate::project::Sources;
use crate::{Error, Result};

/// Templates name these whether or not the design uses a primitive.
const VENDOR_LIBRARIES: [&str; 14] = [
    "unisim",
    "unimacro",
    "xpm",
    "xilinxcorelib",
    "altera",
    "altera_mf",
    "lpm",
    "machxo2",
    "machxo3",
    "ecp5u",
    "sb_ice40_components_syn",
    "ice40up",
    "gw1n",
    "gw2a",
];

#[derive(Clone, Debug)]
pub(super) struct File {
    /// The user's file.
    pub(super) path: PathBuf,
    pub(super) text: String,
    /// The libraries that it names, other than the standard ones. All of them have become `work`.
    pub(super) libraries: Vec<String>,
}

impl File {
    pub(super) fn read(path: &Path, job: &Sources) -> Result<Self> {
        let bytes = fs::read(path).map_err(Error::io("read", path))?;
        let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
        let text = text_from_bytes(bytes).replace('\x1A', "");
        let words = Words::new(&text);
        let (mut libraries, mut changes) = (Vec::new(), Vec::new());
        let mut in_library_clause = false;
        for at in words.all() {
            let word = words.get(at);
            if matches!(word, "library" | ";") {
                in_library_clause = word == "library";
            } else if in_library_clause && !matches!(word, "," | "ieee" | "std" | "work") {
                libraries.push(word.to_owned());
                changes.push((at..at + 1, "work".to_owned()));
            } else if words.get(at + 1) == "." && libraries.iter().any(|name| name == word) {
                let is_vendors = VENDOR_LIBRARIES.contains(&word) && words.get(at - 1) == "use";
                changes.push(if is_vendors {
                    (at..at + 3, "std.standard".to_owned())
                } else {
                    (at..at + 1, "work".to_owned())
                });
            }
        }
        for at in words.names_of_files_read() {
            let found = data_file_elsewhere(words.as_written(at..at + 1), path, job)?;
            changes.extend(found.map(|found| (at..at + 1, found)));
        }
        changes.sort_by_key(|(words, _)| words.start);
        Ok(Self { path: path.to_owned(), text: words.with_changes(&changes), libraries })
    }

    pub(super) fn names_a_vendor_library(&self) -> bool {
        self.libraries.iter().any(|name| VENDOR_LIBRARIES.contains(&name.as_str()))
    }
}

/// For a string in `user` that names a file, one that says where that is.
fn data_file_elsewhere(word: &str, user: &Path, job: &Sources) -> Result<Option<String>> {
    let path = job.find_data(&readable(word.trim_matches('"')), user)?;
    let text = path.map(|path| text_from_bytes(path.as_os_str().as_encoded_bytes()));
    Ok(text.map(|path| format!("\"{}\"", path.replace('"', "\"\""))))
}
