//! The LED&KEY board's wiring (Handson Technology's user guide MDU1093, page 3).

use std::array;

use super::board::{Board, KEYS_OPTION};
use super::chip::Tm1638;
use super::digits::Digits;
use super::keys::KeyMatrix;
use super::pins::LED_AND_KEY_PINS;
use super::rules::RULES;
use crate::device::{Device, Spec};
use crate::frame::panel;
use crate::{Frame, Result};

static SPEC: Spec = Spec {
    name: "led-and-key",
    chip: "tm1638",
    title: "LED&KEY: 8 seven-segment digits, 8 LEDs and 8 keys",
    pins: LED_AND_KEY_PINS,
    options: &[KEYS_OPTION],
    rule_set: &RULES,
};

const ALL_ADDRESSES: u16 = 0xFFFF;

/// Every key is on K3 behind a diode, so any combination reads as it is.
static KEYS: KeyMatrix =
    KeyMatrix { read_bits: &[0, 8, 16, 24, 4, 12, 20, 28], sensed: |held| held };

/// The LED&KEY board: a TM1638 with eight digits, eight LEDs and the keys S1 to S8.
///
/// A key moves at the time that the monitor has reached, and can be read once the chip's 4.7 ms scan has ended.
pub struct LedAndKey {
    chip: Tm1638,
}

impl LedAndKey {
    /// The board at power-on, with no key down.
    pub fn new() -> Self {
        Self { chip: Tm1638::new(ALL_ADDRESSES, &KEYS) }
    }

    /// Holds down one of the keys 1 to 8, counted from the left.
    pub fn press(&mut self, key: u32) -> Result<()> {
        self.chip.keys.press(key)
    }

    /// Lets go of one of the keys 1 to 8.
    pub fn release(&mut self, key: u32) -> Result<()> {
        self.chip.keys.release(key)
    }

    /// Holds down exactly these keys; bit 0 is S1.
    pub fn set_keys(&mut self, mask: u8) {
        self.chip.keys.hold(mask.into());
    }
}

impl Default for LedAndKey {
    fn default() -> Self {
        Self::new()
    }
}

impl Board for LedAndKey {
    fn chip(&self) -> &Tm1638 {
        &self.chip
    }

    fn chip_mut(&mut self) -> &mut Tm1638 {
        &mut self.chip
    }

    fn digits(&self) -> Digits {
        array::from_fn(|position| self.chip.ram[2 * position])
    }

    fn leds(&self) -> Option<[bool; 8]> {
        Some(array::from_fn(|position| self.chip.ram[2 * position + 1] & 1 != 0))
    }

    fn draw_panel(&self, digits: Digits, leds: [bool; 8]) -> Frame {
        panel::led_and_key(digits, leds, self.chip.keys.held() as u8, self.chip.light())
    }
}

impl Device for LedAndKey {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "keys" => self.chip.keys.hold_listed(value),
            _ => Err(SPEC.unknown_option(key)),
        }
    }
}
