//! Lets time pass on a board. Each way ends at a known simulated time, whatever the design does.

use super::Board;
use crate::backend::built::Ending;
use crate::device::Device;
use crate::{Error, Result, Time};

/// How many instants a testbench gets to reach its `$finish`: 1.3 s of a 100 MHz clock.
const INSTANTS_TO_FINISH: u64 = 1 << 28;
/// How many one gets that has none, and so can only run out of things to do.
const INSTANTS_TO_RUN_OUT: u64 = 1 << 22;

const SAY_HOW_LONG: &str = "say how long to run with --for, or run_for in Rust";

impl<V: Device + ?Sized> Board<V> {
    /// Runs up to the time `end`, a clock edge at that instant included. A testbench may end earlier.
    pub(crate) fn run_until(&mut self, end: Time) -> Result<()> {
        // The clock loop adds half a period to the last edge's time.
        if end > Time::MAX / 2 {
            return Err(Error::Input(format!(
                "cannot simulate up to {end}; the limit is 100 days"
            )));
        }
        self.advance(end).map(drop)
    }

    pub(in crate::sim) fn run_rising_edges(&mut self, count: u64) -> Result<()> {
        self.run_until(if count == 0 { self.now() } else { self.engine.rising_edge(count) })
    }

    /// Runs a testbench to its end, but pauses at the time `pause`. Returns whether there is more to run.
    pub(crate) fn run_towards_end(&mut self, pause: Time) -> Result<bool> {
        let top = self.top().to_owned();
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
            self.engine.rate.cycles(most_instants / 2)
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

    /// Holds the reset over `cycles` rising edges.
    pub(crate) fn reset_for(&mut self, cycles: u64) -> Result<()> {
        if !self.engine.hold_reset(true)? {
            return Err(Error::Input(format!(
                "name the reset of {} with Circuit::reset",
                self.top()
            )));
        }
        self.run_rising_edges(cycles)?;
        self.engine.hold_reset(false).map(drop)
    }
}
