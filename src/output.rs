//! Output files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::{Error, Result};

/// The temporary name of each [`Pending`] file.
fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every unfinished file, and lets no other begin while `end_process` runs.
#[cfg(unix)]
pub(crate) fn abandon_all<T>(end_process: impl FnOnce() -> T) -> T {
    let names = unfinished();
    for name in names.iter() {
        let _ = fs::remove_file(name);
    }
    end_process()
}

/// The name under which a file is being written. Dropping it without [`Self::commit`] leaves no trace.
pub(crate) struct Pending {
    path: PathBuf,
    temporary: Option<TempPath>,
}

impl Pending {
    /// Opens a file that becomes `path` on commit, and creates the folders above it.
    pub(crate) fn create(path: &Path) -> Result<(Self, BufWriter<File>)> {
        Self::open(path).map_err(Error::io("write", path))
    }

    fn open(path: &Path) -> io::Result<(Self, BufWriter<File>)> {
        // Renaming onto a link, a pipe or /dev/null would replace it.
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            let file = File::create(path)?;
            return Ok((Self { path: path.to_owned(), temporary: None }, BufWriter::new(file)));
        }
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder)?;
        let mut names = unfinished();
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".pinframe")
            .make_in(folder, |name| File::create_new(name))?
            .into_parts();
        if let Ok(old) = fs::metadata(&path) {
            // Not every file system has modes.
            let _ = file.set_permissions(old.permissions());
        }
        // Those that have since been committed or dropped.
        names.retain(|name| name.exists());
        names.push(temporary.to_path_buf());
        Ok((Self { path, temporary: Some(temporary) }, BufWriter::new(file)))
    }

    /// The file's final name.
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Gives the file its final name. Flush the writer first.
    pub(crate) fn commit(self) -> Result<()> {
        let renamed = self.temporary.map_or(Ok(()), |temporary| temporary.persist(&self.path));
        renamed.map_err(|failure| Error::io("write", &self.path)(failure.error))
    }
}

/// Writes `bytes` to `path`, whole or not at all.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let (pending, mut file) = Pending::create(path)?;
    file.write_all(bytes).and_then(|()| file.flush()).map_err(Error::io("write", path))?;
    pending.commit()
}
