//! Reads the frames of both directions from the two wires.

use crate::Time;
use crate::pins::{Edges, Pin};

pub(super) const CLK: Pin =
    Pin::new("clk", 0, &["ps2clk", "ps2c", "ps2clock", "kclk", "clk", "clock"])
        .idle_high()
        .pulled_up();
pub(super) const DATA: Pin =
    Pin::new("data", 1, &["ps2data", "ps2dat", "ps2d", "kdata", "data", "dat"])
        .idle_high()
        .pulled_up();

/// A keyboard's clock is low for 50 us at most, and the design holds it for about 100.
const HELD: Time = Time::us(55);
pub(super) const FRAME_BITS: u32 = 11;

/// A byte that has passed.
pub(super) enum Passed {
    ToDesign(u8),
    /// With whether its parity and its stop bit were right.
    Command(u8, bool),
}

#[derive(Clone, Default)]
pub(super) struct BusLines {
    pub(super) is_clock_low: bool,
    /// When the clock last moved.
    pub(super) last_edge: Time,
    /// The design has asked to send, and its frame is not over.
    pub(super) carries_command: bool,
    bits: u16,
    count: u32,
}

impl BusLines {
    pub(super) fn step(&mut self, edges: &Edges) -> Option<Passed> {
        self.is_clock_low = !edges.is_high(&CLK);
        let (rose, data) = (edges.rose(&CLK), u16::from(edges.is_high(&DATA)));
        if !rose && !edges.fell(&CLK) {
            return None;
        }
        let was_held = rose && edges.at - self.last_edge > HELD;
        self.last_edge = edges.at;
        if was_held {
            // Data that is low by now is the start bit of a command.
            (self.carries_command, self.bits, self.count) = (data == 0, 0, u32::from(data == 0));
        } else if rose == self.carries_command && (self.count > 0 || data == 0) {
            (self.bits, self.count) = (self.bits | data << self.count, self.count + 1);
        }
        // After a command comes one more clock, in which the keyboard acknowledges.
        if self.count < FRAME_BITS + u32::from(self.carries_command) {
            return None;
        }
        let bits = std::mem::take(&mut self.bits);
        let byte = (bits >> 1) as u8;
        self.count = 0;
        Some(match std::mem::take(&mut self.carries_command) {
            true => Passed::Command(byte, bits % (1 << FRAME_BITS) == frame(byte)),
            false => Passed::ToDesign(byte),
        })
    }
}

/// A start bit of 0, `byte`, odd parity and a stop bit of 1, the first lowest.
pub(super) fn frame(byte: u8) -> u16 {
    u16::from(byte) << 1 | u16::from(byte.count_ones().is_multiple_of(2)) << 9 | 1 << 10
}
