//! The levels of all of a device's pins at one instant.

use super::{Mask, Pin, Time};

/// What one wire carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Driven to 0.
    Low,
    /// Driven to 1.
    High,
    /// Not driven (`z`): reads as the pin's pull resistor has it, or else as unknown.
    Floating,
    /// Not known (`x`).
    Unknown,
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

/// One [`Level`] for each wire of a [`Mask`]. A device's [`Pin`]s say which wire is which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    /// Set for `High` and for `Unknown`.
    pub(crate) ones: Mask,
    /// Set for `Floating` and for `Unknown`.
    pub(crate) undriven: Mask,
}

impl Levels {
    /// Every wire unknown.
    pub const UNKNOWN: Self = Self { ones: Mask::MAX, undriven: Mask::MAX };

    /// The level of bit `bit` of `pin`.
    #[inline]
    pub fn level(self, pin: &Pin, bit: u32) -> Level {
        let wire = pin.wire(bit);
        match (self.undriven & wire != 0, self.ones & wire != 0) {
            (false, high) => high.into(),
            (true, false) => Level::Floating,
            (true, true) => Level::Unknown,
        }
    }

    /// Sets bit `bit` of `pin`.
    #[inline]
    pub fn set_level(&mut self, pin: &Pin, bit: u32, level: Level) {
        self.set_wires(pin.wire(bit), level);
    }

    /// The number on `pin`, if all its bits are driven.
    #[inline]
    pub fn value(self, pin: &Pin) -> Option<u32> {
        (self.undriven & pin.mask() == 0).then_some(pin.field(self.ones))
    }

    /// Drives all bits of `pin` with `value`.
    #[inline]
    pub fn set_value(&mut self, pin: &Pin, value: u32) {
        self.set_wires(pin.mask(), Level::Low);
        self.ones |= (Mask::from(value) << pin.first_wire) & pin.mask();
    }

    /// Sets every wire in the mask `wires`.
    #[inline]
    pub(crate) fn set_wires(&mut self, wires: Mask, level: Level) {
        let where_set = |set: bool| if set { wires } else { 0 };
        self.ones = self.ones & !wires | where_set(matches!(level, Level::High | Level::Unknown));
        self.undriven =
            self.undriven & !wires | where_set(matches!(level, Level::Floating | Level::Unknown));
    }

    /// The mask of the wires on which the two differ.
    #[inline]
    pub(crate) fn differences(self, other: Self) -> Mask {
        (self.ones ^ other.ones) | (self.undriven ^ other.undriven)
    }
}

/// The levels of all pins from one instant on. Pins that move together belong in one change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// When.
    pub at: Time,
    /// Every pin, moved or not.
    pub levels: Levels,
}
