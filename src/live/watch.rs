//! Notices that a source file has been saved. Polling works on every file system, and with editors that
//! save by renaming.

use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant, SystemTime};

const EVERY: Duration = Duration::from_millis(200);
/// An editor may save in several steps.
const SETTLING: Duration = Duration::from_millis(100);

pub(super) struct Watch {
    files: Vec<PathBuf>,
    stamps: Vec<Option<(SystemTime, u64)>>,
    looked: Instant,
}

impl Watch {
    pub(super) fn new(files: Vec<PathBuf>) -> Self {
        let stamp = |file: &PathBuf| {
            let found = file.metadata().ok().filter(|found| found.is_file())?;
            Some((found.modified().ok()?, found.len()))
        };
        Self { stamps: files.iter().map(stamp).collect(), files, looked: Instant::now() }
    }

    /// Whether a file has changed since [`Self::new`]. `listed` may give a newer list of them.
    pub(super) fn has_changed(&mut self, listed: impl FnOnce() -> Option<Vec<PathBuf>>) -> bool {
        if self.looked.elapsed() < EVERY {
            return false;
        }
        let now = Self::new(listed().unwrap_or_else(|| self.files.clone()));
        self.looked = now.looked;
        let has_changed = now.files != self.files || now.stamps != self.stamps;
        if has_changed {
            thread::sleep(SETTLING);
        }
        has_changed
    }
}
