//! The ways to let time pass on a bench.

use super::field::check_fit;
use super::{Bench, Design, Readable, Refreshes, Value};
use crate::device::Device;
use crate::hdl::number;
use crate::{Error, Result, Time};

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
        self.board.run_until(end)
    }

    /// Runs to just after the `count`th rising edge of the clock.
    ///
    /// # Errors
    /// As [`Self::run_until`], and [`Error::Input`] if the bench drives no clock.
    pub fn run_cycles(&mut self, count: u64) -> Result<()> {
        if !self.board.engine.has_clock() {
            return Err(Error::Input(format!(
                "the bench drives no clock of {}, so it cannot count cycles; use run_for",
                self.board.top()
            )));
        }
        self.board.run_rising_edges(count)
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
        while self.board.run_towards_end(Time::MAX / 2)? {}
        Ok(())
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
        let named = self.board.engine.circuit.port(name, None)?;
        let (index, width, bytes) = (named.index, named.port.width(), value.to_bytes());
        check_fit(name, width, bytes.as_ref())?;
        let deadline = (start + within).min(Time::MAX / 2);

        // The clock loop compares 64 bits at most, so a wider port is looked at from here, after each edge.
        let is_wide = width > 64;
        if !is_wide {
            let low_bytes = bytes.as_ref().iter().take(8);
            let number = low_bytes.rfold(0, |number, &byte| number << 8 | u64::from(byte));
            self.board.engine.model().await_value(Some((index, number)));
        }
        let came = self.run_to_value(port, bytes.as_ref(), deadline, is_wide);
        self.board.engine.model().await_value(None);
        if came? {
            return Ok(self.now() - start);
        }
        let digits = number::in_hex(bytes.as_ref(), width);
        if self.has_ended() {
            return Err(Error::Timeout(format!(
                "{} ended at {} before {name} became {width}'h{digits}",
                self.board.top(),
                self.now()
            )));
        }
        Err(Error::Timeout(format!(
            "{} hangs: waited {within} from {start} for {name} to be {width}'h{digits}{}",
            self.board.top(),
            self.seed().in_brackets(),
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
            let limit = if edge_by_edge { self.board.engine.rising_edge(1) } else { Time::MAX };
            // A timed input takes effect outside the clock loop, which would miss what it does.
            if self.board.advance(deadline.min(limit).min(self.board.next_due()))? {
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
        self.reset_for(self.board.engine.reset_cycles())
    }

    /// Holds the reset over `cycles` rising edges.
    ///
    /// # Errors
    /// As [`Self::reset`].
    pub fn reset_for(&mut self, cycles: u64) -> Result<()> {
        self.board.reset_for(cycles)
    }
}
