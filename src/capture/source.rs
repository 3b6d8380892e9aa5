//! The bytes of a capture: a file or a pipe, unpacked if it is gzipped.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use super::fault::{Outcome, damaged};

/// The most that is copied to a temporary file, for a format that cannot be read in one pass.
const MAX_SPOOLED: u64 = 8 << 30;
/// Enough to tell any format. A tar archive has its mark at byte 257.
const START_BYTES: u64 = 264;

pub(super) const GZIP: &[u8] = b"\x1f\x8b";

pub(super) struct FileBytes {
    /// A copy of the first bytes.
    pub start: Vec<u8>,
    pub stream: Box<dyn Read>,
    pub progress: Progress,
    /// The same bytes, if they can be read in any order.
    seekable: Option<File>,
}

impl FileBytes {
    pub fn file(path: &Path) -> Outcome<Self> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Self::stream(Box::new(file));
        }
        let progress = Progress { done: Rc::default(), size: metadata.len() };
        let seekable = Some(file.try_clone()?);
        Self::new(Box::new(Counted { file, progress: progress.clone() }), progress, seekable)
    }

    pub fn stream(stream: Box<dyn Read>) -> Outcome<Self> {
        Self::new(stream, Progress::default(), None)
    }

    fn new(stream: Box<dyn Read>, progress: Progress, seekable: Option<File>) -> Outcome<Self> {
        let (start, stream) = peek(stream)?;
        if !start.starts_with(GZIP) {
            return Ok(Self { start, stream, progress, seekable });
        }
        let (start, stream) = peek(Box::new(MultiGzDecoder::new(stream)))?;
        Ok(Self { start, stream, progress, seekable: None })
    }

    /// For a format that cannot be read in one pass.
    pub fn into_file(self) -> Outcome<File> {
        match self.seekable {
            Some(file) => Ok(file),
            None => spool(self.stream),
        }
    }
}

/// How much of a file has been read.
#[derive(Clone, Default)]
pub(super) struct Progress {
    done: Rc<Cell<u64>>,
    size: u64,
}

impl Progress {
    /// From 0 to 1; always 0 for a pipe.
    pub fn share(&self) -> f32 {
        if self.size == 0 { 0.0 } else { (self.done.get() as f32 / self.size as f32).min(1.0) }
    }
}

struct Counted {
    file: File,
    progress: Progress,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.progress.done.update(|done| done + count as u64);
        Ok(count)
    }
}

/// The first bytes, and the stream with them put back.
fn peek(mut stream: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut start = Vec::new();
    stream.by_ref().take(START_BYTES).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(stream))))
}

/// Copies `stream` to a temporary file.
pub(super) fn spool(stream: impl Read) -> Outcome<File> {
    let mut file = tempfile::tempfile()?;
    if io::copy(&mut stream.take(MAX_SPOOLED + 1), &mut file)? > MAX_SPOOLED {
        return Err(damaged!("it unpacks to more than the limit of {} GiB", MAX_SPOOLED >> 30));
    }
    file.rewind()?;
    Ok(file)
}
