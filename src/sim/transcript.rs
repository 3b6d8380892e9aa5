//! What a design has printed lately, for a run that has no terminal.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How many bytes are kept.
const LENGTH: usize = 16 * 1024;

/// Its copies share one text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transcript(Arc<Mutex<String>>);

impl Transcript {
    pub(crate) fn add(&self, more: &str) {
        let mut text = self.lock();
        text.push_str(more);
        if text.len() > 2 * LENGTH {
            let start = (text.len() - LENGTH..).find(|&at| text.is_char_boundary(at));
            text.drain(..start.unwrap_or(0));
        }
    }

    pub(crate) fn text(&self) -> String {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, String> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl super::Circuit {
    pub(crate) fn printing_to(self, transcript: &Transcript) -> Self {
        let transcript = transcript.clone();
        self.printing_with(move |text| transcript.add(text))
    }
}
