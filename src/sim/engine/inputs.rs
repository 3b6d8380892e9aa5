//! Setting the design's inputs, and who may set which.

use super::Engine;
use crate::sim::field::{Field, check_fit, check_one_bit};
use crate::{Error, Result};

impl Engine {
    /// Gives the inputs the values that the user wants from power-on.
    pub(in crate::sim) fn hold_given_inputs(&mut self) -> Result<()> {
        for (name, value) in self.circuit.inputs.held.clone() {
            self.give(self.field_for(&name, &value)?, value);
        }
        Ok(())
    }

    /// Sets bits to a value that the user gave.
    pub(in crate::sim) fn give(&mut self, field: Field, value: Vec<u8>) {
        self.write_field(field, &value);
        if self.circuit.inputs.always_win {
            self.given.retain(|&(earlier, _)| earlier != field);
            self.given.push((field, value));
        }
    }

    /// Sets an input, or some bits of one.
    pub(in crate::sim) fn write(&mut self, name: &str, value: &[u8]) -> Result<()> {
        let field = self.field_for(name, value)?;
        self.write_field(field, value);
        for (given, value) in
            self.given.clone().into_iter().filter(|(given, _)| given.overlaps(field))
        {
            self.write_field(given, &value);
        }
        Ok(())
    }

    /// The input bits called `name`, if they may be given `value`. One that does not fit is never cut down.
    pub(in crate::sim) fn field_for(&self, name: &str, value: &[u8]) -> Result<Field> {
        let field = Field::input(&self.circuit, name)?;
        if let Some(driver) = self.driver_of(field) {
            return Err(Error::Input(format!("{name} is {driver}, which the bench drives")));
        }
        check_fit(name, field.width, value)?;
        Ok(field)
    }

    /// What some of these bits are, if they are not free to be set.
    pub(in crate::sim) fn driver_of(&self, field: Field) -> Option<&str> {
        self.reserved.iter().find(|(bits, _)| bits.overlaps(field)).map(|(_, role)| role.as_str())
    }

    pub(in crate::sim) fn reserve(&mut self, field: Field, role: String) {
        self.reserved.push((field, role));
    }

    /// `value` is little-endian, and may be shorter or longer than the field.
    pub(in crate::sim) fn write_field(&mut self, field: Field, value: &[u8]) {
        let mut bytes = vec![0; (field.offset + field.width).div_ceil(8) as usize];
        self.model.read(field.port, &mut bytes);
        field.insert(value, &mut bytes);
        self.model.write(field.port, &bytes);
        if let Some(enable) = field.enable {
            self.write_field(Field { port: enable, enable: None, ..field }, &field.ones());
        }
        self.unsettled = true;
    }

    pub(in crate::sim) fn write_bit(&mut self, index: usize, bit: u32, high: bool) {
        let bytes = &mut self.port_bytes;
        bytes.resize(bit as usize / 8 + 1, 0);
        self.model.read(index, bytes);
        let (byte, mask) = (&mut bytes[bit as usize / 8], 1 << (bit % 8));
        if (*byte & mask != 0) != high {
            *byte ^= mask;
            self.model.write(index, bytes);
            self.unsettled = true;
        }
    }

    /// Two inputs of one bit each.
    pub(in crate::sim) fn serial_lines(&self, [first, second]: [&str; 2]) -> Result<[Field; 2]> {
        let line = |name: &str| {
            let field = self.field_for(name, &[])?;
            check_one_bit(name, field.width, "serial line").map(|()| field)
        };
        Ok([line(first)?, line(second)?])
    }

    /// Has the clock loop move the `lines`: at each time to its two bits, the first line's lowest. False if it cannot.
    pub(in crate::sim) fn queue_moves(&mut self, lines: [Field; 2], moves: &[[u64; 2]]) -> bool {
        let is_whole_input = |line: &Field| {
            let mut ports = self.circuit.built.ports.iter();
            ports.any(|named| named.index == line.port && named.port.width() == 1)
        };
        lines.iter().all(is_whole_input)
            && self.model.queue_moves(lines.map(|line| line.port), moves.as_flattened())
    }
}
