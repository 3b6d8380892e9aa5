//! The LED&KEY board's wiring (Handson Technology's user guide MDU1093, page 3).

use std::array;

use super::board::{KEYS_OPTION, LedBoard, RISE_OPTION};
use super::chip::Tm1638;
use super::keys::KeyMatrix;
use super::layout::{self, DigitRow};
use super::panel;
use super::pins::{LED_AND_KEY_PINS, SERIAL};
use super::rules::RULES;
use crate::device::{Device, Key, Spec};
use crate::frame::seven_segment;
use crate::{Frame, Result};

static SPEC: Spec = Spec::new(
    "led-and-key",
    "LED&KEY: 8 seven-segment digits, 8 LEDs and 8 keys",
    LED_AND_KEY_PINS,
    &RULES,
)
.with_options(&[KEYS_OPTION, RISE_OPTION])
.with_serial(SERIAL);

const ALL_ADDRESSES: u16 = 0xFFFF;

/// Every key is on K3 behind a diode, so any combination reads as it is.
static KEYS: KeyMatrix = KeyMatrix {
    read_bits: &[0, 8, 16, 24, 4, 12, 20, 28],
    sensed: |held| held,
    make_ghosts: |_| false,
};

/// The LED&KEY board: a TM1638 with eight digits, eight LEDs and the keys S1 to S8.
///
/// A key moves at the time that the monitor has reached, and can be read once the chip's 4.7 ms scan has ended.
#[derive(Clone)]
pub struct LedAndKey {
    chip: Tm1638,
}

impl LedAndKey {
    /// The board at power-on, with no key down.
    pub fn new() -> Self {
        Self { chip: Tm1638::new(ALL_ADDRESSES, &KEYS) }
    }

    /// Whether the display is switched on.
    pub fn is_on(&self) -> bool {
        self.chip.on
    }

    /// From 0, the dimmest, to 7.
    pub fn brightness(&self) -> u8 {
        self.chip.brightness
    }

    /// The digits in the RAM, on or off, leftmost first. Bit 0 is segment a, and bit 7 the point.
    pub fn segments(&self) -> [u8; 8] {
        self.digits()
    }

    /// The digits as a person would read them, with `?` for a pattern that is no character.
    pub fn text(&self) -> String {
        seven_segment::text(&self.digits())
    }

    /// The LEDs in the RAM, on or off, leftmost first.
    pub fn leds(&self) -> [bool; 8] {
        array::from_fn(|position| self.chip.ram[2 * position + 1] & 1 != 0)
    }

    /// Holds down one of the keys 1 to 8, counted from the left.
    ///
    /// # Errors
    /// If there is no such key.
    pub fn press(&mut self, key: u32) -> Result<()> {
        self.chip.keys.press(key)
    }

    /// Lets go of one of the keys 1 to 8.
    ///
    /// # Errors
    /// If there is no such key.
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

impl LedBoard for LedAndKey {
    fn chip(&self) -> &Tm1638 {
        &self.chip
    }

    fn chip_mut(&mut self) -> &mut Tm1638 {
        &mut self.chip
    }

    fn digits(&self) -> DigitRow {
        layout::digit_by_digit(&self.chip.ram)
    }

    fn address_of(digit: usize, segment: usize) -> usize {
        2 * digit + segment / 8
    }

    fn digits_on_other_board(&self) -> DigitRow {
        layout::segment_by_segment(&self.chip.ram)
    }

    fn single_leds(&self) -> Option<[bool; 8]> {
        Some(self.leds())
    }

    fn draw_panel(&self, digits: DigitRow, leds: [bool; 8]) -> Frame {
        panel::led_and_key(digits, leds, self.chip.keys.held() as u8, self.chip.light())
    }
}

impl Device for LedAndKey {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn keys(&self) -> Vec<Key> {
        panel::led_and_key_keys()
    }

    fn set_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        if pressed { self.press(key) } else { self.release(key) }
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "keys" => self.chip.keys.hold_listed(value),
            "rise" => self.chip.set_rise(value),
            _ => Err(SPEC.unknown_option(key)),
        }
    }
}
