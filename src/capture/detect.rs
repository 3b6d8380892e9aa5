//! Tells a file's format from its first bytes, and hands it to that format's reader.

use super::fault::{Outcome, damaged};
use super::format::Opened;
use super::options::Options;
use super::source::FileBytes;
use super::text::Text;
use super::{csv, foreign, fst, session, vcd};
use crate::wiring::Shortlist;

/// Reads as far as the first levels, and adds the file's signals to `signals`.
pub(super) fn open(
    source: FileBytes,
    options: &Options,
    signals: &mut Shortlist,
) -> Outcome<Opened> {
    foreign::refuse_by_start(&source.start)?;
    if session::is_zip(&source.start) {
        return session::open(source.into_file()?, options, signals);
    }
    if fst::is_fst(&source.start) {
        return fst::open(source.into_file()?, options, signals);
    }
    let text = Text::new(source)?;
    if text.ahead().trim_ascii().is_empty() {
        Err(damaged!("the file is empty"))
    } else if vcd::is_vcd(text.ahead()) {
        vcd::open(text, options, signals)
    } else {
        csv::open(text, options, signals)
    }
}
