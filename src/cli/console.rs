//! Standard output, standard error and the exit status. A reader that has gone away is no error.

use std::io::{self, Write};
use std::path::Path;

use crate::{Error, Result};

/// The exit status of a run with an error finding, or one that is not as expected.
pub(super) const FAILED: u8 = 1;
/// The exit status of a run that gave no verdict.
pub(super) const COULD_NOT_RUN: u8 = 2;

pub(super) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(why) if why.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("standard output"))(why))
        }
        _ => Ok(()),
    }
}

/// A line on standard error.
pub(super) fn remark(text: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(text));
}

/// What a design prints, on standard error. Its colours and all are its author's.
pub(super) fn pass_on(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Text may quote a file, whose control characters must not reach the terminal.
pub(super) fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !"\n\t".contains(c), "\u{FFFD}")
}
