//! What a source offers, and how it ends up connected.

use crate::pins::Mask;

/// A wire or a bus that a source offers.
#[derive(Clone, Debug)]
pub(crate) struct Signal {
    /// Its scopes and its name, joined by dots.
    pub path: String,
    /// Aliases of one net share it.
    pub id: usize,
    /// The index of its leftmost bit.
    pub msb: i64,
    /// The index of its rightmost bit.
    pub lsb: i64,
}

/// Where one bit of a pin gets its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tap {
    /// A bit of the signal `id`; 0 is the least significant.
    Bit {
        id: usize,
        bit: u32,
    },
    Constant(bool),
}

/// How a source's signals reach a device's pins.
pub(crate) struct Wiring {
    /// For each pin its taps, least significant first; none for an absent optional pin.
    pub taps: Vec<Vec<Tap>>,
    /// The mask of the device's wires that carry the inverse of their tap.
    pub inverted: Mask,
    /// Names the signals that were preferred to others with a pin's usual name.
    pub caveat: Option<String>,
}
