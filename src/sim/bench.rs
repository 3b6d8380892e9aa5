//! A running design under its Rust type: the ways to make one, and its ports and keys.

use std::collections::HashSet;
use std::marker::PhantomData;
use std::ops::Range;

use super::board::Board;
use super::{Design, Observer, Part, Readable, Unconnected, Value, Writable, pmod};
use crate::device::{Device, Message};
use crate::{Error, Frequency, Result, Time};

/// A design `D`, powered on and reset, whose pins drive a device `V`, or [several](Self::with_parts).
///
/// If its thread panics after a random start, it prints the seed that replays the run.
pub struct Bench<D, V: Device + ?Sized = dyn Device> {
    pub(crate) board: Board<V>,
    design: PhantomData<fn() -> D>,
}

impl<D: Design> Bench<D> {
    /// As [`Bench::new`], with several devices. Methods that name none mean the first, as do [`Circuit::pin`]
    /// and [`Circuit::press`]; but [`Self::assert_clean`] judges them all.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Part, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let parts = [Part::new("front", LedAndKey::new()), Part::new("back", LedAndKey::new())];
    /// let mut bench = Bench::with_parts(circuit.hold("score", 7), parts)?;
    /// bench.run_for(Time::ms(1))?;
    /// assert_eq!(bench.part("back")?.state()["text"], "00000007");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Bench::new`], and if there is no part, or two have one name.
    ///
    /// [`Circuit::pin`]: super::Circuit::pin
    /// [`Circuit::press`]: super::Circuit::press
    pub fn with_parts(design: D, parts: impl IntoIterator<Item = Part>) -> Result<Self> {
        let parts = Vec::from_iter(parts);
        if parts.is_empty() {
            return Err(Error::Input(
                "a bench needs a device; for none, use Bench::bare".to_owned(),
            ));
        }
        Self::start(design, parts, &[], None)
    }
}

impl<D: Design, V: Device> Bench<D, V> {
    /// Wires `design` to `device`, powers both on at time zero, and runs until the reset ends.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.set("score", 0xC0FFEE)?;
    /// bench.run_for(Time::ms(1))?;
    /// bench.assert_clean();
    /// assert_eq!(bench.state()["text"], "00C0FFEE");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if a pin has no signal or several, or if the circuit names a port, a
    /// value or a key that does not fit. [`Error::Stopped`] if the design fails during the
    /// reset. A testbench is compiled here, so it can give [`Error::Build`] too.
    pub fn new(design: D, device: V) -> Result<Self> {
        Self::from_box(design, Box::new(device))
    }
}

impl<D: Design> Bench<D, Unconnected> {
    /// A bench with no display, for testing a module through its ports.
    ///
    /// ```
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::bare(circuit)?;
    /// assert_eq!(bench.get("tm_stb")?, 1);
    /// bench.wait_for("tm_stb", 0, Time::us(10))?;
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Bench::new`].
    pub fn bare(design: D) -> Result<Self> {
        Self::new(design, Unconnected)
    }
}

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// As [`Bench::new`], for a device that was chosen at run time.
    ///
    /// ```
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::Frequency;
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let bench = Bench::from_box(circuit, pinframe::device::by_name("led-and-key")?)?;
    /// assert_eq!(bench.report().device(), "led-and-key");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Bench::new`].
    pub fn from_box(design: D, device: Box<V>) -> Result<Self> {
        Self::start(design, vec![Part::from_box(device.spec().name, device)], &[], None)
    }

    /// The `observer` hears of the `ports` too. With no parts, only its board and its ports may be used.
    pub(crate) fn start(
        design: D,
        mut parts: Vec<Part<V>>,
        ports: &[String],
        observer: Option<Box<dyn Observer<V>>>,
    ) -> Result<Self> {
        let mut circuit = design.into_circuit();
        if let Some(first) = parts.first_mut() {
            first.pins.append(&mut circuit.pins);
            first.presses.extend(
                circuit.inputs.presses.drain(..).map(|(key, span)| (key.to_string(), span)),
            );
        }
        let mut names = HashSet::new();
        for part in &mut parts {
            if !names.insert(part.name.to_lowercase()) {
                let name = &part.name;
                return Err(Error::Input(format!(
                    "two devices are called {name}; give each a name of its own"
                )));
            }
            let note = pmod::plug_in(&circuit, part)?;
            circuit.built.notes.extend(note);
        }
        Ok(Self { board: Board::start(circuit, parts, ports, observer)?, design: PhantomData })
    }

