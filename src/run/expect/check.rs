//! One `--expect` or `--expect-state`, and what has been seen of it.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::state;
use super::when::{When, split_picture, split_value};
use crate::device::Device;
use crate::run::watcher::Watcher;
use crate::{Frame, Result, Time};

#[derive(Clone)]
pub(in crate::run) struct Check {
    pub(super) wanted: Wanted,
    pub(in crate::run) when: When,
    /// The first moment at which it did not hold.
    pub(in crate::run) miss: Option<FirstMiss>,
    pub(in crate::run) has_looked: bool,
    /// The display's stamp at the last look.
    stamp: Option<u64>,
}

#[derive(Clone)]
pub(super) enum Wanted {
    /// `fixture` is `None` if a test's file is yet to be written.
    Picture {
        path: PathBuf,
        fixture: Option<Frame>,
    },
    State {
        key: String,
        value: String,
    },
}

#[derive(Clone)]
pub(in crate::run) struct FirstMiss {
    pub(super) at: Time,
    /// As it was then.
    pub(super) display: Box<dyn Device>,
    pub(in crate::run) frame: Frame,
    /// Every look has seen this same wrong picture, so it would do as the fixture.
    pub(in crate::run) is_steady: bool,
}

impl Check {
    /// Reads `PNG[@WHEN]`, and opens the picture.
    pub(super) fn picture(argument: &Path, may_be_missing: bool) -> Result<Self> {
        let (path, when) = split_picture(argument, Path::new(""))?;
        let is_missing = may_be_missing && !path.exists();
        let fixture = if is_missing { None } else { Some(Frame::open(&path)?) };
        Ok(Self::new(Wanted::Picture { path, fixture }, when))
    }

    /// Reads the two sides of `KEY=VALUE[@WHEN]`.
    pub(super) fn state(key: &str, argument: &str) -> Result<Self> {
        let (value, when) = split_value(argument)?;
        Ok(Self::new(Wanted::State { key: key.to_owned(), value: value.to_owned() }, when))
    }

    fn new(wanted: Wanted, when: When) -> Self {
        Self { wanted, when, miss: None, has_looked: false, stamp: None }
    }

    /// The file of an expected picture.
    pub(in crate::run) fn fixture(&self) -> Option<&Path> {
        match &self.wanted {
            Wanted::Picture { path, .. } => Some(path),
            Wanted::State { .. } => None,
        }
    }

    fn holds(&self, display: &dyn Device, now: Time) -> bool {
        match &self.wanted {
            Wanted::Picture { fixture, .. } => fixture.as_ref() == Some(&display.raw_frame(now)),
            Wanted::State { key, value } => state::entry(&display.state(now), key)
                .is_ok_and(|entry| state::spells(value, entry)),
        }
    }

    /// As it was asked for, less its time.
    pub(in crate::run) fn name(&self) -> String {
        match &self.wanted {
            Wanted::Picture { path, .. } => path.display().to_string(),
            Wanted::State { key, value } => format!("{key}={value}"),
        }
    }
}

impl Watcher for Check {
    fn next_span(&self, now: Time) -> Option<RangeInclusive<Time>> {
        let is_decided = self.miss.as_ref().is_some_and(|miss| !miss.is_steady);
        if is_decided { None } else { self.when.rest_from(now) }
    }

    fn look(&mut self, display: &dyn Device, now: Time) -> Result<()> {
        let stamp = display.picture_stamp(now);
        if stamp.is_some() && stamp == self.stamp {
            return Ok(());
        }
        let is_first = !self.has_looked;
        (self.stamp, self.has_looked) = (stamp, true);
        if let Some(miss) = &mut self.miss {
            miss.is_steady = miss.is_steady && miss.frame == display.raw_frame(now);
        } else if !self.holds(display, now) {
            let is_steady = is_first && self.fixture().is_some();
            let (frame, display) = (display.raw_frame(now), display.boxed_clone());
            self.miss = Some(FirstMiss { at: now, display, frame, is_steady });
        }
        Ok(())
    }
}
