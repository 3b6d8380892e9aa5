//! One `--expect` or `--expect-state`, and what has been seen of it.

use std::path::{Path, PathBuf};

use super::state;
use super::when::When;
use crate::device::Device;
use crate::{Error, Frame, Result, Time};

pub(super) struct Check {
    pub(super) wanted: Wanted,
    pub(super) when: When,
    /// The first moment at which it did not hold.
    pub(super) miss: Option<Miss>,
    pub(super) has_looked: bool,
    /// The display's stamp at the last look.
    stamp: Option<u64>,
}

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

pub(super) struct Miss {
    pub(super) at: Time,
    /// As it was then.
    pub(super) display: Box<dyn Device>,
    pub(super) frame: Frame,
    /// Every look has seen this same wrong picture, so it would do as the fixture.
    pub(super) is_steady: bool,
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

    /// The first moment from `now` on at which a look could still change its outcome.
    pub(super) fn next_look(&self, now: Time) -> Option<Time> {
        let is_decided = self.miss.as_ref().is_some_and(|miss| !miss.is_steady);
        if is_decided { None } else { self.when.next_from(now) }
    }

    pub(super) fn look(&mut self, display: &dyn Device, now: Time) {
        let stamp = display.picture_stamp(now);
        if stamp.is_some() && stamp == self.stamp {
            return;
        }
        let is_first = !self.has_looked;
        (self.stamp, self.has_looked) = (stamp, true);
        if let Some(miss) = &mut self.miss {
            miss.is_steady = miss.is_steady && miss.frame == display.raw_frame(now);
        } else if !self.holds(display, now) {
            let is_steady = is_first && matches!(self.wanted, Wanted::Picture { .. });
            let (frame, display) = (display.raw_frame(now), display.boxed_clone());
            self.miss = Some(Miss { at: now, display, frame, is_steady });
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
    pub(super) fn name(&self) -> String {
        match &self.wanted {
            Wanted::Picture { path, .. } => path.display().to_string(),
            Wanted::State { key, value } => format!("{key}={value}"),
        }
    }
}

/// Takes the time off a picture's name, unless `folder` has a file of the whole name.
pub(super) fn split_picture(argument: &Path, folder: &Path) -> Result<(PathBuf, When)> {
    let text = argument.to_str().unwrap_or_default();
    let is_whole_name = folder.join(argument).exists() || text.to_lowercase().ends_with(".png");
    match text.rsplit_once('@') {
        Some((path, when)) if !is_whole_name => {
            let in_context = |why| Error::Input(format!("in {text}: {why}"));
            Ok((path.into(), when.parse().map_err(in_context)?))
        }
        _ => Ok((argument.to_owned(), When::End)),
    }
}

/// Takes the time off a value. A display can show an `@` too, so only a time after it counts.
pub(super) fn split_value(argument: &str) -> Result<(&str, When)> {
    match argument.rsplit_once('@').map(|(value, when)| (value, when, when.parse())) {
        Some((value, _, Ok(when))) => Ok((value, when)),
        Some((_, when, Err(why))) if when.contains("s..") => {
            Err(Error::Input(format!("in {argument}: {why}")))
        }
        _ => Ok((argument, When::End)),
    }
}