    /// Sets an input. Inputs set with no time between them change together.
    ///
    /// # Errors
    /// If there is no such input, if it is a clock, or if the value does not fit.
    pub fn set<P: Writable<D>>(&mut self, port: P, value: P::Value) -> Result<()> {
        self.board.engine.write(port.name(), value.to_bytes().as_ref())
    }

    /// Reads a port.
    ///
    /// # Errors
    /// If there is no such port, if it is wider than the value, or if the design has failed.
    pub fn get<P: Readable<D>>(&mut self, port: P) -> Result<P::Value> {
        self.board.settle()?;
        let mut bytes = P::Value::ZERO;
        self.board.engine.read(port.name(), bytes.as_mut(), P::Value::BITS)?;
        Ok(P::Value::from_bytes(bytes))
    }

    /// Sets an input when the time `at` comes, just as [`Self::set`] would after [`Self::run_until`].
    ///
    /// # Errors
    /// If there is no such input, the value does not fit, or the time has passed.
    pub fn set_at<P: Writable<D>>(&mut self, port: P, value: P::Value, at: Time) -> Result<()> {
        self.board.set_input(port.name(), value.to_bytes().as_ref(), at)
    }

    /// Holds a key of the display's board down during `span`. Keys count from 1.
    ///
    /// ```
    /// # use pinframe::device::LedAndKey;
    /// # use pinframe::sim::{Bench, Source};
    /// # use pinframe::{Frequency, Time};
    /// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
    /// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.press(3, Time::ms(1)..Time::ms(20))?;
    /// bench.run_until(Time::ms(15))?;
    /// assert_eq!(bench.state()["leds"][2], true);
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the board has no such key, or the span is empty or began before now.
    pub fn press(&mut self, key: u32, span: Range<Time>) -> Result<()> {
        self.board.press(0, &key.to_string(), span)
    }

    /// As [`Self::press`], on the device called `part`. The key goes by its name, or on a display's board by its number.
    ///
    /// # Errors
    /// As [`Self::press`], and if there is no such device.
    pub fn press_on(&mut self, part: &str, key: &str, span: Range<Time>) -> Result<()> {
        self.board.press(self.place_of(part)?, key, span)
    }

    /// Has the host called `part` send `message` at the time `at`, or as soon as those before it have gone.
    ///
    /// # Errors
    /// If there is no such host, the time has passed, a word is too wide, or a file cannot be read.
    pub fn send(&mut self, part: &str, message: Message, at: Time) -> Result<()> {
        self.board.send(self.place_of(part)?, message, at)
    }

    /// Ends the run: the design's `final` blocks run, and the log gets what the decoder was holding back.
    ///
    /// # Errors
    /// [`Error::Stopped`] if an assertion in a `final` block fails. Dropping an unfinished
    /// bench runs those blocks too, and panics.
    pub fn finish(&mut self) -> Result<()> {
        self.board.finish()
    }

    /// For tests: the names of the short cuts that the clock loop takes with this design.
    #[doc(hidden)]
    pub fn short_cuts(&mut self) -> Vec<&'static str> {
        self.board.engine.model().short_cuts()
    }

    /// The benchmarks' baseline: a plain C++ loop that only clocks the model. The bench is of no use afterwards.
    #[doc(hidden)]
    pub fn clock_without_watching(&mut self, cycles: u64) -> Result<()> {
        self.board.engine.model().run_bare(cycles);
        self.board.engine.check_running()
    }
}

impl<D, V: Device + ?Sized> Bench<D, V> {
    /// The time since power-on.
    pub fn now(&self) -> Time {
        self.board.engine.now
    }

    /// Whether a testbench has called `$finish` or `$stop`. Time then stands still.
    pub fn has_ended(&self) -> bool {
        self.board.engine.has_ended()
    }

    /// The rate of the design's first clock, or 1 MHz if the bench drives none.
    pub fn clock(&self) -> Frequency {
        self.board.engine.rate
    }

    pub(super) fn place_of(&self, part: &str) -> Result<usize> {
        let names = &self.board.names;
        names.iter().position(|name| name.eq_ignore_ascii_case(part)).ok_or_else(|| {
            Error::Input(format!("no device is called {part:?}; there are: {}", names.join(", ")))
        })
    }
}
