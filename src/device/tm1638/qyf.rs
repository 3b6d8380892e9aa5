//! The QYF-TM1638 board's wiring: common-anode digits, so transposed RAM, and keys with no diodes.

use std::array;

use super::board::{KEYS_OPTION, LedBoard, RISE_OPTION};
use super::chip::Tm1638;

use super::keys::KeyMatrix;
use super::layout::{self, DigitRow};
use super::panel;
use super::pins::{QYF_PINS, SERIAL};
use super::rules::RULES;
use crate::device::{Device, Key, Spec};
use crate::frame::seven_segment;
use crate::{Error, Frame, Result};

static SPEC: Spec =
    Spec::new("qyf-tm1638", "QYF-TM1638: 8 seven-segment digits and 16 keys", QYF_PINS, &RULES)
        .with_options(&[
            ("swapped=true|false", "The two four-digit modules have changed places"),
            KEYS_OPTION,
            RISE_OPTION,
        ])
        .with_serial(SERIAL);

const EVEN_ADDRESSES: u16 = 0x5555;

/// S1 to S8 join the SEG lines 1 to 8 to K1, and S9 to S16 join the same lines to K2.
static KEYS: KeyMatrix = KeyMatrix {
    read_bits: &[2, 6, 10, 14, 18, 22, 26, 30, 1, 5, 9, 13, 17, 21, 25, 29],
    sensed: |held| u16::from_le_bytes(joined_lines(held)),
    make_ghosts: |held| held.to_le_bytes().iter().any(|line| line.count_ones() > 1),
};

/// The SEG lines that held keys join to K1, and those that they join to K2.
fn joined_lines(held: u16) -> [u8; 2] {
    let [k1, k2] = held.to_le_bytes();
    // Both keys of one line join K1 to K2.
    if k1 & k2 == 0 { [k1, k2] } else { [k1 | k2; 2] }
}

/// The QYF-TM1638 board: a TM1638 with eight digits and the keys S1 to S16.
///
/// A key moves at the time that the monitor has reached, and can be read once the chip's 4.7 ms scan has ended.
/// As on the real board, several keys at once can read as more, and make digits show each other's segments.
#[derive(Clone)]
pub struct QyfTm1638 {
    chip: Tm1638,
    swapped: bool,
}

impl QyfTm1638 {
    /// The board at power-on, with no key down.
    pub fn new() -> Self {
        Self { chip: Tm1638::new(EVEN_ADDRESSES, &KEYS), swapped: false }
    }

    /// Chooses the variant whose four-digit modules have changed places, so that 12345678 shows as 56781234.
    #[must_use]
    pub fn swapped(self, swapped: bool) -> Self {
        Self { swapped, ..self }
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

    /// Holds down one of the keys 1 to 16, counted along the rows from the top left.
    ///
    /// # Errors
    /// If there is no such key.
    pub fn press(&mut self, key: u32) -> Result<()> {
        self.chip.keys.press(key)
    }

    /// Lets go of one of the keys 1 to 16.
    ///
    /// # Errors
    /// If there is no such key.
    pub fn release(&mut self, key: u32) -> Result<()> {
        self.chip.keys.release(key)
    }

    /// Holds down exactly these keys; bit 0 is S1.
    pub fn set_keys(&mut self, mask: u16) {
        self.chip.keys.hold(mask);
    }

    /// The digits, when each of the sets of SEG lines in `shorted` acts as one line.
    fn digits_with(&self, shorted: [u8; 2]) -> DigitRow {
        array::from_fn(|position| {
            let own_line = 0x80 >> if self.swapped { position ^ 4 } else { position };
            let lines = shorted.into_iter().find(|lines| lines & own_line != 0).unwrap_or(own_line);
            (0..8).map(|segment| u8::from(self.chip.ram[2 * segment] & lines != 0) << segment).sum()
        })
    }
}

impl Default for QyfTm1638 {
    fn default() -> Self {
        Self::new()
    }
}

impl LedBoard for QyfTm1638 {
    fn chip(&self) -> &Tm1638 {
        &self.chip
    }

    fn chip_mut(&mut self) -> &mut Tm1638 {
        &mut self.chip
    }

    fn digits(&self) -> DigitRow {
        self.digits_with([0; 2])
    }

    fn address_of(_digit: usize, segment: usize) -> usize {
        2 * segment
    }

    fn digits_on_other_board(&self) -> DigitRow {
        layout::digit_by_digit(&self.chip.ram)
    }

    fn lit_digits(&self) -> DigitRow {
        self.digits_with(joined_lines(self.chip.keys.held()))
    }

    fn draw_panel(&self, digits: DigitRow, _leds: [bool; 8]) -> Frame {
        panel::qyf(digits, self.chip.keys.held(), self.chip.light())
    }
}

impl Device for QyfTm1638 {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn keys(&self) -> Vec<Key> {
        panel::qyf_keys()
    }

    fn set_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        if pressed { self.press(key) } else { self.release(key) }
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "keys" => self.chip.keys.hold_listed(value),
            "rise" => self.chip.set_rise(value),
            "swapped" => {
                let not_boolean =
                    |_| Error::Input(format!("option swapped is true or false, not {value:?}"));
                self.swapped = value.parse().map_err(not_boolean)?;
                Ok(())
            }
            _ => Err(SPEC.unknown_option(key)),
        }
    }
}
