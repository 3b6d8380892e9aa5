//! An expectation that was not met, in words and pictures.

use std::fmt;
use std::path::PathBuf;

use serde::Serialize;

use super::check::{Check, FirstMiss, Wanted};
use super::state;
use super::when::When;
use crate::device::LastWrite;
use crate::diagnosis::explain_picture;
use crate::run::files::FilesRead;
use crate::{Frame, Result, Time};

/// An item of `unmet` in the JSON report. The first with a `difference` is also its `mismatch`.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Unmet {
    /// The picture's file, or `KEY=VALUE`.
    pub(crate) expected: String,
    /// The name of its device, if the run has several.
    #[serde(rename = "name", skip_serializing_if = "Option::is_none")]
    pub(crate) device: Option<String>,
    /// The first moment at which it did not hold.
    at_ns: u64,
    /// When its first wrong dot or digit was last written.
    #[serde(skip_serializing_if = "Option::is_none")]
    written_ns: Option<u64>,
    message: String,
    /// The one simple change that explains a wrong picture.
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pixels: Option<usize>,
    /// The file that marks the wrong pixels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) difference: Option<String>,
    /// The file with the raw frame of that moment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) actual: Option<String>,
    /// Such as `not the expected picture at 5 ms`.
    #[serde(skip)]
    heading: String,
}

/// Where the pictures of one unmet expectation go.
pub(in crate::run) struct Exhibits<'a> {
    /// They are named after this file.
    pub(in crate::run) beside: PathBuf,
    pub(in crate::run) inputs: &'a FilesRead,
    /// The run's own picture will not do as the one that was seen.
    pub(in crate::run) is_test: bool,
}

impl Exhibits<'_> {
    fn save(&self, picture: &Frame, ending: &str) -> Result<String> {
        let path = self.inputs.spare_name(self.beside.with_extension(ending));
        picture.save(&path).map(|()| path.display().to_string())
    }
}

impl Unmet {
    /// `what` was not as `expected`, first at `at`.
    pub(super) fn new(what: &str, expected: String, when: When, at: Time, message: String) -> Self {
        let heading = match when {
            When::End => format!("not the expected {what}"),
            When::Between(from, to) if from == to => format!("not the expected {what} at {to}"),
            span => format!("not the expected {what} {span}, first at {at}"),
        };
        Self { expected, at_ns: at.as_ns(), message, heading, ..Self::default() }
    }

    /// Where in a trace to look for its cause.
    pub(in crate::run) fn moment(&self) -> Time {
        Time::ns(self.written_ns.unwrap_or(self.at_ns))
    }

    pub(in crate::run) fn of(check: &Check, miss: &FirstMiss, exhibits: &Exhibits) -> Result<Self> {
        let new = |what, message| Self::new(what, check.name(), check.when, miss.at, message);
        match &check.wanted {
            Wanted::Picture { fixture, .. } => {
                let mut unmet = new("picture", format!("there is no {} yet", check.name()));
                if exhibits.is_test || check.when != When::End {
                    unmet.actual = Some(exhibits.save(&miss.frame, "actual.png")?);
                }
                fixture.iter().try_for_each(|fixture| unmet.compare(fixture, miss, exhibits))?;
                Ok(unmet)
            }
            Wanted::State { key, value } => {
                let state = miss.display.state(miss.at);
                let entry = state::entry(&state, key)?;
                let needs_quotes = entry.is_string() && !value.starts_with('"');
                let shown = if needs_quotes { format!("{value:?}") } else { value.clone() };
                let mut unmet =
                    new("state", format!("{key} is {}, not {shown}", state::brief(entry)));
                let (name, mut path) = state::split_key(key);
                let wrong = state::first_difference(value, entry);
                path.extend(&wrong);
                let what = match &wrong[..] {
                    [] => "it".to_owned(),
                    _ => wrong.iter().fold(key.clone(), |what, index| format!("{what}[{index}]")),
                };
                unmet.tell(&what, miss.display.last_write_in_state(name, &path, miss.at));
                Ok(unmet)
            }
        }
    }

    fn tell(&mut self, what: &str, write: Option<LastWrite>) {
        if let Some(LastWrite { at, command }) = write {
            self.message += &format!("; {what} was last written at {at} by {command}");
            self.written_ns = Some(at.as_ns());
        }
    }

    fn compare(&mut self, fixture: &Frame, miss: &FirstMiss, exhibits: &Exhibits) -> Result<()> {
        let Some(difference) = miss.frame.compare(fixture) else { return Ok(()) };
        let cause = explain_picture(&*miss.display, miss.at, fixture);
        self.message = match &cause {
            Some(cause) => format!("{cause}. {difference}"),
            None => difference.to_string(),
        };
        let size = |frame: &Frame| (frame.width(), frame.height());
        let first =
            miss.frame.pixels().zip(fixture.pixels()).find(|(shown, wanted)| shown != wanted);
        if let Some(((x, y, _), _)) = first.filter(|_| size(&miss.frame) == size(fixture)) {
            self.tell("it", miss.display.last_write(x, y, miss.at));
        }
        self.cause = cause.map(|cause| cause.name);
        self.pixels = Some(difference.count());
        self.difference = Some(exhibits.save(difference.picture(), "diff.png")?);
        Ok(())
    }
}

impl fmt::Display for Unmet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.device.iter().try_for_each(|name| write!(f, "{name}: "))?;
        write!(f, "{}: {}", self.heading, self.message)
    }
}
