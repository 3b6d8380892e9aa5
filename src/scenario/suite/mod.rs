//! The tests of a `pinframe.toml`: reading them, running them, and accepting their pictures.

mod accept;

mod entry;
mod file;
mod junit;
mod keys;
mod outcome;
mod run;

pub(crate) use accept::accept;

pub(crate) use entry::Entry;
pub(crate) use file::{FILE_NAME, Suite};
pub(crate) use junit::write_junit;
pub(crate) use keys::Kind;

pub(crate) use outcome::{Outcome, Status, TestReport};
pub(crate) use run::run_all;
