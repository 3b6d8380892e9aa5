//! Pin changes as a VCD file.

use std::io::{self, Write};

use crate::pins::{Change, Frequency, Level, Levels, Mask, Pin, Time};

/// Opens the comment in which our own files state their sample rate.
pub(super) const RATE_COMMENT: &str = "pinframe: sampled at ";

/// Writes pin changes as a VCD file whose signals are named like the pins.
///
/// A bus is written bit by bit, because sigrok reads one-bit signals only.
///
/// ```
/// use pinframe::Time;
/// use pinframe::capture::VcdWriter;
/// use pinframe::pins::{Change, Levels};
///
/// let stb = pinframe::device::by_name("led-and-key")?.spec().pins[0];
/// let mut levels = Levels::UNKNOWN;
/// levels.set_value(&stb, 1);
///
/// let mut writer = VcdWriter::new(Vec::new(), &[(stb, 1)])?.with_unit(Time::ns(1));
/// writer.write(&[Change { at: Time::ns(5), levels }])?;
/// assert!(writer.finish(Time::ns(9))?.ends_with(b"#5\n1A\n#9\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct VcdWriter<W: Write> {
    out: W,
    /// Each signal's pin, bit and name. Its place in the list gives its identifier.
    wires: Vec<(Pin, u32, String)>,
    unit: Time,
    sample_rate: Option<Frequency>,
    last: Option<Change>,
    text: Vec<u8>,
}

impl<W: Write> VcdWriter<W> {
    /// Starts a file with these pins, each with the number of its bits that are connected.
    ///
    /// # Errors
    /// If a pin is given more bits than it has, or there are more than 64 in all.
    pub fn new(out: W, pins: &[(Pin, u32)]) -> io::Result<Self> {
        let mut wires = Vec::new();
        for &(pin, bits) in pins {
            if bits > pin.width() {
                return Err(invalid(format!("pin {} cannot have {bits} bits", pin.name())));
            }
            let name = |bit| {
                if pin.width() > 1 {
                    format!("{}[{bit}]", pin.name())
                } else {
                    pin.name().to_owned()
                }
            };
            wires.extend((0..bits).map(|bit| (pin, bit, name(bit))));
        }
        if wires.len() > Mask::BITS as usize {
            return Err(invalid("a device has at most 64 wires".to_owned()));
        }
        Ok(Self { out, wires, unit: Time::ps(1), sample_rate: None, last: None, text: Vec::new() })
    }

    /// Promises that all times are multiples of `step`. The timescale, otherwise 1 ps, becomes the
    /// coarsest power of ten that divides it. It has no effect after the first [`Self::write`].
    ///
    /// sigrok makes a sample of every tick, so it reads a coarser file that much faster.
    #[must_use]
    pub fn with_unit(mut self, step: Time) -> Self {
        if self.last.is_none() && step > Time::ZERO {
            let mut powers = (0..=12).rev().map(|exponent| 10_u64.pow(exponent));
            self.unit =
                Time::ps(powers.find(|&power| step.as_ps().is_multiple_of(power)).unwrap_or(1));
        }
        self
    }

    /// Records the rate at which the pins were sampled, or `None` if times are exact, as they otherwise count.
    /// It has no effect after the first [`Self::write`].
    #[must_use]
    pub fn sampled_at(self, sample_rate: Option<Frequency>) -> Self {
        Self { sample_rate, ..self }
    }

    /// Appends `changes`, which must be in order of time and on the timescale.
    ///
    /// # Errors
    /// If they are not, or if the output fails.
    pub fn write(&mut self, changes: &[Change]) -> io::Result<()> {
        self.text.clear();
        for change in changes {
            match self.last {
                None => self.header()?,
                Some(last) if change.at < last.at => {
                    return Err(invalid(format!(
                        "a change at {} follows one at {}",
                        change.at, last.at
                    )));
                }
                Some(_) => {}
            }
            if !change.at.as_ps().is_multiple_of(self.unit.as_ps()) {
                return Err(invalid(format!(
                    "{} is not a multiple of the timescale, {}",
                    change.at, self.unit
                )));
            }
            self.stamp(change.at)?;
            self.levels(change.levels);
            self.last = Some(*change);
        }
        self.out.write_all(&self.text)
    }

    /// Marks the end of the waveform, flushes, and gives the output back.
    ///
    /// # Errors
    /// If the output fails.
    pub fn finish(mut self, end: Time) -> io::Result<W> {
        self.text.clear();
        if self.last.is_none() {
            self.header()?;
        }
        self.stamp(end)?;
        self.out.write_all(&self.text)?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn header(&mut self) -> io::Result<()> {
        writeln!(self.text, "$version pinframe {} $end", env!("CARGO_PKG_VERSION"))?;
        if let Some(rate) = self.sample_rate {
            writeln!(self.text, "$comment {RATE_COMMENT}{} Hz $end", rate.as_hz())?;
        }
        writeln!(self.text, "$timescale {} $end\n$scope module pins $end", self.unit)?;
        for (id, (_, _, name)) in identifiers().map(char::from).zip(&self.wires) {
            writeln!(self.text, "$var wire 1 {id} {name} $end")?;
        }
        writeln!(self.text, "$upscope $end\n$enddefinitions $end")
    }

    fn stamp(&mut self, at: Time) -> io::Result<()> {
        if self.last.is_some_and(|last| at <= last.at) {
            return Ok(());
        }
        writeln!(self.text, "#{}", at.as_ps().div_ceil(self.unit.as_ps()))
    }

    fn levels(&mut self, levels: Levels) {
        let moved = self.last.map_or(Mask::MAX, |last| levels.differences(last.levels));
        for (id, (pin, bit, _)) in identifiers().zip(&self.wires) {
            if moved & pin.wire(*bit) != 0 {
                let letter = match levels.level(pin, *bit) {
                    Level::Low => b'0',
                    Level::High => b'1',
                    Level::Floating => b'z',
                    Level::Unknown => b'x',
                };
                self.text.extend([letter, id, b'\n']);
            }
        }
    }
}

/// One for each wire.
fn identifiers() -> impl Iterator<Item = u8> {
    (b'A'..=b'~').chain(*b"%&")
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
