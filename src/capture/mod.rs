//! Waveform files: reads VCD, FST, sigrok sessions and CSV as pin changes, and writes VCD.

mod collector;
mod csv;
mod fault;
mod fst;
mod hierarchy;
mod input;
mod session;
mod text;
mod timebase;
mod vcd;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use crate::pins::{Change, Frequency, Pin, Time};
use crate::wiring::{self, Signal, Tap, Wiring};
use crate::{Error, Result};
use collector::Collector;
use fault::{Fault, Outcome};

pub use vcd::VcdWriter;

/// What a waveform file may not say itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Pairs of a pin and its signal, as `--pin PIN=SIGNAL` gives them. Other pins are matched by name.
    pub pins: Vec<(String, String)>,
    /// The rate at which the pins were sampled, for a file that does not state it.
    pub sample_rate: Option<Frequency>,
}

/// A waveform file whose signals are connected to a device's pins.
pub struct Capture {
    name: PathBuf,
    pins: &'static [Pin],
    taps: Vec<Vec<Tap>>,
    inverted: u32,
    widths: Vec<u32>,
    sample_rate: Option<Frequency>,
    step: Time,
    caveats: Vec<String>,
    body: Box<dyn Body>,
}

/// What is known when a capture has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// When the input ends, or when the sink broke off.
    pub end: Time,
    /// What had to be assumed or could not be seen, in a sentence each.
    pub caveats: Vec<String>,
}

/// A file of any format, read as far as its first levels.
struct Opened {
    signals: Vec<Signal>,
    /// `None` when times are exact.
    sample_rate: Option<Frequency>,
    /// It divides every time.
    step: Time,
    caveat: Option<String>,
    body: Box<dyn Body>,
}

/// The part of a file that holds the levels.
trait Body {
    /// Hands every time and level to `collector`.
    fn read(&mut self, collector: &mut Collector) -> Outcome;
}

impl Capture {
    /// Opens `path`, or standard input for `-`, tells its format from its content, and connects `pins`.
    pub fn open(path: &Path, pins: &'static [Pin], options: &Options) -> Result<Self> {
        let file = (path != Path::new("-")).then_some(path);
        let name = file.unwrap_or(Path::new("standard input")).to_owned();
        let opened =
            input::open(file, options.sample_rate).map_err(|fault| fault.in_file(&name))?;
        let Wiring { taps, inverted, caveat } = wiring::wire(pins, &opened.signals, &options.pins)
            .map_err(|error| Error::Input(format!("{}: {error}", name.display())))?;
        Ok(Self {
            name,
            pins,
            widths: taps.iter().map(|taps| taps.len() as u32).collect(),
            taps,
            inverted,
            sample_rate: opened.sample_rate,
            step: opened.step,
            caveats: caveat.into_iter().chain(opened.caveat).collect(),
            body: opened.body,
        })
    }

    /// How many bits of each pin are connected; 0 for an absent one.
    pub fn widths(&self) -> &[u32] {
        &self.widths
    }

    /// The rate at which the pins were sampled; `None` when times are exact.
    pub fn sample_rate(&self) -> Option<Frequency> {
        self.sample_rate
    }

    /// The time between samples; zero when times are exact.
    pub fn sample_period(&self) -> Time {
        self.sample_rate.map_or(Time::ZERO, Frequency::period)
    }

    /// A time that divides the time of every change, for [`VcdWriter::with_unit`].
    pub fn step(&self) -> Time {
        self.step
    }

    /// Streams the changes to `sink` in batches, each with the share of the file that has been read
    /// (0 if unknown), until the input ends or `sink` breaks off.
    ///
    /// The first change holds the first levels. Times count from the file's zero, or from its first
    /// row if that is negative. What precedes a damaged place is delivered before the error.
    pub fn read(
        mut self,
        mut sink: impl FnMut(&[Change], f32) -> Result<ControlFlow<()>>,
    ) -> Result<Summary> {
        let (mut previous, period) = (None, self.sample_period());
        let mut checked_sink = |changes: &[Change], share| {
            if period > Time::ZERO {
                check_spacing(changes, &mut previous, period, &self.name)?;
            }
            sink(changes, share)
        };
        let mut collector = Collector::new(self.pins, &self.taps, self.inverted, &mut checked_sink);
        let outcome = match self.body.read(&mut collector) {
            Ok(()) => collector.finish(),
            Err(fault @ Fault::Damaged(_)) => collector.deliver().and(Err(fault)),
            Err(fault) => Err(fault),
        };
        self.caveats.extend(collector.caveat());
        match outcome {
            Ok(()) | Err(Fault::Stopped) => {
                Ok(Summary { end: collector.now(), caveats: self.caveats })
            }
            Err(fault) => Err(fault.in_file(&self.name)),
        }
    }
}

/// A sample rate that is too low would excuse real faults, so the changes must bear it out.
fn check_spacing(
    changes: &[Change],
    previous: &mut Option<Time>,
    period: Time,
    name: &Path,
) -> Result<()> {
    for &Change { at, .. } in changes {
        if let Some(spacing) = previous.replace(at).map(|before| at - before)
            && spacing <= period / 2
        {
            return Err(Error::Capture(format!(
                "{}: at {at}: pins change {spacing} apart, which samples {period} apart cannot show; \
                 the sample rate is too low",
                name.display()
            )));
        }
    }
    Ok(())
}
