//! The ways to let time pass on a bench. Each ends at a known simulated time, whatever the design does.

use super::circuit::Build;
use super::engine::check_fit;
use super::{Bench, Design, Readable, Refreshes, Value};
use crate::device::Device;
use crate::{Error, Result, Time};

/// How many instants [`Bench::run_to_end`] gives a testbench that has a `$finish`: 1.3 s of a 100 MHz clock.
const INSTANTS_TO_FINISH: u64 = 1 << 28;
/// How many it gives one that has none, and so can only run out of things to do.
const INSTANTS_TO_RUN_OUT: u64 = 1 << 22;

const SAY_HOW_LONG: &str = "say how long to run with --for, or run_for in Rust";

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Runs for `span`.
    pub fn run_for(&mut self, span: Time) -> Result<()> {
        self.run_until(self.now() + span)
    }

    /// Runs up to the time `end`, a clock edge at that instant included. A testbench may end earlier.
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
    pub fn run_cycles(&mut self, count: u64) -> Result<()> {
        if !self.engine.has_clock() {
            return Err(Error::Input(format!(
                "the bench drives no clock of {}, so it cannot count cycles; use run_for",
                self.engine.circuit.top
            )));
        }
        self.run_rising_edges(count)
    }

    fn run_rising_edges(&mut self, count: u64) -> Result<()> {
        self.run_until(if count == 0 { self.now() } else { self.engine.rising_edge(count) })
    }

    /// Runs a testbench until it calls `$finish` or `$stop`, or has nothing left to do.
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
        let top = self.engine.circuit.top.clone();
        let Build::Testbench(testbench) = &self.engine.circuit.build else {
            return Err(Error::Input(format!(
                "{top} is no testbench, so it never ends; {SAY_HOW_LONG}"
            )));
        };
        let can_finish = testbench.can_finish;
        let most_instants = if can_finish { INSTANTS_TO_FINISH } else { INSTANTS_TO_RUN_OUT };
        while !self.has_ended() && self.engine.has_events() {
            if self.now() >= pause {
                return Ok(true);
            }
            if self.engine.model().instants() > most_instants {
                let why = if can_finish { "has not reached its $finish" } else { "has no $finish" };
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
    /// It does not run at all if the port has the value already. Not getting it `within` this time is an error.
    pub fn wait_for<P: Readable<D>>(
        &mut self,
        port: P,
        value: P::Value,
        within: Time,
    ) -> Result<Time> {
        let (start, name) = (self.now(), port.name());
        let present = self.get(port)?.to_bytes();
        let named = self.engine.circuit.port(name, None)?;
        let (index, width, bytes) = (named.index, named.port.width(), value.to_bytes());
        check_fit(name, width, bytes.as_ref())?;
        let deadline = (start + within).min(Time::MAX / 2);

        let mut came = present.as_ref() == bytes.as_ref();
        if !came && width <= 64 {
            let number = bytes
                .as_ref()
                .iter()
                .take(8)
                .rfold(0, |number, &byte| number << 8 | u64::from(byte));
            self.engine.model().await_value(index, number);
            let outcome = self.advance(deadline);
            self.engine.model().await_nothing();
            came = outcome?;
        }
        // The clock loop compares 64 bits at most, so a wider port is looked at from here.
        while !came && self.now() < deadline && !self.has_ended() {
            self.run_until(self.engine.rising_edge(1).min(deadline))?;
            came = self.get(port)?.to_bytes().as_ref() == bytes.as_ref();
        }
        if came {
            return Ok(self.now() - start);
        }
        let digits: String =
            bytes.as_ref().iter().rev().map(|byte| format!("{byte:02X}")).collect();
        let digits = &digits[digits.len().saturating_sub(width.div_ceil(4) as usize)..];
        if self.has_ended() {
            return Err(Error::Timeout(format!(
                "{} ended at {} before {name} became {width}'h{digits}",
                self.engine.circuit.top,
                self.now()
            )));
        }
        Err(Error::Timeout(format!(
            "{} hangs: waited {within} from {start} for {name} to be {width}'h{digits} ({})",
            self.engine.circuit.top,
            self.seed().replay_hint(),
        )))
    }

    /// Runs until the design's frame strobe has risen `count` more times.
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
    pub fn reset(&mut self) -> Result<()> {
        self.reset_for(self.engine.reset_cycles())
    }

    /// Holds the reset over `cycles` rising edges.
    pub fn reset_for(&mut self, cycles: u64) -> Result<()> {
        if !self.engine.hold_reset(true)? {
            return Err(Error::Input(format!(
                "name the reset of {} with Circuit::reset",
                self.engine.circuit.top
            )));
        }
        self.run_rising_edges(cycles)?;
        self.engine.hold_reset(false).map(drop)
    }
}
