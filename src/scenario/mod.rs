//! One run as data: sources or a capture, timed inputs, and expectations.
//!
//! [`flags`] describe the run. [`capture`], [`simulation`] or `bundled` plays it, tells a
//! [`Listener`] how it goes, and returns a [`Verdict`]. Nothing here prints.

#[cfg(feature = "rtl")]
pub(crate) mod bundled;
pub(crate) mod capture;
mod circuit;
mod devices;
mod expect;
pub(crate) mod flags;
mod interrupt;
mod listener;
mod look;
mod paths;
mod recorder;
mod request;
pub(crate) mod simulation;
mod source;
mod subject;
pub(crate) mod suite;
mod verdict;

pub(crate) use devices::Devices;
pub(crate) use expect::brief;
pub(crate) use listener::Listener;
pub(crate) use look::Look;
pub(crate) use paths::refuse_overwrite;
pub(crate) use subject::Subject;
pub(crate) use verdict::Verdict;
