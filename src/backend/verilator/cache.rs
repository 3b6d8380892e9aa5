//! Keeps the cache of compiled designs within its limit.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::toolchain::WORK_FOLDER_PREFIX;
use crate::{Error, Result};

const LIMIT_VARIABLE: &str = "PINFRAME_CACHE_MB";
const DEFAULT_LIMIT_MB: u64 = 1000;

/// An entry that was used this recently stays, since another run may be about to open it.
const IN_USE: Duration = Duration::from_secs(10 * 60);
/// A work folder of this age belongs to a run that was killed.
const ABANDONED: Duration = Duration::from_secs(24 * 60 * 60);

struct CachedFile {
    age: Duration,
    bytes: u64,
    path: PathBuf,
}

/// Removes what has gone unused for longest until the rest fits. It touches only files that pinframe named, in
/// case the folder holds others. What cannot be removed is left for the next time.
pub(crate) fn prune(cache: &Path, limit: u64) {
    let mut entries = Vec::new();
    for found in fs::read_dir(cache).into_iter().flatten().flatten() {
        let Ok(metadata) = found.metadata() else { continue };
        let used = metadata.modified().unwrap_or_else(|_| SystemTime::now());
        let (age, name) = (used.elapsed().unwrap_or_default(), found.file_name());
        let name = name.to_string_lossy();
        if name.starts_with(WORK_FOLDER_PREFIX) && age > ABANDONED {
            let _ = fs::remove_dir_all(found.path());
        } else if is_entry(&name) {
            entries.push(CachedFile { age, bytes: metadata.len(), path: found.path() });
        }
    }
    entries.sort_by_key(|entry| entry.age);
    let mut total = 0;
    for CachedFile { age, bytes, path } in entries {
        total += bytes;
        if total > limit && age > IN_USE {
            let _ = fs::remove_file(path);
        }
    }
}

pub(crate) fn limit_in_bytes() -> Result<u64> {
    let text = std::env::var(LIMIT_VARIABLE).unwrap_or_default();
    let megabytes = if text.is_empty() { Ok(DEFAULT_LIMIT_MB) } else { text.trim().parse() };
    megabytes.map(|count| count.saturating_mul(1_000_000)).map_err(|_| {
        Error::Input(format!(
            "{LIMIT_VARIABLE} is {text:?}; set it to a number of megabytes, such as 500"
        ))
    })
}

/// Whether the name is a kind, a hyphen, 32 hexadecimal digits and an ending.
fn is_entry(name: &str) -> bool {
    let digest = name.split_once('-').and_then(|(_, rest)| rest.split_once('.'));
    digest.is_some_and(|(digest, _)| {
        digest.len() == 32 && digest.bytes().all(|it| it.is_ascii_hexdigit())
    })
}
