//! A bench as a person plays it, whatever the type of its design.

use super::schedule::Event;
use super::{Bench, Design, Seed};
use crate::backend::named_port::NamedPort;
use crate::backend::verilator::toolchain::Direction;
use crate::device::Monitor;
use crate::rules::LogEntry;
use crate::{Result, Time};

/// A port that is not a clock, the reset or the display's.
pub(crate) struct SparePort {
    pub(crate) name: String,
    pub(crate) is_input: bool,
    /// The declared number of each bit, the lowest bit first.
    pub(crate) bit_numbers: Vec<i64>,
}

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
        let circuit = &self.engine.circuit;
        let clocks = circuit.clock.iter().chain(&circuit.extra_clocks).map(|(name, _)| name);
        let driven: Vec<_> = clocks.chain(circuit.reset.iter().map(|(name, _)| name)).collect();
        let is_spare = |named: &&NamedPort| {
            let taken = self.wires.taken_bits.iter().filter(|&&port| port == named.index).count();
            2 * taken < named.port.width() as usize && !driven.contains(&&named.name)
        };
        let spare = |NamedPort { name, port, .. }: &NamedPort| SparePort {
            name: name.clone(),
            is_input: port.direction == Direction::Input,
            bit_numbers: (0..port.width().into())
                .map(|bit: i64| port.lsb + (port.msb - port.lsb).signum() * bit)
                .collect(),
        };
        circuit.built.ports.iter().filter(is_spare).map(spare).collect()
    }

    fn peek(&self, port: &SparePort) -> Result<Vec<u8>> {
        let mut value = vec![0; port.bit_numbers.len().div_ceil(8)];
        self.engine.read(&port.name, &mut value, u32::MAX)?;
        Ok(value)
    }

    fn set_input(&mut self, port: &str, value: &[u8], at: Time) -> Result<()> {
        self.set_bytes_at(port, value, at)
    }

    fn move_key(&mut self, key: u32, pressed: bool, at: Time) -> Result<()> {
        self.schedule.add(at, if pressed { Event::Press(key) } else { Event::Release(key) });
        self.apply_due_events()
    }
}
