//! Opens a file or a pipe, and tells its format from its first bytes.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use super::fault::{Outcome, damaged};
use super::text::Text;
use super::{Opened, csv, fst, session, vcd};
use crate::Frequency;

/// The most that is copied to a temporary file, for a format that cannot be read in one pass.
const MAX_SPOOLED: u64 = 8 << 30;

const GZIP: &[u8] = b"\x1f\x8b";

/// Files that people are likely to try, by their first bytes, with what to do instead.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"\xfd7zXZ", "this is packed with xz; pipe it through `xz -dc` and give - as the file"),
    (
        b"\x28\xb5\x2f\xfd",
        "this is packed with zstd; pipe it through `zstd -dc` and give - as the file",
    ),
    (b"BZh", "this is packed with bzip2; pipe it through `bzip2 -dc` and give - as the file"),
    (GZIP, "this is packed with gzip twice; unpack it first"),
    (b"GHDLwave", "this is a GHW file; run GHDL with --vcd or --fst instead"),
    (b"<SALEAE>", "this is Saleae's binary export; export the raw data as CSV instead"),
];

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

struct Counted<R>(R, Progress);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.done.update(|done| done + count as u64))
    }
}

/// Opens `path`, or else standard input.
pub(super) fn open(path: Option<&Path>, rate: Option<Frequency>) -> Outcome<Opened> {
    let (mut progress, mut seekable) = (Progress::default(), None);
    let stream: Box<dyn Read> = match path.map(File::open).transpose()? {
        Some(file) => {
            let metadata = file.metadata()?;
            if metadata.is_file() {
                (progress.size, seekable) = (metadata.len(), Some(file.try_clone()?));
            }
            Box::new(Counted(file, progress.clone()))
        }
        None => Box::new(io::stdin()),
    };
    let (mut magic, mut stream) = peek(stream)?;
    if magic.starts_with(GZIP) {
        seekable = None;
        (magic, stream) = peek(Box::new(MultiGzDecoder::new(stream)))?;
    }
    if let Some((_, advice)) = FOREIGN.iter().find(|(start, _)| magic.starts_with(start)) {
        return Err(damaged!("{advice}"));
    }
    if magic.starts_with(b"PK\x03\x04") {
        return session::open(seekable.map_or_else(|| spool(stream), Ok)?, rate);
    }
    if fst::is_fst(&magic) {
        return fst::open(seekable.map_or_else(|| spool(stream), Ok)?, rate);
    }
    let text = Text::new(stream, &magic, progress)?;
    if text.ahead().trim_ascii().is_empty() {
        Err(damaged!("the file is empty"))
    } else if vcd::is_vcd(text.ahead()) {
        vcd::open(text, rate)
    } else {
        csv::open(text, rate)
    }
}

/// The first bytes, and the stream with them put back.
fn peek(mut stream: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut magic = Vec::new();
    stream.by_ref().take(16).read_to_end(&mut magic)?;
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(stream))))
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
