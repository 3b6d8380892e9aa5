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
        let range = bit.map_or(net.range_for(pin), |bit| (bit, bit));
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
    found.extend(pin.letter_stems.iter().flat_map(|stem| lettered(nets, pin, stem)));
    found
}

/// The sets of seven wires in one family that are called `stem` and a letter, such as `CA` to `CG`.
fn lettered<'a>(nets: &'a Nets, pin: &Pin, stem: &str) -> Vec<Candidate<'a>> {
    let called = |letter: char| {
        let name = format!("{stem}{letter}");
        nets.iter().filter(|net| net.width() == 1).filter_map(move |net| {
            let reading = names::read(net.name(), pin.display_words, |core| core == name)?;
            Some(Candidate { net, bit: None, taps: net.taps(net.range())?, reading })
        })
    };
    let with_the_rest = |mut first: Candidate<'a>| {
        for letter in 'b'..='g' {
            let wire = called(letter).find(|wire| wire.family() == first.family())?;
            first.taps.extend(wire.taps);
        }
        Some(first)
    };
    let mut sets: Vec<_> = called('a').filter_map(with_the_rest).collect();
    // `seg_a` is also the `a` of the family `seg`, which is not the family of the other pins.
    sets.retain(|set| {
        !pin.letter_stems.contains(&set.reading.group.as_str()) || set.reading.group.is_empty()
    });
    sets
}
