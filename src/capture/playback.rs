//! An open capture, and how it is played to a sink.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::caveat::Caveat;
use super::collector::Collector;
use super::fault::Fault;
use super::format::Opened;
use crate::pins::{Change, Frequency, Pin, Time};
use crate::wiring::Wiring;
use crate::{Error, Result};

/// A waveform file whose signals are connected to a device's pins.
pub struct Capture {
    name: PathBuf,
    pins: &'static [Pin],
    wiring: Wiring,
    widths: Vec<u32>,
    file: Opened,
}

/// What is known when a capture has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// When the input ends, or when the sink broke off.
    pub end: Time,
    /// What had to be assumed or could not be seen. Each belongs in the report.
    pub assumptions: Vec<Caveat>,
}

impl Capture {
    pub(super) fn new(name: &Path, pins: &'static [Pin], wiring: Wiring, file: Opened) -> Self {
        let widths = wiring.taps.iter().map(|taps| taps.len() as u32).collect();
        Self { name: name.to_owned(), pins, wiring, widths, file }
    }

    /// How many bits of each pin are connected; 0 for an absent one.
    pub fn widths(&self) -> &[u32] {
        &self.widths
    }

    pub(crate) fn pins(&self) -> &'static [Pin] {
        self.pins
    }

    /// The rate at which the pins were sampled; `None` when times are exact.
    pub fn sample_rate(&self) -> Option<Frequency> {
        self.file.sample_rate
    }

    /// The time between samples; zero when times are exact.
    pub fn sample_period(&self) -> Time {
        self.sample_rate().map_or(Time::ZERO, Frequency::period)
    }

    /// A time that divides the time of every change, for [`VcdWriter::with_unit`](crate::capture::VcdWriter::with_unit).
    pub fn step(&self) -> Time {
        self.file.step
    }

    /// Streams the changes to `sink` in batches, each with the share of the file that has been read
    /// (0 if unknown), until the input ends or `sink` breaks off.
    ///
    /// The first change holds the first levels. Times count from the file's zero, or from its first
    /// row if that is negative or a date. What precedes a damaged place is delivered before the error.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use pinframe::capture::Capture;
    ///
    /// let table = "Time [us],stb,clk,dio\n0,1,1,1\n5,0,1,1\n";
    /// let pins = pinframe::device::by_name("led-and-key")?.spec().pins;
    /// let mut changes = Vec::new();
    /// let summary = Capture::builder(pins).open_reader("table", table.as_bytes())?.read(|batch, _| {
    ///     changes.extend_from_slice(batch);
    ///     Ok(ControlFlow::Continue(()))
    /// })?;
    /// assert_eq!((changes.len(), summary.end), (2, pinframe::Time::us(5)));
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// What `sink` returns, [`Error::Io`], or what [`CaptureBuilder::open`](super::CaptureBuilder::open) gives for a
    /// fault of the file. [`Error::Capture`] if pins change faster than the sample rate can show.
    pub fn read(
        mut self,
        mut sink: impl FnMut(&[Change], f32) -> Result<ControlFlow<()>>,
    ) -> Result<Summary> {
        let mut spacing = Spacing { period: self.sample_period(), seen: 0, previous: Time::ZERO };
        let mut checked_sink = |changes: &[Change], share| {
            spacing.check(changes, &self.name)?;
            sink(changes, share)
        };
        let mut collector = Collector::new(self.pins, &self.wiring, &mut checked_sink);
        let outcome = match self.file.body.read(&mut collector) {
            Ok(()) => collector.finish(),
            Err(fault @ Fault::Refused(_)) => collector.deliver().and(Err(fault)),
            Err(fault) => Err(fault),
        };
        match outcome {
            Ok(()) | Err(Fault::Stopped) => {}
            Err(fault) => return Err(fault.in_file(&self.name)),
        }
        let end = collector.now();
        let mut assumptions = Vec::from_iter(self.wiring.caveat.map(Caveat::assumed));
        assumptions.extend(self.file.caveats);
        assumptions.extend(collector.into_caveats());
        Ok(Summary { end, assumptions })
    }
}

/// A sample rate that is too low would excuse real faults, so the changes must bear it out.
struct Spacing {
    period: Time,
    seen: u64,
    previous: Time,
}

impl Spacing {
    fn check(&mut self, changes: &[Change], name: &Path) -> Result<()> {
        let period = self.period;
        if period == Time::ZERO {
            return Ok(());
        }
        for &Change { at, .. } in changes {
            let spacing = at - self.previous;
            // The first levels are no edge, and an export may begin between two samples.
            if self.seen >= 2 && spacing <= period / 2 {
                return Err(Error::Capture(format!(
                    "{}: at {at}: pins change {spacing} apart, which samples {period} apart cannot show; \
                     the sample rate is too low, or the times are in another unit (see --time-unit)",
                    name.display()
                )));
            }
            (self.seen, self.previous) = (self.seen + 1, at);
        }
        Ok(())
    }
}
