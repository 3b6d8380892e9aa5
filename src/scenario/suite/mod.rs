//! The tests of a `pinframe.toml`: reading them, running them, and accepting their pictures.

mod accept;

#[allow(dead_code)]
mod file;
mod junit;
mod keys;
mod outcome;
mod run;

pub(crate) use accept::accept;

pub(crate) use file::Suite;
pub(crate) use junit::write_junit;

pub(crate) use outcome::{Outcome, Status, TestReport};
pub(crate) use run::run_all;
