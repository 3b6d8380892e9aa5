//! Compares the display with an expected picture.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::paths::refuse_overwrite;
use crate::device::Monitor;
use crate::{Frame, Result};

/// The picture of `--expect`.
pub(super) struct Expected {
    path: PathBuf,
    frame: Frame,
}

/// How the display differs from it. This is `mismatch` in the JSON report.
#[derive(Serialize)]
pub(crate) struct Mismatch {
    pub(crate) pixels: usize,
    pub(crate) message: String,
    /// The file that marks the wrong pixels.
    pub(crate) difference: String,
}

impl Expected {
    pub(super) fn open(path: &Path) -> Result<Self> {
        Ok(Self { path: path.to_owned(), frame: Frame::open(path)? })
    }

    pub(super) fn is_shown(&self, monitor: &Monitor) -> bool {
        monitor.frame().compare(&self.frame).is_none()
    }

    /// If the display differs, marks where in a picture named after `beside`.
    pub(super) fn compare(&self, monitor: &Monitor, beside: &Path) -> Result<Option<Mismatch>> {
        let Some(difference) = monitor.frame().compare(&self.frame) else { return Ok(None) };
        let path = beside.with_extension("diff.png");
        refuse_overwrite(&path, &[&self.path])?;
        difference.picture().save(&path)?;
        Ok(Some(Mismatch {
            pixels: difference.count(),
            message: difference.to_string(),
            difference: path.display().to_string(),
        }))
    }
}
