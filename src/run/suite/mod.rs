//! The tests of a `pinframe.toml`: reading them, running them, accepting their pictures, and adding to them.

mod accept;
mod agenda;
mod file;
mod job;
mod junit;
mod keys;
mod outcome;
mod process;
mod save;
mod varied;

pub(crate) use agenda::{Agenda, RESULTS};
pub(crate) use file::{FILE_NAME, Suite, Test};
pub(crate) use job::{JOB_COMMAND, do_job};
pub(crate) use junit::{write_cases, write_junit};
pub(crate) use outcome::{Standing, TestResult};
pub(crate) use save::save;
