//! From RAM to light (pages 14, 15, 24 to 36 and 41 to 50).

use super::matrix::MatrixDriver;
use super::ram::{ROWS, Ram, Unwritten};
use super::registers::{Effect, FULL, Register};
use crate::Time;

const TOP_LEVEL: u8 = 63;

impl MatrixDriver {
    /// The level, 0 to 63, of an LED between these two pins, before global brightness.
    pub(super) fn level(&self, com: u8, row: u8, now: Time) -> Result<u8, Unwritten> {
        let registers = &self.registers;
        if !registers.display_on() || registers.get(Register::ComEnable) >> com & 1 == 0 {
            return Ok(0);
        }
        let mut total = 0;
        for slot in 0..registers.coms() {
            let com_is_on = match registers.has(Effect::Ucom) {
                true => self.memories.com_bit(Ram::Ucom, slot, com)?,
                false => slot == com,
            };
            if com_is_on {
                total = TOP_LEVEL.min(total + self.row_level(slot, row, now)?);
            }
        }
        Ok(total)
    }

    /// What the pin ROW`row` carries in one slot of the scan.
    fn row_level(&self, slot: u8, row: u8, now: Time) -> Result<u8, Unwritten> {
        let Self { registers, memories, scan, .. } = self;
        if let Some(duty) = registers.direct_duty(row) {
            return Ok(duty);
        }
        if registers.enabled_rows() >> row & 1 == 0
            || registers.has(Effect::Mask) && memories.com_bit(Ram::Mask, row, slot)?
        {
            return Ok(0);
        }
        let Some((com, row)) = self.source_of(slot, row, now)? else { return Ok(0) };
        let level = self.dot_level(com, row, now)?;
        Ok(scaled(level, scan.blink_gain(registers, now)))
    }

    /// The dot of the RAM that scrolling and the USEG memory bring to `row` in this slot, if any.
    pub(super) fn source_of(
        &self,
        slot: u8,
        row: u8,
        now: Time,
    ) -> Result<Option<(u8, u8)>, Unwritten> {
        let Self { registers, memories, scan, .. } = self;
        let [across_rows, across_coms] = scan.scrolled(registers, now);
        let rotated =
            |line: u8, by: i64, lines: u8| (i64::from(line) + by).rem_euclid(lines.into()) as u8;
        let source_row = match registers.has(Effect::Useg) {
            true => memories.read(Ram::Useg, row)?,
            false => rotated(row, across_rows, ROWS),
        };
        Ok((source_row < ROWS).then(|| (rotated(slot, across_coms, registers.coms()), source_row)))
    }

    /// The last slot of the scan in which this COM is on.
    pub(super) fn slot_of(&self, com: u8) -> Option<u8> {
        (0..self.registers.coms()).rfind(|&slot| match self.registers.has(Effect::Ucom) {
            true => self.memories.com_bit(Ram::Ucom, slot, com).unwrap_or(false),
            false => slot == com,
        })
    }

    /// The level of one dot of the RAM, with its own fade.
    fn dot_level(&self, com: u8, row: u8, now: Time) -> Result<u8, Unwritten> {
        let Self { registers, memories, scan, .. } = self;
        if registers.display_ram() == Ram::Binary {
            return Ok(if memories.com_bit(Ram::Binary, row, com)? { TOP_LEVEL } else { 0 });
        }
        let address = Ram::dot_address(com, row);
        let level = memories.read(Ram::Gray, address)?;
        if level == 0 || !registers.has(Effect::Fade) {
            return Ok(level);
        }
        Ok(scaled(level, scan.fade_gain(memories.read(Ram::Fade, address)?, registers, now)))
    }

    /// How bright the top level is; 1 with the reset values.
    pub(super) fn light(&self) -> f32 {
        let [duty, current, coms] =
            [self.registers.brightness(), self.registers.current(), self.registers.coms()]
                .map(f32::from);
        duty / f32::from(FULL) * current / 16.0 * 8.0 / coms
    }
}

fn scaled(level: u8, gain: u8) -> u8 {
    (u16::from(level) * u16::from(gain) / u16::from(FULL)) as u8
}
