//! The ways to let time pass on a bench. Each ends at a known simulated time, whatever the design does.

use super::engine::check_fit;
use super::{Bench, Design, Readable, Refreshes, Value};
use crate::backend::built::Ending;
use crate::device::Device;
use crate::{Error, Result, Time};

/// How many instants [`Bench::run_to_end`] gives a testbench that has a `$finish`: 1.3 s of a 100 MHz clock.
const INSTANTS_TO_FINISH: u64 = 1 << 28;
/// How many it gives one that has none, and so can only run out of things to do.
const INSTANTS_TO_RUN_OUT: u64 = 1 << 22;

const SAY_HOW_LONG: &str = "say how long to run with --for, or run_for in Rust";

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Runs for `span`.
    ///
    /// # Errors
    /// As [`Self::run_until`].
    pub fn run_for(&mut self, span: Time) -> Result<()> {
        self.run_until(self.now() + span)
    }

    /// Runs up to the time `end`, a clock edge at that instant included. A testbench may end earlier.
    ///
    /// # Errors
    /// [`Error::Stopped`] if the design fails: `$fatal`, `$error`, an assertion, a loop in which no time passes, or
    /// `$finish` in a top that is no testbench. [`Error::Input`] if `end` lies beyond 100 days.
    pub fn run_until(&mut self, end: Time) -> Result<()> {
        // The clock loop adds half a period to the last edge's time.
        if end > Time::MAX / 2 {
            return Err(Error::Input(format!(
                "cannot simulate up to {end}; the limit is 100 days"
            )));
        }
        self.advance(end).map(drop)
    }

    /// Runs to just after the `count`th rising edge of the clock.
    ///
    /// # Errors
    /// As [`Self::run_until`], and [`Error::Input`] if the bench drives no clock.
    pub fn run_cycles(&mut self, count: u64) -> Result<()> {
        if !self.engine.has_clock() {
            return Err(Error::Input(format!(
                "the bench drives no clock of {}, so it cannot count cycles; use run_for",
                self.engine.circuit.built.top
            )));
        }
        self.run_rising_edges(count)
    }

    fn run_rising_edges(&mut self, count: u64) -> Result<()> {
        self.run_until(if count == 0 { self.now() } else { self.engine.rising_edge(count) })
    }

    /// Runs a testbench until it calls `$finish` or `$stop`, or has nothing left to do.
    ///
    /// ```
    /// use pinframe::Time;
    /// use pinframe::device::LedAndKey;
    /// use pinframe::sim::{Bench, Source};
    ///
    /// let source = Source::new("testbench").file("tests/rtl/testbench.sv");
    /// let circuit = source.include("examples/scoreboard/rtl").compile()?;
    /// let mut bench = Bench::new(circuit, LedAndKey::new())?;
    /// bench.press(1, Time::ms(6)..Time::ms(20))?; // this testbench ends when it reads key 1
    /// bench.run_to_end()?;
    /// assert_eq!(bench.state()["text"], "00C0FFEE");
    /// # Ok::<(), pinframe::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if the top is no testbench, [`Error::Timeout`] if it does not end, and [`Error::Stopped`]
    /// for `$fatal`, `$error` or a failed assertion.
    pub fn run_to_end(&mut self) -> Result<()> {
        while self.run_towards_end(Time::MAX / 2)? {}
        Ok(())
    }

    /// As [`Self::run_to_end`], but pauses at the time `pause`. Returns whether there is more to run.
    pub(crate) fn run_towards_end(&mut self, pause: Time) -> Result<bool> {
        let top = self.engine.circuit.built.top.clone();
        let (most_instants, why) = match self.engine.circuit.built.ending {
            Ending::Finishes => (INSTANTS_TO_FINISH, "has not reached its $finish"),
            Ending::RunsOut if self.engine.circuit.is_vhdl() => {
                (INSTANTS_TO_RUN_OUT, "has no std.env.finish")
            }
            Ending::RunsOut => (INSTANTS_TO_RUN_OUT, "has no $finish"),
            Ending::Never => {
                return Err(Error::Input(format!(
                    "{top} is no testbench, so it never ends; {SAY_HOW_LONG}"
                )));
            }
        };
        // A clock's edges count too, even if nothing waits for them.
        let last_edge = if self.engine.has_clock() {
            self.clock().cycles(most_instants / 2)
        } else {
            Time::MAX
        };
        while !self.has_ended() && (self.engine.has_clock() || self.engine.has_events()) {
            if self.now() >= pause {
                return Ok(true);
            }
            if self.engine.model().instants() > most_instants || self.now() > last_edge {
                return Err(Error::Timeout(format!(
                    "the testbench {top} {why}, and is still running at {}; {SAY_HOW_LONG}",
                    self.now()
                )));
            }
            self.run_batch(pause)?;
        }
        Ok(false)
    }

    /// Runs until `port` has `value`, to just after the clock edge that gave it, and returns how long that took.
    /// It does not run at all if the port has the value already.
    ///
    /// # Errors
    /// [`Error::Timeout`] if the value does not come `within` this time. Otherwise as [`Self::get`] and
    /// [`Self::run_until`].
    pub fn wait_for<P: Readable<D>>(
        &mut self,
        port: P,
        value: P::Value,
        within: Time,
    ) -> Result<Time> {
        let (start, name) = (self.now(), port.name());
        let named = self.engine.circuit.port(name, None)?;
        let (index, width, bytes) = (named.index, named.port.width(), value.to_bytes());
        check_fit(name, width, bytes.as_ref())?;
        let deadline = (start + within).min(Time::MAX / 2);

        // The clock loop compares 64 bits at most, so a wider port is looked at from here, after each edge.
        let is_wide = width > 64;
        if !is_wide {
            let low_bytes = bytes.as_ref().iter().take(8);
            let number = low_bytes.rfold(0, |number, &byte| number << 8 | u64::from(byte));
            self.engine.model().await_value(Some((index, number)));
        }
        let came = self.run_to_value(port, bytes.as_ref(), deadline, is_wide);
        self.engine.model().await_value(None);
        if came? {
            return Ok(self.now() - start);
        }
        let digits: String =
            bytes.as_ref().iter().rev().map(|byte| format!("{byte:02X}")).collect();
        let digits = &digits[digits.len().saturating_sub(width.div_ceil(4) as usize)..];
        if self.has_ended() {
            return Err(Error::Timeout(format!(
                "{} ended at {} before {name} became {width}'h{digits}",
                self.engine.circuit.built.top,
                self.now()
            )));
        }
        Err(Error::Timeout(format!(
            "{} hangs: waited {within} from {start} for {name} to be {width}'h{digits} ({})",
            self.engine.circuit.built.top,
            self.seed().replay_hint(),
        )))
    }

    /// Returns whether `port` got `value` by the `deadline`.
    fn run_to_value<P: Readable<D>>(
        &mut self,
        port: P,
        value: &[u8],
        deadline: Time,
        edge_by_edge: bool,
    ) -> Result<bool> {
        while self.get(port)?.to_bytes().as_ref() != value {
            if self.now() >= deadline || self.has_ended() {
                return Ok(false);
            }
            let limit = if edge_by_edge { self.engine.rising_edge(1) } else { Time::MAX };
            // A timed input takes effect outside the clock loop, which would miss what it does.
            if self.advance(deadline.min(limit).min(self.schedule.next_due()))? {
                break;
            }
        }
        Ok(true)
    }

    /// Runs until the design's frame strobe has risen `count` more times.
    ///
    /// # Errors
    /// [`Error::Timeout`] if a strobe takes longer than [`Refreshes::DEADLINE`]. Otherwise as [`Self::run_until`].
    pub fn run_frames(&mut self, count: u32) -> Result<()>
    where
        D: Refreshes,
    {
        for _ in 0..count {
            self.wait_for(D::STROBE, false, D::DEADLINE)?;
            self.wait_for(D::STROBE, true, D::DEADLINE)?;
        }
        Ok(())
    }

    /// Resets the design, as at power-on. The display keeps its state.
    ///
    /// # Errors
    /// [`Error::Input`] if no reset was named. Otherwise as [`Self::run_until`].
    pub fn reset(&mut self) -> Result<()> {
        self.reset_for(self.engine.reset_cycles())
    }

    /// Holds the reset over `cycles` rising edges.
    ///
    /// # Errors
    /// As [`Self::reset`].
    pub fn reset_for(&mut self, cycles: u64) -> Result<()> {
        if !self.engine.hold_reset(true)? {
            return Err(Error::Input(format!(
                "name the reset of {} with Circuit::reset",
                self.engine.circuit.built.top
            )));
        }
        self.run_rising_edges(cycles)?;
        self.engine.hold_reset(false).map(drop)
    }
}
