//! Notices that a file which the run reads has been saved. Polling works on every file system, and with editors that
//! save by renaming.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use crate::run::place_of;

const EVERY: Duration = Duration::from_millis(200);
/// An editor may save in several steps.
const SETTLING: Duration = Duration::from_millis(100);

/// `None` if there is no such file.
type FileStamp = Option<(SystemTime, u64)>;

pub(super) struct Watch {
    stamps: HashMap<PathBuf, FileStamp>,
    /// What the design writes itself is no edit.
    written: HashSet<PathBuf>,
    looked: Instant,
}

impl Default for Watch {
    fn default() -> Self {
        Self { stamps: HashMap::new(), written: HashSet::new(), looked: Instant::now() }
    }
}

impl Watch {
    /// Takes `files`, and all that it knew before, as they are now. A broken source hides the files that it names.
    pub(super) fn restart(&mut self, files: Vec<PathBuf>) {
        self.stamps.iter_mut().for_each(|(file, stamp)| *stamp = stamp_of(file));
        files.iter().for_each(|file| self.add(file, false));
    }

    pub(super) fn add(&mut self, file: &Path, is_written: bool) {
        let file = place_of(file);
        if is_written {
            self.stamps.remove(&file);
            self.written.insert(file);
        } else if !self.written.contains(&file) {
            self.stamps.entry(file).or_insert_with_key(|file| stamp_of(file));
        }
    }

    pub(super) fn is_due(&self) -> bool {
        self.looked.elapsed() >= EVERY
    }

    /// Whether a file has changed, or `listed` has one that is new.
    pub(super) fn has_changed(&mut self, listed: &[PathBuf]) -> bool {
        self.looked = Instant::now();
        let is_new = |file| !self.stamps.contains_key(&file) && !self.written.contains(&file);
        let has_changed = listed.iter().map(|file| place_of(file)).any(is_new)
            || self.stamps.iter().any(|(file, stamp)| stamp_of(file) != *stamp);
        if has_changed {
            thread::sleep(SETTLING);
        }
        has_changed
    }
}

fn stamp_of(file: &Path) -> FileStamp {
    let found = file.metadata().ok().filter(|found| found.is_file())?;
    Some((found.modified().ok()?, found.len()))
}
