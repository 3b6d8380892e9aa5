//! Tells whether the files in some folders are what they were.

use std::path::Path;
use std::{fs, io};

use sha2::{Digest, Sha256};

/// A hash of the name and content of every file in or below `folders`. `None` if one cannot be read.
pub fn digest_of(folders: &[impl AsRef<Path>]) -> Option<[u8; 32]> {
    let mut hash = Sha256::new();
    folders.iter().try_for_each(|folder| add(folder.as_ref(), &mut hash)).ok()?;
    Some(hash.finalize().into())
}

fn add(path: &Path, hash: &mut Sha256) -> io::Result<()> {
    hash.update(Sha256::digest(path.file_name().unwrap_or_default().as_encoded_bytes()));
    if !path.is_dir() {
        hash.update(Sha256::digest(fs::read(path)?));
        return Ok(());
    }
    let mut inner: Vec<_> =
        fs::read_dir(path)?.map(|it| Ok(it?.path())).collect::<io::Result<_>>()?;
    inner.sort();
    hash.update(inner.len().to_le_bytes());
    inner.iter().try_for_each(|path| add(path, hash))
}
