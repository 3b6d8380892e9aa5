//! What a design has printed lately, the log, and the files that it has opened.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Result;
use crate::run::Listener;

/// How many bytes are kept.
const LENGTH: usize = 16 * 1024;

#[derive(Default)]
pub(super) struct Transcript {
    text: Mutex<String>,
    /// Each with whether it was for writing.
    opened: Mutex<HashSet<(PathBuf, bool)>>,
}

impl Listener for Transcript {
    fn log(&self, lines: &str) -> Result<()> {
        self.printed(lines);
        Ok(())
    }

    fn opened(&self, file: &Path, is_written: bool) {
        lock(&self.opened).insert((file.to_owned(), is_written));
    }

    fn printed(&self, more: &str) {
        let mut text = lock(&self.text);
        text.push_str(more);
        if text.len() > 2 * LENGTH {
            let start = (text.len() - LENGTH..).find(|&at| text.is_char_boundary(at));
            text.drain(..start.unwrap_or(0));
        }
    }
}

impl Transcript {
    pub(super) fn text(&self) -> String {
        lock(&self.text).clone()
    }

    /// Those since the last call.
    pub(super) fn take_opened(&self) -> HashSet<(PathBuf, bool)> {
        std::mem::take(&mut lock(&self.opened))
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
