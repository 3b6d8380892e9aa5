//! Scrolling (datasheet p33, p51). Steps are worked out when they matter, so any gap of time costs the same.

use super::ram::{COLUMNS, ROWS, Ram};
use super::settings::Settings;
use crate::Time;

/// The parameters of command 27.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Motion {
    column_step: u8,
    first_row: u8,
    row_count: u8,
    row_step: u8,
    interval: u8,
}

impl Motion {
    pub(super) fn new([column_step, first_row, row_count, row_step, interval]: [u8; 5]) -> Self {
        Self {
            column_step: column_step & 0x7F,
            first_row: first_row & 0x3F,
            row_count: row_count & 0x7F,
            row_step: row_step & 0x3F,
            interval: interval & 0x03,
        }
    }

    pub(super) fn fault(&self) -> Option<String> {
        let Self { column_step, first_row, row_count, .. } = *self;
        if column_step >= COLUMNS {
            Some(format!("has a column step of {column_step}; the most is 95"))
        } else if first_row + row_count > ROWS {
            Some(format!("scrolls {row_count} rows from row {first_row}, which passes row 63"))
        } else {
            None
        }
    }

    fn frames_per_step(&self) -> u64 {
        [6, 10, 100, 200][usize::from(self.interval)]
    }
}

#[derive(Clone, Default)]
pub(super) struct Scroll {
    pub(super) motion: Option<Motion>,
    /// How far the picture has moved up. Unlike a column step, this leaves the RAM alone.
    pub(super) rows_up: u8,
    /// The time up to which steps have been made, while scrolling.
    reached: Option<Time>,
    since_step: Time,
}

impl Scroll {
    #[inline]
    pub(super) fn is_active(&self) -> bool {
        self.reached.is_some()
    }

    pub(super) fn moves_rows(&self) -> bool {
        self.is_active() && self.motion.is_some_and(|motion| motion.row_step != 0)
    }

    pub(super) fn start(&mut self, at: Time) {
        self.reached.get_or_insert(at);
    }

    pub(super) fn stop(&mut self, ram: &mut Ram) {
        if self.is_active() {
            ram.mark_stale();
            *self = Self { motion: self.motion, ..Self::default() };
        }
    }

    /// Makes the steps that are due by `now`. Call it before the settings or the RAM change.
    pub(super) fn catch_up(&mut self, now: Time, settings: &Settings, ram: &mut Ram) {
        let Some(reached) = &mut self.reached else { return };
        let elapsed = now - std::mem::replace(reached, now);
        // A sleeping chip scans no frames.
        let Some(motion) = self.motion.filter(|_| settings.is_on()) else { return };
        let step_time = settings.frame_period() * motion.frames_per_step();
        self.since_step += elapsed;
        let steps = self.since_step.as_ps() / step_time.as_ps();
        if steps > 0 {
            self.since_step = self.since_step - step_time * steps;
            let travel = |step: u8, around: u8| (steps * u64::from(step) % u64::from(around)) as u8;
            ram.rotate(
                motion.first_row..motion.first_row + motion.row_count,
                travel(motion.column_step, COLUMNS),
            );
            self.rows_up = (self.rows_up + travel(motion.row_step, ROWS)) % ROWS;
        }
    }
}
