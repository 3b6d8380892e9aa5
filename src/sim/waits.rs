//! The ways to let time pass on a bench. Each ends at a known simulated time, whatever the design does.

use super::engine::check_fit;
use super::{Bench, Design, Readable, Refreshes, Value};
use crate::device::Device;
use crate::{Error, Result, Time};

impl<D: Design, V: Device + ?Sized> Bench<D, V> {
    /// Runs for `span`.
    pub fn run_for(&mut self, span: Time) -> Result<()> {
        self.run_until(self.now() + span)
    }

    /// Runs up to the time `end`, a clock edge at that instant included.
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
        self.run_until(if count == 0 { self.now() } else { self.engine.rising_edge(count) })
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
        while !came && self.now() < deadline {
            self.run_until(self.engine.rising_edge(1).min(deadline))?;
            came = self.get(port)?.to_bytes().as_ref() == bytes.as_ref();
        }
        if came {
            return Ok(self.now() - start);
        }
        let digits: String =
            bytes.as_ref().iter().rev().map(|byte| format!("{byte:02X}")).collect();
        let digits = &digits[digits.len().saturating_sub(width.div_ceil(4) as usize)..];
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
        self.reset_for(self.engine.circuit.reset_cycles)
    }

    /// Holds the reset over `cycles` rising edges.
    pub fn reset_for(&mut self, cycles: u64) -> Result<()> {
        if !self.engine.hold_reset(true)? {
            return Err(Error::Input(format!(
                "name the reset of {} with Circuit::reset",
                self.engine.circuit.top
            )));
        }
        self.run_cycles(cycles)?;
        self.engine.hold_reset(false).map(drop)
    }
}
