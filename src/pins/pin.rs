//! A device's pin: its name, its wires and how the board treats it.

/// A pin, or a bus of them, of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    name: &'static str,
    pub(crate) first_wire: u32,
    width: u32,
    /// The widths that it may be connected with; empty means the full width only.
    pub(crate) narrower: &'static [u32],
    /// The level it has while absent, and until its first known level.
    pub(crate) idles_high: bool,
    /// The level that a resistor gives it while it floats.
    pub(crate) pull: Option<bool>,
    optional: bool,
    /// The chip may drive it too.
    pub(crate) answers: bool,
    /// Other people's names for it, in lower case and without prefixes, underscores or polarity marks.
    pub(crate) usual_names: &'static [&'static str],
}

impl Pin {
    /// A required one-bit input on wire `first_wire` of [`Levels`](super::Levels), idle low.
    pub(crate) const fn new(
        name: &'static str,
        first_wire: u32,
        usual_names: &'static [&'static str],
    ) -> Self {
        Self {
            name,
            first_wire,
            width: 1,
            narrower: &[],
            idles_high: false,
            pull: None,
            optional: false,
            answers: false,
            usual_names,
        }
    }

    /// Makes it a bus of `width` wires, which may also be connected with one of the `narrower` widths.
    pub(crate) const fn bus(self, width: u32, narrower: &'static [u32]) -> Self {
        Self { width, narrower, ..self }
    }

    pub(crate) const fn idle_high(self) -> Self {
        Self { idles_high: true, ..self }
    }

    pub(crate) const fn pulled_up(self) -> Self {
        Self { pull: Some(true), ..self }
    }

    pub(crate) const fn pulled_down(self) -> Self {
        Self { pull: Some(false), ..self }
    }

    pub(crate) const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    pub(crate) const fn answering(self) -> Self {
        Self { answers: true, ..self }
    }

    /// Its name, as `--pin` takes it.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The most bits it can have.
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// Whether the device can be decoded without it.
    pub const fn is_optional(&self) -> bool {
        self.optional
    }

    /// Whether a signal of `width` bits can be connected to it.
    pub(crate) fn takes_width(&self, width: u32) -> bool {
        width == self.width || self.narrower.contains(&width)
    }

    /// The mask of all its wires.
    #[inline]
    pub(crate) const fn mask(&self) -> u32 {
        (u32::MAX >> (32 - self.width)) << self.first_wire
    }

    /// The mask of one of its wires; empty if it has no such bit.
    #[inline]
    pub(crate) const fn wire(&self, bit: u32) -> u32 {
        if bit < self.width { 1 << (self.first_wire + bit) } else { 0 }
    }

    /// Its bits of a mask over all wires, moved down to bit 0.
    #[inline]
    pub(crate) const fn field(&self, wires: u32) -> u32 {
        (wires & self.mask()) >> self.first_wire
    }
}
