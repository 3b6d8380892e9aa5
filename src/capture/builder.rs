//! The ways to open a capture.

use std::io::{self, Read};
use std::path::Path;

use super::detect;
use super::fault::Outcome;
use super::options::Options;
use super::playback::Capture;
use super::source::FileBytes;
use super::time_unit::TimeUnit;
use crate::Result;
use crate::pins::{Frequency, Pin};
use crate::wiring::Shortlist;

/// Collects what a waveform file may not say itself, and then opens it. See [`Capture::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct CaptureBuilder {
    pins: &'static [Pin],
    options: Options,
}

impl Capture {
    /// Prepares to read a device's `pins` from a waveform file.
    ///
    /// ```
    /// use pinframe::capture::{Capture, TimeUnit};
    ///
    /// let table = "time,D0,clk,dio\n0,0,1,1\n500,1,1,1\n";
    /// let capture = Capture::builder(pinframe::device::by_name("led-and-key")?.spec().pins)
    ///     .pin("stb", "!D0")
    ///     .time_unit(TimeUnit::NANOSECONDS)
    ///     .open_reader("my table", table.as_bytes())?;
    /// assert_eq!(capture.widths(), [1, 1, 1]);
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    pub fn builder(pins: &'static [Pin]) -> CaptureBuilder {
        CaptureBuilder { pins, options: Options::default() }
    }
}

impl CaptureBuilder {
    /// Connects a pin to a signal, as `--pin PIN=SIGNAL` does. Pins with usual names need no call.
    pub fn pin(mut self, pin: &str, signal: &str) -> Self {
        self.options.pins.push((pin.to_owned(), signal.to_owned()));
        self
    }

    /// Gives the rate at which the pins were sampled, for a file that does not state it.
    pub fn sample_rate(mut self, rate: Frequency) -> Self {
        self.options.sample_rate = Some(rate);
        self
    }

    /// Gives the unit of the file's times, for a file that does not state it.
    pub fn time_unit(mut self, unit: TimeUnit) -> Self {
        self.options.time_unit = Some(unit);
        self
    }

    /// Replaces all that was given so far.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Opens `path`, or standard input for `-`, tells its format from its content, and connects the pins.
    ///
    /// # Errors
    /// - [`Error::Io`](crate::Error::Io), [`Error::UnsupportedFormat`](crate::Error::UnsupportedFormat) or [`Error::DamagedFile`](crate::Error::DamagedFile) if the file cannot be read.
    /// - [`Error::MissingTimeUnit`](crate::Error::MissingTimeUnit) or [`Error::MissingSampleRate`](crate::Error::MissingSampleRate) if its times cannot be understood,
    ///   and [`Error::Capture`](crate::Error::Capture) if it contradicts the unit or the rate that was given.
    /// - [`Error::UnmatchedPins`](crate::Error::UnmatchedPins) if a pin has no signal or several, and [`Error::Input`](crate::Error::Input) if a
    ///   [`Self::pin`] is wrong in another way.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Capture> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return self.open_reader("standard input", io::stdin());
        }
        self.open_source(path, FileBytes::file(path))
    }

    /// As [`Self::open`], for a pipe or for bytes in memory. Messages call it `name`.
    ///
    /// # Errors
    /// As for [`Self::open`].
    pub fn open_reader(&self, name: &str, reader: impl Read + 'static) -> Result<Capture> {
        self.open_source(Path::new(name), FileBytes::stream(Box::new(reader)))
    }

    fn open_source(&self, name: &Path, source: Outcome<FileBytes>) -> Result<Capture> {
        let mut signals = Shortlist::new(self.pins, &self.options.pins);
        let opened = source.and_then(|source| detect::open(source, &self.options, &mut signals));
        let opened = opened.map_err(|fault| fault.in_file(name))?;
        let wiring = signals.wire_or_take_port().map_err(|problem| problem.in_file(name))?;
        Ok(Capture::new(name, self.pins, wiring, opened))
    }
}
