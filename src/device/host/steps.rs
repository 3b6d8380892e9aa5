//! Levels that follow each other at an even rate, with no drift.

use std::collections::VecDeque;

use crate::Time;
use crate::pins::{Levels, Pin};

const SECOND: u128 = Time::ms(1000).as_ps() as u128;

/// Each step gives a host's driven pins their levels, the first pin's in bit 0.
#[derive(Clone, Default)]
pub(super) struct Steps {
    waiting: VecDeque<u8>,
    /// When the present run of steps began, and how many have been taken. `None` while it rests.
    run: Option<(Time, u64)>,
    present: Option<u8>,
}

impl Steps {
    pub(super) fn add(&mut self, steps: impl IntoIterator<Item = u8>) {
        self.waiting.extend(steps);
    }

    /// When the present step is over, at `rate` steps a second.
    pub(super) fn due(&self, rate: u64) -> Time {
        self.run.map_or(Time::MAX, |(start, taken)| {
            start + Time::ps((u128::from(taken) * SECOND / u128::from(rate)) as u64)
        })
    }

    pub(super) fn is_resting(&self) -> bool {
        self.run.is_none()
    }

    /// Whether a step may begin at `now`.
    pub(super) fn is_ready(&self, now: Time, rate: u64) -> bool {
        self.is_resting() || self.due(rate) <= now
    }

    pub(super) fn left(&self) -> usize {
        self.waiting.len()
    }

    /// Begins the next step, or rests if there is none.
    pub(super) fn take(&mut self, now: Time) {
        self.present = self.waiting.pop_front();
        let (start, taken) = self.run.unwrap_or((now, 0));
        self.run = self.present.map(|_| (start, taken + 1));
    }

    /// The present step, or `idle`.
    pub(super) fn present(&self, idle: u8) -> u8 {
        self.present.unwrap_or(idle)
    }

    pub(super) fn levels(&self, pins: &[Pin], idle: u8) -> Levels {
        let mut levels = Levels::UNKNOWN;
        for (place, pin) in pins.iter().enumerate() {
            levels.set_value(pin, (self.present(idle) >> place & 1).into());
        }
        levels
    }
}
