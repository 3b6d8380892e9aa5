//! The ports that a person can play with.

use super::Board;
use crate::Result;
use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::device::Device;

/// A port that is not a clock, the reset or a device's.
pub(crate) struct SparePort {
    pub(crate) name: String,
    pub(crate) is_input: bool,
    /// The declared number of each bit, the lowest bit first.
    pub(crate) bit_numbers: Vec<i64>,
}

impl<V: Device + ?Sized> Board<V> {
    pub(crate) fn spare_ports(&self) -> Vec<SparePort> {
        let circuit = &self.engine.circuit;
        let is_spare = |named: &&NamedPort| {
            let taken = self
                .wires
                .iter()
                .flat_map(|wires| &wires.taken_bits)
                .filter(|&&port| port == named.index)
                .count();
            2 * taken < named.port.width() as usize && !circuit.is_clock_or_reset(named)
        };
        let spare = |NamedPort { name, port, .. }: &NamedPort| SparePort {
            name: name.clone(),
            is_input: port.direction == Direction::Input,
            bit_numbers: (0..port.width()).map(|bit| port.index_of(bit)).collect(),
        };
        circuit.built.ports.iter().filter(is_spare).map(spare).collect()
    }

    pub(crate) fn top(&self) -> &str {
        &self.engine.circuit.built.top
    }

    pub(crate) fn takes_input(&self, port: &str, value: &[u8]) -> bool {
        self.engine.field_for(port, value).is_ok()
    }

    /// Little-endian. It does not evaluate the design, which would make looking change the run.
    pub(crate) fn peek(&self, port: &SparePort) -> Result<Vec<u8>> {
        let mut value = vec![0; port.bit_numbers.len().div_ceil(8)];
        self.engine.read(&port.name, &mut value, u32::MAX)?;
        Ok(value)
    }
}
