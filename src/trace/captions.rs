//! The signals that tell in words what a device made of its pins.

use std::io;

use super::span::TraceSpan;
use super::spool::Spool;
use crate::{Result, Time};

/// A time in picoseconds, and the text from then on.
pub(super) type Caption = (u64, String);
pub(super) type Captions = Box<dyn Iterator<Item = io::Result<Caption>> + Send>;

/// The captions of one signal, while the run goes on.
#[derive(Default)]
pub(super) struct CaptionRow {
    /// The last one before the span, which still stands when that begins.
    standing: Option<Caption>,
    within: Spool<Caption>,
}

impl CaptionRow {
    pub(super) fn add(&mut self, span: TraceSpan, at: Time, text: &str) {
        if at < span.from {
            self.standing = Some((at.as_ps(), text.to_owned()));
        } else if at <= span.to {
            self.within.push(&(at.as_ps(), text.to_owned()));
        }
    }

    pub(super) fn read(self) -> Result<Captions> {
        Ok(Box::new(self.standing.map(Ok).into_iter().chain(self.within.read()?)))
    }
}
