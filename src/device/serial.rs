//! What a serial display's pins are for, which tells diagnosis what mistakes to try.

use crate::pins::{Levels, Mask, Pin};

/// A bus on which the chip takes one bit at each rising clock edge.
///
/// ```
/// # use pinframe::device::Serial;
/// # use pinframe::pins::Pin;
/// const STB: Pin = Pin::new("stb", 0, &["stb"]).idle_high();
/// const CLK: Pin = Pin::new("clk", 1, &["clk"]);
/// const DIO: Pin = Pin::new("dio", 2, &["dio"]);
/// const BUS: Serial = Serial::new(CLK, DIO).selects(&[STB]).whole_frames().lsb_first();
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Serial {
    pub(crate) clock: Pin,
    pub(crate) data: Pin,
    pub(crate) selects: &'static [Pin],
    pub(crate) data_command: Option<Pin>,
    pub(crate) whole_frames: bool,
    pub(crate) lsb_first: bool,
    /// Its bits do not come in plain groups of eight, and it has no SPI modes.
    pub(crate) is_i2c: bool,
}

impl Serial {
    /// A bus with no select, on which each byte's most significant bit comes first.
    pub const fn new(clock: Pin, data: Pin) -> Self {
        Self {
            clock,
            data,
            selects: &[],
            data_command: None,
            whole_frames: false,
            lsb_first: false,
            is_i2c: false,
        }
    }

    /// An I2C bus.
    pub const fn i2c(scl: Pin, sda: Pin) -> Self {
        Self { is_i2c: true, ..Self::new(scl, sda) }
    }

    /// The clock counts only while one of `selects` is low.
    pub const fn selects(self, selects: &'static [Pin]) -> Self {
        Self { selects, ..self }
    }

    /// The select must stay low for the whole of a command, and rise after it.
    pub const fn whole_frames(self) -> Self {
        Self { whole_frames: true, ..self }
    }

    /// `pin` is low for commands and high for pixels.
    pub const fn data_command(self, pin: Pin) -> Self {
        Self { data_command: Some(pin), ..self }
    }

    /// Each byte's least significant bit comes first.
    pub const fn lsb_first(self) -> Self {
        Self { lsb_first: true, ..self }
    }

    /// Whether it has one data line. Several side by side feed shift registers, which know no bytes.
    pub(crate) fn carries_bytes(&self) -> bool {
        self.data.width() == 1
    }

    /// Whether the clock counts at `levels`.
    pub(crate) fn is_selected(&self, levels: Levels) -> bool {
        self.selects.is_empty() || self.selects.iter().any(|select| levels.value(select) == Some(0))
    }

    /// The mask of the selects' wires.
    pub(crate) fn select_wires(&self) -> Mask {
        self.selects.iter().map(Pin::mask).sum()
    }
}
