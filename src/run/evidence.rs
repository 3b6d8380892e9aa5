//! Waveforms of a run that has been played already. Writing them is slow, so the run is played again, unseen.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::catalog::Catalog;
use super::lineup::Lineup;
use super::listener::Nobody;
use super::plan::Plan;
use super::verdict::Verdict;
use crate::sim::{Seed, TraceRequest, TraceSpan};
use crate::{Error, Result, Time};

impl Verdict {
    /// When the first thing went wrong that fails it. A finding at time zero is about the whole run.
    pub(super) fn first_fault(&self) -> Option<Time> {
        let findings = self.devices.iter().flat_map(|device| device.report.failing());
        let found = findings.map(|finding| finding.first).filter(|&at| at > Time::ZERO);
        found.chain(self.unmet.iter().map(|unmet| unmet.moment())).min()
    }
}

impl Plan {
    /// The same run, unseen.
    pub(crate) fn once_more(&self) -> Self {
        self.rehearsal(self.seed.unwrap_or(Seed::ZEROS))
    }

    /// Writes each device's pins, as `--vcd file` would, and returns the files' names.
    pub(super) fn write_pins(&self, file: &Path, catalog: &Catalog) -> Result<Vec<PathBuf>> {
        let mut again = self.once_more();
        again.spec.products.vcd = Some(file.to_owned());
        again.lineup = Lineup::new(&again.spec, catalog)?;
        let files = again.lineup.members.iter().filter_map(|it| it.waveform.clone()).collect();
        Arc::new(again).play_once(Arc::new(Nobody)).map(|_| files)
    }

    /// Writes a short trace around `moment`. With none, it is of the run's last moments.
    pub(crate) fn write_trace(&self, file: &Path, moment: Option<Time>) -> Result<()> {
        let request = match moment {
            Some(at) => TraceRequest::new(file.to_owned(), TraceSpan::around(at)),
            None => TraceRequest {
                last: TraceSpan::LEAD,
                ..TraceRequest::new(file.to_owned(), (..).into())
            },
        };
        match Arc::new(Self { trace: Some(request), ..self.once_more() })
            .play_once(Arc::new(Nobody))
        {
            Err(Error::Stopped(_)) if file.is_file() => Ok(()),
            other => other.map(drop),
        }
    }
}
