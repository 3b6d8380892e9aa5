//! The words between a keyword and its `$end`.

use std::ops::Range;

use crate::capture::fault::{Outcome, damaged, quoted};
use crate::capture::text::Text;

/// A comment may be of any length, and nothing needs more of its words than these.
const MOST_KEPT: usize = 16;

/// One is used for a whole file, so that a million declarations allocate nothing.
#[derive(Default)]
pub(super) struct Arguments {
    /// The words, with a space after each.
    bytes: Vec<u8>,
    spans: Vec<Range<usize>>,
}

impl Arguments {
    /// Reads those of `keyword`, which is in lower case.
    pub fn read(&mut self, text: &mut Text, keyword: &[u8]) -> Outcome {
        self.bytes.clear();
        self.spans.clear();
        while let Some(span) = text.word()? {
            let word = text.get(span);
            // An identifier may be any letters at all.
            let is_identifier = keyword == b"$var" && self.spans.len() == 2;
            if !is_identifier && word.eq_ignore_ascii_case(b"$end") {
                return Ok(());
            }
            if !is_identifier && word == b"$var" && keyword != b"$comment" {
                break;
            }
            if self.spans.len() < MOST_KEPT {
                self.spans.push(self.bytes.len()..self.bytes.len() + word.len());
                self.bytes.extend_from_slice(word);
                self.bytes.push(b' ');
            }
        }
        Err(damaged!("{} has no $end", quoted(keyword)))
    }

    /// Word `index`; empty if there is none.
    pub fn word(&self, index: usize) -> &[u8] {
        self.spans.get(index).map_or(&[], |span| &self.bytes[span.clone()])
    }

    /// The words from `index` on, with spaces between them.
    pub fn from(&self, index: usize) -> &[u8] {
        self.spans.get(index).map_or(&[], |span| &self.bytes[span.start..self.bytes.len() - 1])
    }
}
