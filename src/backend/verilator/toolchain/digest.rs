//! Tells whether the files in some folders are what they were.

use std::fs;
use std::path::Path;

use sha2::{Digest, Sha256};
use walkdir::WalkDir;

/// A hash of the name and content of every file in or below `folders`. `None` if one cannot be read.
pub fn digest_of(folders: &[impl AsRef<Path>]) -> Option<[u8; 32]> {
    let mut hash = Sha256::new();
    for found in
        folders.iter().flat_map(|it| WalkDir::new(it).follow_links(true).sort_by_file_name())
    {
        let found = found.ok()?;
        hash.update(Sha256::digest(found.file_name().as_encoded_bytes()));
        hash.update(found.depth().to_le_bytes());
        if found.file_type().is_file() {
            hash.update(Sha256::digest(fs::read(found.path()).ok()?));
        }
    }
    Some(hash.finalize().into())
}
