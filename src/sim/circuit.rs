//! A compiled design, and how to hook it up.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use super::seed::PowerOn;
use super::tracing::TraceRequest;
use crate::backend::built::{Build, Built};
use crate::backend::named_port::NamedPort;

use crate::backend::surroundings::Surroundings;
use crate::rules::Log;
use crate::wiring::pmod::PmodHeader;
use crate::{Frequency, Time};

const PATIENCE: Duration = Duration::from_secs(10);
/// Longer than any display takes to start.
const TRIAL_LENGTH: Time = Time::ms(500);

/// A compiled design with its clock, reset and pins named. Cloning it is cheap, and each bench
/// simulates a model of its own.
///
/// Inputs start at 0, or at all ones if their name ends in `_n`. Wherever an input is named, a bit or a range of
/// it will do too, such as `KEY[3]` or `sw[7:4]`. Names and values are checked when a [`Bench`](super::Bench) is
/// made.
///
/// ```
/// use pinframe::device::LedAndKey;
/// use pinframe::sim::{Bench, Source};
/// use pinframe::{Frequency, Time};
///
/// let circuit = Source::new("scoreboard")
///     .file("examples/scoreboard/rtl/scoreboard.sv")
///     .compile()?
///     .clock("clk", Frequency::mhz(12))
///     .reset_low("rst_n")
///     .hold("score", 0x42)
///     .set_at("score[31:28]", 7, Time::us(100));
///
/// let mut bench = Bench::new(circuit, LedAndKey::new())?;
/// bench.run_for(Time::ms(1))?;
/// assert_eq!(bench.state()["text"], "70000042");
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Circuit {
    pub(super) built: Built,
    pub(super) clocking: Clocking,
    pub(super) inputs: Inputs,
    pub(super) pins: Vec<(String, String)>,
    /// The nets inside a testbench that a bench can read.
    pub(super) watched: Vec<String>,
    pub(super) power_on: PowerOn,
    pub(super) log: Log,
    pub(super) patience: Duration,
    /// The most that it is run to see which of several ports the display is on.
    pub(super) trial_length: Time,
    pub(super) headers: Vec<PmodHeader>,
    pub(super) surroundings: Surroundings,
    pub(super) trace: Option<TraceRequest>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Clocking {
    first: Option<(String, Frequency)>,
    extra: Vec<(String, Frequency)>,
    /// The port and its active level.
    pub(super) reset: Option<(String, bool)>,
    pub(super) reset_cycles: Option<u64>,
}

impl Clocking {
    pub(super) fn clocks(&self) -> impl Iterator<Item = &(String, Frequency)> {
        self.first.iter().chain(&self.extra)
    }

    /// The names of the clocks and the reset.
    fn ports(&self) -> impl Iterator<Item = &String> {
        self.clocks().map(|(name, _)| name).chain(self.reset.iter().map(|(name, _)| name))
    }
}

/// What the user gives the design. Values are little-endian.
#[derive(Clone, Debug, Default)]
pub(super) struct Inputs {
    pub(super) held: Vec<(String, Vec<u8>)>,
    pub(super) timed: Vec<(String, Vec<u8>, Time)>,
    pub(super) presses: Vec<(u32, Range<Time>)>,
    /// `Bench::set` leaves alone the bits that these have given a value.
    pub(super) always_win: bool,
}

impl Circuit {
    pub(super) fn is_clock_or_reset(&self, port: &NamedPort) -> bool {
        self.clocking.ports().any(|name| self.is_same_name(name, &port.name))
    }

    pub(crate) fn new(built: Built) -> Self {
        Self {
            built,
            clocking: Clocking::default(),
            inputs: Inputs::default(),
            pins: Vec::new(),
            watched: Vec::new(),
            power_on: PowerOn::default(),
            log: Log::Off,
            patience: PATIENCE,
            trial_length: TRIAL_LENGTH,
            headers: Vec::new(),
            surroundings: Surroundings::default(),
            trace: None,
        }
    }

    /// Names the clock input and its rate, in place of any that was named before. A testbench, or a design with
    /// an oscillator inside, needs none.
    pub fn clock(mut self, port: &str, rate: Frequency) -> Self {
        self.clocking.first = Some((port.to_owned(), rate));
        self
    }

    /// Names one more clock input. All clocks start low at time zero.
    pub fn extra_clock(mut self, port: &str, rate: Frequency) -> Self {
        self.clocking.extra.push((port.to_owned(), rate));
        self
    }

    /// Names an active-high reset input.
    pub fn reset(self, port: &str) -> Self {
        self.reset_by(port, true)
    }

    /// Names an active-low reset input.
    pub fn reset_low(self, port: &str) -> Self {
        self.reset_by(port, false)
    }

    pub(crate) fn reset_by(mut self, port: &str, active_level: bool) -> Self {
        self.clocking.reset = Some((port.to_owned(), active_level));
        self
    }

    /// Holds the reset for so many cycles of the slowest clock, or so many microseconds if there is no clock. The
    /// default is 16, or 64 for a design with a PLL or an oscillator, which needs time to start.
    pub fn reset_cycles(mut self, cycles: u64) -> Self {
        self.clocking.reset_cycles = Some(cycles.max(1));
        self
    }

    /// Connects a device's pin to an output, as `--pin PIN=SIGNAL` does. Pins with usual names need no call.
    /// A `!` before the signal inverts it.
    pub fn pin(mut self, pin: &str, signal: &str) -> Self {
        self.pins.push((pin.to_owned(), signal.to_owned()));
        self
    }

    /// Gives an input this value from power-on.
    pub fn hold(self, port: &str, value: u128) -> Self {
        self.hold_bytes(port, &value.to_le_bytes())
    }

    /// As [`Self::hold`], for a little-endian value of any width.
    pub fn hold_bytes(mut self, port: &str, value: &[u8]) -> Self {
        self.inputs.held.push((port.to_owned(), value.to_vec()));
        self
    }

    /// Gives an input this value from the time `at` on, as `--set PORT=VALUE@TIME` does. Calls can come in any
    /// order. The input moves just after any clock edge of the same instant.
    pub fn set_at(self, port: &str, value: u128, at: Time) -> Self {
        self.set_bytes_at(port, &value.to_le_bytes(), at)
    }

    /// As [`Self::set_at`], for a little-endian value of any width.
    pub fn set_bytes_at(mut self, port: &str, value: &[u8], at: Time) -> Self {
        if at == Time::ZERO {
            return self.hold_bytes(port, value);
        }
        self.inputs.timed.push((port.to_owned(), value.to_vec(), at));
        self
    }

    /// Holds a key of the display's board down during `span`, as `--press KEY@FROM..TO` does.
    pub fn press(mut self, key: u32, span: Range<Time>) -> Self {
        self.inputs.presses.push((key, span));
        self
    }

    /// Lets a bench read a net inside a testbench, by this name: its path, or the end of it.
    pub fn watch(mut self, net: &str) -> Self {
        self.watched.push(net.to_owned());
        self
    }

    /// How long, in real time, a loop in the design may keep simulated time from passing before the run ends with
    /// [`Error::Stopped`](crate::Error::Stopped). The default is 10 seconds.
    pub fn patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    pub(crate) fn trial_length(self, trial_length: Time) -> Self {
        Self { trial_length, ..self }
    }

    /// Gives what the design prints to `print`, and not to standard error.
    pub(crate) fn printing_with(self, print: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { surroundings: self.surroundings.printing_with(print), ..self }
    }

    /// Tells `opened` of each file that a Verilog design tries to open as it runs, and whether it is for writing.
    pub(crate) fn on_file_opened(
        self,
        opened: impl Fn(&Path, bool) + Send + Sync + 'static,
    ) -> Self {
        Self { surroundings: self.surroundings.on_file_opened(opened), ..self }
    }

    /// For a run that the user did not ask for: it prints nothing, writes no file or trace, and starts no program.
    pub(crate) fn quiet(self) -> Self {
        Self { surroundings: Surroundings::sealed(), trace: None, ..self }
    }

    pub(crate) fn with_trace(self, trace: Option<TraceRequest>) -> Self {
        Self { trace, ..self }
    }

    /// Keeps [`Bench::set`](super::Bench::set) off the bits that [`Self::hold`] or [`Self::set_at`] have set by then.
    #[cfg(feature = "rtl")]
    pub(crate) fn given_inputs_win(mut self) -> Self {
        self.inputs.always_win = true;
        self
    }

    /// A nanosecond if every pin change will fall on a whole one, or else a picosecond.
    pub(super) fn time_step(&self) -> Time {
        let is_whole = !self.makes_its_own_clock()
            && self.clocking.clocks().all(|(_, rate)| 500_000_000_u64.is_multiple_of(rate.as_hz()))
            && self.inputs.timed.iter().all(|(_, _, at)| at.as_ps().is_multiple_of(1000));
        if is_whole { Time::ns(1) } else { Time::ps(1) }
    }

    /// Adds to its [`Self::notes`].
    pub(crate) fn note(mut self, text: &str) -> Self {
        self.built.notes.push(text.to_owned());
        self
    }

    pub(crate) fn has_reset(&self) -> bool {
        self.clocking.reset.is_some()
    }

    /// Whether the top is a testbench: it makes its own stimulus with delays, and the pins are nets inside it.
    pub fn is_testbench(&self) -> bool {
        matches!(self.built.build, Build::Testbench(_) | Build::Vhdl { is_testbench: true, .. })
    }

    /// Whether it is written in VHDL, and so runs under GHDL.
    pub fn is_vhdl(&self) -> bool {
        matches!(self.built.build, Build::Vhdl { .. })
    }

    /// Whether two names are one in the design's language.
    pub(super) fn is_same_name(&self, one: &str, other: &str) -> bool {
        one == other || self.is_vhdl() && one.eq_ignore_ascii_case(other)
    }

    pub(crate) fn has_inputs(&self) -> bool {
        self.built.inputs().next().is_some()
    }

    /// Whether it has a model of a PLL or an oscillator inside.
    pub(super) fn has_delays(&self) -> bool {
        self.built.has_delays
    }

    /// Whether time passes in it with no clock from the bench.
    pub(super) fn makes_its_own_clock(&self) -> bool {
        self.has_delays() || self.is_testbench()
    }

    /// What was done to get it compiled. A bench puts these in its report.
    pub fn notes(&self) -> &[String] {
        &self.built.notes
    }
}
