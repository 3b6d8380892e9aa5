//! The signals that have one of a pin's usual names.

use super::names::{self, Buffer, Reading};
use super::nets::{Net, Nets};
use super::selection::wrong_width;
use super::signal::Tap;
use crate::pins::Pin;

/// The widest bus whose bits may be pins of their own, as `cs[1:0]` is `cs0` and `cs1`.
const WIDEST_BUNDLE: u64 = 4;

/// A scope and a prefix, such as those of `tb.oled_*`.
pub(super) type Family<'a> = (&'a str, String);

/// A net, or one bit of it, that has one of a pin's usual names.
pub(super) struct Candidate<'a> {
    pub net: &'a Net,
    /// The index of the bit, if it is not the whole net.
    bit: Option<i64>,
    pub taps: Vec<Tap>,
    pub reading: Reading,
}

impl<'a> Candidate<'a> {
    pub fn family(&self) -> Family<'a> {
        (self.net.scope(), self.reading.group.clone())
    }

    pub fn fits(&self, pin: &Pin) -> bool {
        pin.takes_width(self.taps.len() as u32)
    }

    /// How `--pin` would name it.
    pub fn label(&self) -> String {
        match self.bit {
            Some(bit) => format!("{}[{bit}]", self.net.path),
            None => self.net.label(),
        }
    }

    /// Says why it does not fit `pin`.
    pub fn wrong_width(&self, pin: &Pin) -> String {
        format!("{}: {}", self.label(), wrong_width(pin, self.net.width(), Some(self.net)))
    }
}

/// All that could be `pin`, to judge by names alone.
pub(super) fn candidates<'a>(nets: &'a Nets, pin: &Pin) -> Vec<Candidate<'a>> {
    let mut found = Vec::new();
    let mut add = |net: &'a Net, bit: Option<i64>, reading: Option<Reading>| {
        let range = bit.map_or(net.range(), |bit| (bit, bit));
        // What comes into an FPGA goes to no display, unless the display drives it too.
        if let Some(reading) = reading
            && (reading.buffer != Buffer::Input || pin.answers)
            && let Some(taps) = net.taps(range)
        {
            found.push(Candidate { net, bit, taps, reading });
        }
    };
    for net in nets.iter() {
        let (msb, lsb) = net.range();
        // Numbered wires are a bus if they count from 0. Enables count from 1, as `CE1` and `CE2`.
        let are_two_enables = (msb, lsb) == (2, 1) && pin.is_optional() && pin.takes_width(2);
        // `D7` to `D4` are a byte-wide bus that is used four bits at a time.
        let is_upper_nibble = (msb, lsb) == (7, 4) && pin.width() == 8 && pin.takes_width(4);
        if !net.implied || lsb == 0 || are_two_enables || is_upper_nibble {
            add(net, None, names::read_as_pin(net.name(), pin));
        }
        if pin.width() == 1 && !net.implied && (2..=WIDEST_BUNDLE).contains(&net.width()) {
            for bit in msb.min(lsb)..=msb.max(lsb) {
                let is_usual = |core: &str| names::is_usual(&format!("{core}{bit}"), pin);
                add(net, Some(bit), names::read(net.name(), pin.display_words, is_usual));
            }
        }
    }
    found
}
