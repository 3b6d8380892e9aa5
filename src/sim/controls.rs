//! A bench as a person plays it, whatever the type of its design.

use super::{Bench, Design, Seed, SparePort};
use crate::device::Monitor;
use crate::pins::{Change, Pin};
use crate::rules::LogEntry;
use crate::{Result, Time};

/// Inputs move by the same schedule as those of `--set` and `--press`, so that those flags replay a run exactly.
pub(crate) trait Controls {
    fn run_until(&mut self, end: Time) -> Result<()>;
    fn has_ended(&self) -> bool;
    fn finish(&mut self) -> Result<()>;
    fn monitor(&self) -> &Monitor;
    fn take_log(&mut self) -> Vec<LogEntry>;
    fn seed(&self) -> Seed;
    fn spare_ports(&self) -> Vec<SparePort>;
    /// Little-endian. It does not evaluate the design, which would make looking change the run.
    fn peek(&self, port: &SparePort) -> Result<Vec<u8>>;
    fn set_input(&mut self, port: &str, value: &[u8], at: Time) -> Result<()>;
    /// The board must have `key`, and each release must follow a press of its own.
    fn move_key(&mut self, key: u32, pressed: bool, at: Time) -> Result<()>;
}

impl<D: Design> Controls for Bench<D> {
    fn run_until(&mut self, end: Time) -> Result<()> {
        Bench::run_until(self, end)
    }
    fn has_ended(&self) -> bool {
        Bench::has_ended(self)
    }
    fn finish(&mut self) -> Result<()> {
        Bench::finish(self)
    }
    fn monitor(&self) -> &Monitor {
        Bench::monitor(self)
    }
    fn take_log(&mut self) -> Vec<LogEntry> {
        Bench::take_log(self)
    }
    fn seed(&self) -> Seed {
        Bench::seed(self)
    }

    fn spare_ports(&self) -> Vec<SparePort> {
        self.board.spare_ports()
    }
    fn peek(&self, port: &SparePort) -> Result<Vec<u8>> {
        self.board.peek(port)
    }
    fn set_input(&mut self, port: &str, value: &[u8], at: Time) -> Result<()> {
        self.board.set_input(port, value, at)
    }

    fn move_key(&mut self, key: u32, pressed: bool, at: Time) -> Result<()> {
        self.board.move_key(0, key, pressed, at)
    }
}

/// Hears of each batch: the pins as a logic analyser would see them, the log, and the time reached.
pub(crate) type Hearer = Box<dyn FnMut(&[Change], Vec<LogEntry>, Time) -> Result<()> + Send>;

struct Heard(Hearer, Vec<LogEntry>, Time);

impl super::Observer for Heard {
    fn connected(&mut self, _: usize, _: &[(Pin, u32)], _: Time) -> Result<()> {
        Ok(())
    }
    fn decode(
        &mut self,
        _: usize,
        monitor: &mut Monitor,
        changes: &[Change],
        now: Time,
    ) -> Result<()> {
        monitor.feed(changes)?;
        monitor.advance(now);
        (self.1, self.2) = (monitor.take_log(), now);
        Ok(())
    }
    fn record(&mut self, _: usize, changes: &[Change]) -> Result<()> {
        (self.0)(changes, std::mem::take(&mut self.1), self.2)
    }
    fn port_connected(&mut self, _: usize, _: u32) -> Result<()> {
        Ok(())
    }
    fn port_changed(&mut self, _: usize, _: Time, _: &[u8]) {}
}

impl<D> Bench<D> {
    /// Tells `hearer` of all that has happened so far, and of all that follows.
    pub(crate) fn observe(&mut self, mut hearer: Hearer) -> Result<()> {
        hearer(&self.recent_changes(), self.take_log(), self.now())?;
        self.board.observer = Some(Box::new(Heard(hearer, Vec::new(), Time::ZERO)));
        Ok(())
    }

    pub(crate) fn time_step(&self) -> Time {
        self.board.engine.circuit.time_step()
    }

    pub(crate) fn monitor_mut(&mut self) -> &mut Monitor {
        &mut self.board.monitors_mut()[0]
    }

    pub(crate) fn run_towards_end(&mut self, pause: Time) -> Result<bool> {
        self.board.run_towards_end(pause)
    }
}
