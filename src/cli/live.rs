//! `--live`.

use clap::ArgMatches;

use super::console;
use super::terminal::Terminal;
use crate::scenario::Subject;
use crate::scenario::suite::{Entry, Kind};
use crate::{Result, live};

/// These are about the end of a run, and a live one has none.
const NOT_USED: [&str; 7] = ["for", "expect", "expect-state", "output", "animate", "vcd", "json"];

/// `matches` are the arguments of the command `kind`.
pub(super) fn run(subject: &Subject, kind: Kind, matches: &ArgMatches) -> Result<bool> {
    let mut entry = Entry::from_matches(kind, matches);
    entry.remove("live");
    entry.remove("log");
    for flag in NOT_USED.into_iter().filter(|flag| entry.remove(flag)) {
        console::remark(&format!("note: --{flag} is not used with --live"));
    }
    let announce = |address: &str| {
        console::remark("Open this in a browser. Ctrl-C ends it.");
        console::print(&format!("{address}\n"))
    };
    live::serve(subject, &entry, &*Terminal::new(subject.flags), announce).map(|()| true)
}
