//! What a design has printed lately, and the log.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Result;
use crate::run::Listener;

/// How many bytes are kept.
const LENGTH: usize = 16 * 1024;

#[derive(Default)]
pub(super) struct Transcript(Mutex<String>);

impl Listener for Transcript {
    fn log(&self, lines: &str) -> Result<()> {
        self.printed(lines);
        Ok(())
    }

    fn printed(&self, more: &str) {
        let mut text = self.lock();
        text.push_str(more);
        if text.len() > 2 * LENGTH {
            let start = (text.len() - LENGTH..).find(|&at| text.is_char_boundary(at));
            text.drain(..start.unwrap_or(0));
        }
    }
}

impl Transcript {
    pub(super) fn text(&self) -> String {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, String> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
