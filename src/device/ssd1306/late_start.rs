//! A capture that begins with CS low may begin inside a byte. Its bits are held back until something
//! shows where bytes end, and are then decoded in step.

use super::chip::Chip;
use super::rules::CUT_START;
use crate::Time;
use crate::rules::Checker;

/// The most bits held back: two whole frames.
const CAPACITY: usize = 1 << 14;

/// Every bit since the capture began, with its time. CS has stayed low, and D/C has not flipped.
#[derive(Clone)]
pub(super) struct Backlog {
    opened: Time,
    /// The display was set up before the capture began.
    running: bool,
    is_data: bool,
    bits: Vec<(Time, bool)>,
}

impl Backlog {
    pub(super) fn new(opened: Time, running: bool) -> Self {
        Self { opened, running, is_data: false, bits: Vec::new() }
    }

    pub(super) fn push(&mut self, at: Time, bit: bool, is_data: bool) {
        self.bits.push((at, bit));
        self.is_data = is_data;
    }

    pub(super) fn has_a_byte(&self) -> bool {
        self.bits.len() >= 8
    }

    /// Whether there is nothing to gain, or no room, by holding back more. A clock that rested before
    /// the first bit did so between two bytes.
    pub(super) fn is_ready_to_decode(&self) -> bool {
        match self.bits[..] {
            [(first, _), (second, _)] => first - self.opened > (second - first) * 4,
            _ => self.bits.len() >= CAPACITY,
        }
    }

    /// Gives `chip` the bytes that can be trusted, and returns the bits of an unfinished last one.
    /// With `at_boundary` the last bit ends a byte; otherwise the first is taken to begin one.
    pub(super) fn replay(
        &self,
        at_boundary: bool,
        chip: &mut Chip,
        checker: &mut Checker,
    ) -> &[(Time, bool)] {
        let mut dropped = if at_boundary { self.bits.len() % 8 } else { 0 };
        if dropped > 0 {
            // What follows a cut command byte may be parameters, which would pass for commands.
            if self.running && !self.is_data {
                dropped = self.bits.len();
            }
            let inside = if self.is_data {
                "data, whose place is unknown until an address is set"
            } else {
                "a command"
            };
            checker.report(&CUT_START, self.opened, || {
                format!("the capture begins inside {inside}; bits dropped: {dropped}")
            });
        }
        let (bytes, unfinished) = self.bits[dropped..].as_chunks::<8>();
        for bits @ [.., (at, _)] in bytes {
            let byte = bits.iter().fold(0, |byte, &(_, bit)| byte << 1 | u8::from(bit));
            checker.log_byte(*at, byte);
            chip.take(byte, self.is_data, *at, checker);
        }
        unfinished
    }
}
