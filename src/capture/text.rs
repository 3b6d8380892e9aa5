//! A text file of any size, in UTF-8 or with a byte-order mark, as words or lines, in constant memory.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr_iter, memchr2, memrchr2};

use super::fault::{Fault, Outcome, damaged};
use super::foreign::unknown_format;
use super::source::{FileBytes, Progress};

const MAX_LINE: usize = 4 << 20;
/// How much is read at a time: little enough to stay in the processor's cache. It is no whole number of pages,
/// as AMD's processors copy ten times as slowly to a place that is just past the source's place in its page.
const CHUNK: usize = 57_000;

pub(super) struct Text {
    source: Box<dyn Read>,
    window: Vec<u8>,
    /// Where the last word or line began.
    mark: usize,
    next: usize,
    /// The window holds whole lines up to here.
    end: usize,
    lines_before: usize,
    is_exhausted: bool,
    progress: Progress,
    share: f32,
}

impl Text {
    pub fn new(source: FileBytes) -> Outcome<Self> {
        let FileBytes { stream, progress, .. } = source;
        let source =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(stream);
        let mut text = Self {
            source: Box::new(source),
            window: Vec::with_capacity(2 * CHUNK),
            mark: 0,
            next: 0,
            end: 0,
            lines_before: 0,
            is_exhausted: false,
            progress,
            share: 0.0,
        };
        let filled = text.refill();
        // Zeros further on are damage, and are reported with their line.
        if text.window.iter().take(16).any(|&byte| byte == 0) {
            return Err(unknown_format());
        }
        filled.map(|_| text).map_err(|fault| fault.at(|| "near the start".to_owned()))
    }

    /// How much of the file has been read, from 0 to 1; always 0 for a pipe.
    #[inline]
    pub fn share(&self) -> f32 {
        self.share
    }

    /// Reads on, so that [`Self::ahead`] is a fair sample of a long file.
    pub fn look_further(&mut self) -> Outcome {
        self.read_more(MAX_LINE - self.window.len()).map_err(|fault| self.locate(fault))
    }

    /// The whole lines that are in memory and not yet read.
    pub fn ahead(&self) -> &[u8] {
        &self.window[self.next..self.end]
    }

    /// The bytes of the last word or line.
    #[inline]
    pub fn get(&self, span: Range<usize>) -> &[u8] {
        &self.window[span]
    }

    /// Where the next word is.
    #[inline(always)]
    pub fn word(&mut self) -> Outcome<Option<Range<usize>>> {
        loop {
            let bytes = &self.window[..self.end];
            let mut at = self.next;
            while bytes.get(at).is_some_and(u8::is_ascii_whitespace) {
                at += 1;
            }
            if at < bytes.len() {
                self.mark = at;
                while bytes.get(at).is_some_and(|byte| *byte > b' ' || !byte.is_ascii_whitespace())
                {
                    at += 1;
                }
                self.next = at;
                return Ok(Some(self.mark..at));
            }
            if !self.refill()? {
                return Ok(None);
            }
        }
    }

    /// Where the next line is. CR LF counts as a line and an empty one.
    #[inline]
    pub fn line(&mut self) -> Outcome<Option<Range<usize>>> {
        if self.next == self.end && !self.refill()? {
            return Ok(None);
        }
        let end = memchr2(b'\n', b'\r', self.ahead()).map_or(self.end, |length| self.next + length);
        (self.mark, self.next) = (self.next, self.end.min(end + 1));
        Ok(Some(self.mark..end))
    }

    /// Passes over `count` bytes of [`Self::ahead`].
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.next += count;
    }

    /// Makes the last word or line the next one again.
    pub fn step_back(&mut self) {
        self.next = self.mark;
    }

    /// Puts the number of the present line to `fault`.
    pub fn locate(&self, fault: Fault) -> Fault {
        fault.at_line(|| (self.lines_before + count_lines(&self.window[..self.mark]) + 1) as u64)
    }

    /// [`Self::locate`] for a line of values, without which the file would still be of use.
    pub fn locate_in_body(&self, fault: Fault) -> Fault {
        let is_cut =
            self.is_exhausted && memchr2(b'\n', b'\r', &self.window[self.mark..]).is_none();
        if !is_cut {
            return self.locate(fault);
        }
        self.locate(fault.with_advice(
            "the file ends in the middle of this line, as when its writer is killed: \
             delete the line to decode the rest",
        ))
    }

    /// Drops what has been read and reads on. False at the end of the file.
    #[cold]
    fn refill(&mut self) -> Outcome<bool> {
        if self.is_exhausted {
            return Ok(false);
        }
        self.lines_before += count_lines(&self.window[..self.end]);
        self.window.drain(..self.end);
        (self.mark, self.next, self.end) = (0, 0, 0);
        while self.end == 0 && !self.is_exhausted {
            if self.window.len() >= MAX_LINE {
                return Err(damaged!("a line is longer than the limit of {} MiB", MAX_LINE >> 20));
            }
            self.read_more(self.window.len().max(CHUNK).min(MAX_LINE - self.window.len()))?;
        }
        Ok(self.end > 0)
    }

    fn read_more(&mut self, count: usize) -> Outcome {
        self.is_exhausted |=
            self.source.by_ref().take(count as u64).read_to_end(&mut self.window)? < count;
        self.share = self.progress.share();
        // Never between a CR and its LF, which would count as two lines.
        let searched = self.window.strip_suffix(b"\r").unwrap_or(&self.window);
        let whole_lines = memrchr2(b'\n', b'\r', searched).map_or(0, |last| last + 1);
        self.end = if self.is_exhausted { self.window.len() } else { whole_lines };
        Ok(())
    }
}

fn count_lines(bytes: &[u8]) -> usize {
    match memchr_iter(b'\n', bytes).count() {
        0 => memchr_iter(b'\r', bytes).count(),
        lines => lines,
    }
}

/// A name or a comment as printable text.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = String::from_utf8_lossy(bytes);
    if bytes.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return text;
    }
    text.replace(|c: char| c.is_control() || c.is_whitespace(), " ").into()
}
