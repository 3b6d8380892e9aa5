//! The `.coe` file that fills a memory.

use std::path::{Path, PathBuf};

use super::settings::CoreSettings;
use crate::hdl::number;
use crate::project::sources::Sources;
use crate::project::text;
use crate::{Error, Result};

/// That of a core, if it has one.
pub(super) fn file_of(settings: &CoreSettings, sources: &Sources) -> Result<Option<PathBuf>> {
    let Some(name) = settings.get("Coe_File").filter(|_| settings.is_on("Load_Init_File", false))
    else {
        return Ok(None);
    };
    let missing = || {
        Error::Input(format!(
            "{} is filled from {name}; put that file in the folder",
            settings.path.display()
        ))
    };
    sources.find_data(name, &settings.path)?.ok_or_else(missing).map(Some)
}

/// Its words, in hex.
pub(super) fn read(path: &Path, width: usize) -> Result<Vec<String>> {
    let (mut radix, mut words, mut keyword) = (10, Vec::new(), None::<String>);
    for (number, line) in (1..).zip(text::read(path)?.to_ascii_lowercase().lines()) {
        let fault = |why: String| Error::Input(format!("{}:{number}: {why}", path.display()));
        // A semicolon ends the values, and starts a comment.
        let code = line.split(';').next().unwrap_or_default();
        for word in code
            .split(|c: char| c.is_whitespace() || ",=\x1A".contains(c))
            .filter(|it| !it.is_empty())
        {
            match keyword.as_deref() {
                _ if word.starts_with("memory_initialization_") => keyword = Some(word.to_owned()),
                Some("memory_initialization_radix") => {
                    let found = word.parse().ok().filter(|it| [2, 10, 16].contains(it));
                    radix = found
                        .ok_or_else(|| fault(format!("the radix is {word}; use 2, 10 or 16")))?;
                }
                Some("memory_initialization_vector") => {
                    words.push(in_hex(word, radix, width).ok_or_else(|| {
                        fault(format!(
                            "{word} is no word of {width} bits in radix {radix}; mend it"
                        ))
                    })?)
                }
                _ => {}
            }
        }
        if line.contains(';') && !code.trim().is_empty() {
            keyword = None;
        }
    }
    if words.is_empty() {
        return Err(Error::Input(format!(
            "{} has no words; list them after memory_initialization_vector=",
            path.display()
        )));
    }
    Ok(words)
}

/// `None` unless `word` is a number that fits in `width` bits.
pub(super) fn in_hex(word: &str, radix: u32, width: usize) -> Option<String> {
    number::parse(word, radix, width as u32).map(|it| number::in_hex(&it, number::bits_needed(&it)))
}
