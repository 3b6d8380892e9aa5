//! What is written while a run goes on. Dropping either leaves nothing half written.

use std::fs::File;
use std::io::BufWriter;
use std::ops::RangeInclusive;
use std::path::Path;

use super::spec::Products;
use super::watcher::Watcher;
use crate::capture::VcdWriter;
use crate::device::Device;
use crate::frame::Animation;
use crate::output::Pending;
use crate::pins::{Change, Pin};
use crate::{Error, Frequency, Result, Time};

const FRAME_INTERVAL: Time = Time::ms(40);

/// The file of `--vcd`.
pub(super) struct PinRecord {
    writer: VcdWriter<BufWriter<File>>,
    file: Pending,
    step: Time,
}

impl PinRecord {
    /// Every change will lie on a multiple of `step`.
    pub(super) fn create(
        path: &Path,
        pins: &[(Pin, u32)],
        step: Time,
        sample_rate: Option<Frequency>,
    ) -> Result<Self> {
        let (file, out) = Pending::create(path)?;
        let writer = VcdWriter::new(out, pins).map_err(Error::io("write", path))?;
        Ok(Self { writer: writer.with_unit(step).sampled_at(sample_rate), file, step })
    }

    pub(super) fn write(&mut self, changes: &[Change]) -> Result<()> {
        self.writer.write(changes).map_err(Error::io("write", self.file.path()))
    }

    pub(super) fn finish(self, end: Time) -> Result<()> {
        let end = self.step * end.as_ps().div_ceil(self.step.as_ps());
        self.writer.finish(end).map_err(Error::io("write", self.file.path()))?;
        self.file.commit()
    }
}

/// The picture of `--animate`.
pub(super) struct Film {
    animation: Animation,
    products: Products,
    /// No frame is taken until this is known.
    pub(super) start: Option<Time>,
    length: Time,
    count: u64,
    taken: u64,
}

impl Film {
    pub(super) fn create(path: &Path, length: Time, products: &Products) -> Result<Self> {
        let count = length.as_ps().div_ceil(FRAME_INTERVAL.as_ps()).max(2);
        let animation = Animation::create(path, count as u32, length / count)?;
        Ok(Self { animation, products: products.clone(), start: None, length, count, taken: 0 })
    }

    /// If the run has ended first, its last picture fills the rest.
    pub(super) fn finish(mut self, display: &dyn Device, end: Time) -> Result<()> {
        if self.taken < self.count {
            self.look(display, end)?;
        }
        self.animation.finish()
    }
}

impl Watcher for Film {
    fn next_span(&self, _now: Time) -> Option<RangeInclusive<Time>> {
        let due = self.start? + self.length * (self.taken + 1) / self.count;
        (self.taken < self.count).then_some(due..=due)
    }

    fn look(&mut self, display: &dyn Device, now: Time) -> Result<()> {
        self.taken += 1;
        self.animation.push(&self.products.draw(display, now))
    }
}
