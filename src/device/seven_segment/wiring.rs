//! How a board connects its digits.

use super::pins::{AN, DP, HEX, SEG};
use crate::device::Setup;
use crate::pins::{Levels, Mask, Pin};

#[derive(Clone, Copy)]
pub(super) struct DigitWiring {
    pub(super) segments_are_high: bool,
    pub(super) enables_are_high: bool,
    pub(super) first_is_left: bool,
    pub(super) is_scanned: bool,
    pub(super) count: usize,
    pub(super) connected: Mask,
}

impl Default for DigitWiring {
    fn default() -> Self {
        Self {
            segments_are_high: false,
            enables_are_high: false,
            first_is_left: false,
            is_scanned: true,
            count: 8,
            connected: 0,
        }
    }
}

impl DigitWiring {
    /// The same options, with the pins that `setup` has.
    pub(super) fn connected_as(self, setup: &Setup) -> Self {
        let last_port = HEX.iter().rposition(|pin| setup.has(pin));
        let (is_scanned, count) = match last_port {
            Some(last) => (false, last + 1),
            None => (true, setup.width(&AN).max(1) as usize),
        };
        let pins: &[Pin] = if is_scanned { &[SEG, DP, AN] } else { &HEX };
        let wires = |pin: &Pin| (0..setup.width(pin)).map(|bit| pin.wire(bit)).sum::<Mask>();
        Self { is_scanned, count, connected: pins.iter().map(wires).sum(), ..self }
    }

    /// The bits of `pin` that are driven to their active level. One that floats carries no current.
    pub(super) fn active(&self, pin: &Pin, levels: Levels) -> u8 {
        let is_high = if *pin == AN { self.enables_are_high } else { self.segments_are_high };
        let wires = if is_high { levels.ones } else { !levels.ones };
        pin.field(wires & !levels.undriven & self.connected) as u8
    }

    /// The segments that have a wire.
    pub(super) fn segments(&self) -> u8 {
        let point = if self.is_scanned { DP.field(self.connected) << 7 } else { 0 };
        (SEG.field(self.connected) | point) as u8
    }
}
