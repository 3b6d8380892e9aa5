//! An expectation that was not met, in words and pictures.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::check::{Check, Miss, Wanted};
use super::state;
use super::when::When;
use crate::diagnosis::explain_picture;
use crate::scenario::paths::refuse_overwrite;
use crate::{Frame, Result};

/// An item of `unmet` in the JSON report. The first with a `difference` is also its `mismatch`.
#[derive(Default, Serialize)]
pub(crate) struct Unmet {
    /// The picture's file, or `KEY=VALUE`.
    pub(crate) expected: String,
    /// The first moment at which it did not hold.
    at_ns: u64,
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
    /// `actual` would do as the fixture.
    #[serde(skip)]
    pub(crate) can_be_accepted: bool,
}

/// Where the pictures of one unmet expectation go.
pub(super) struct Evidence<'a> {
    /// They are named after this file.
    pub(super) beside: PathBuf,
    /// None of these may be overwritten.
    pub(super) inputs: &'a [&'a Path],
    pub(super) keeps_actual: bool,
}

impl Evidence<'_> {
    fn save(&self, picture: &Frame, ending: &str) -> Result<String> {
        let path = self.beside.with_extension(ending);
        refuse_overwrite(&path, self.inputs)?;
        picture.save(&path).map(|()| path.display().to_string())
    }
}

impl Unmet {
    pub(super) fn new(check: &Check, miss: &Miss, evidence: &Evidence) -> Result<Self> {
        let mut unmet = Self {
            expected: check.name(),
            at_ns: miss.at.as_ns(),
            can_be_accepted: miss.is_steady,
            ..Self::default()
        };
        let what = match &check.wanted {
            Wanted::Picture { fixture, .. } => {
                unmet.describe_picture(fixture.as_ref(), miss, evidence)?;
                "picture"
            }
            Wanted::State { key, value } => {
                let state = miss.display.state(miss.at);
                let entry = state::entry(&state, key)?;
                let needs_quotes = entry.is_string() && !value.starts_with('"');
                let value = if needs_quotes { format!("{value:?}") } else { value.clone() };
                unmet.message = format!("{key} is {}, not {value}", state::brief(entry));
                "state"
            }
        };
        unmet.heading = match check.when {
            When::End => format!("not the expected {what}"),
            When::Between(from, to) if from == to => format!("not the expected {what} at {to}"),
            span => format!("not the expected {what} {span}, first at {}", miss.at),
        };
        Ok(unmet)
    }

    fn describe_picture(
        &mut self,
        fixture: Option<&Frame>,
        miss: &Miss,
        evidence: &Evidence,
    ) -> Result<()> {
        if evidence.keeps_actual {
            self.actual = Some(evidence.save(&miss.frame, "actual.png")?);
        }
        let Some((difference, fixture)) =
            fixture.and_then(|it| Some((miss.frame.compare(it)?, it)))
        else {
            self.message = format!("there is no {} yet", self.expected);
            return Ok(());
        };
        let cause = explain_picture(&*miss.display, miss.at, fixture);
        self.message = match &cause {
            Some(cause) => format!("{cause}. {difference}"),
            None => difference.to_string(),
        };
        self.cause = cause.map(|cause| cause.name);
        self.pixels = Some(difference.count());
        self.difference = Some(evidence.save(difference.picture(), "diff.png")?);
        Ok(())
    }
}

impl fmt::Display for Unmet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.heading, self.message)
    }
}
