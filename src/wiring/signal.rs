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

/// Splits `name[3]`, `name [5:2]`, VHDL's `name(5 downto 2)` or a schematic's `name<3>` into the name and
/// the left and right index.
pub(crate) fn split_range(text: &str) -> Option<(&str, (i64, i64))> {
    let mut brackets = [('[', ']'), ('(', ')'), ('<', '>')].into_iter();
    let (name, range) =
        brackets.find_map(|(open, close)| text.strip_suffix(close)?.rsplit_once(open))?;
    let ends = [":", " downto ", " to "].into_iter().find_map(|between| range.split_once(between));
    let (left, right) = ends.unwrap_or((range, range));
    let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
    Some((name.trim_end(), (index(left)?, index(right)?)))
}

/// The `key` of `key[0]`, or of `key`.
pub(crate) fn bus_of(bit: &str) -> &str {
    bit.split('[').next().unwrap_or(bit)
}
