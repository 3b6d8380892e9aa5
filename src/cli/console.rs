//! Standard output and standard error. A reader that has gone away is no error.

use std::io::{self, Write};
use std::path::Path;

use crate::{Error, Result};

pub(super) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(why) if why.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("standard output"))(why))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. It may quote a file, whose control characters must not reach the terminal.
pub(super) fn remark(text: &str) {
    let harmless = text.replace(|c: char| c.is_control() && !"\n\t".contains(c), "\u{FFFD}");
    let _ = writeln!(io::stderr(), "{harmless}");
}
