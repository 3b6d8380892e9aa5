//! The scroll that the chip runs by itself (pages 44 to 46). It is worked out only when it is needed.

use super::ram::{COLUMNS, Origin, ROWS, Ram};
use super::settings::Settings;
use crate::Time;

/// Frames to a step, for each value of the interval parameter.
const INTERVALS: [u64; 8] = [5, 64, 128, 256, 3, 4, 25, 2];

/// What 26, 27, 29 or 2A has set up.
#[derive(Clone, Copy)]
pub(super) struct Motion {
    to_higher_segments: bool,
    first_page: usize,
    last_page: usize,
    frames_per_step: u64,
    rows_per_step: u8,
}

impl Motion {
    /// `None` if the pages are reversed.
    pub(super) fn new(right: bool, [first, interval, last]: [u8; 3], rows: u8) -> Option<Self> {
        let [first_page, interval, last_page] =
            [first, interval, last].map(|byte| usize::from(byte & 7));
        (first_page <= last_page).then_some(Self {
            to_higher_segments: right,
            first_page,
            last_page,
            frames_per_step: INTERVALS[interval],
            rows_per_step: rows % ROWS,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scroll {
    pub(super) motion: Option<Motion>,
    /// From A3: the fixed rows at the top, and the rows under them that move vertically.
    pub(super) fixed_rows: u8,
    pub(super) moving_rows: u8,
    /// While it runs: when it last stepped, or started.
    stepped_at: Option<Time>,
    rows_moved: u8,
}

impl Scroll {
    pub(super) const AFTER_RESET: Self =
        Self { motion: None, fixed_rows: 0, moving_rows: ROWS, stepped_at: None, rows_moved: 0 };

    #[inline]
    pub(super) fn is_active(&self) -> bool {
        self.stepped_at.is_some()
    }

    /// Starts it, if one has been set up. Returns what is wrong with it.
    pub(super) fn start(&mut self, at: Time, settings: &Settings) -> Option<String> {
        let Some(Motion { rows_per_step, .. }) = self.motion else {
            return Some("comes before any scroll set-up; send 26, 27, 29 or 2A first".to_owned());
        };
        self.stepped_at.get_or_insert(at);
        let (area, start_line) = (self.moving_rows, settings.start_line);
        (rows_per_step > 0 && rows_per_step.max(start_line) >= area).then(|| {
            format!(
                "moves an area of {area} rows by {rows_per_step} from start line {start_line}; \
                 both must be less than the area's rows, which A3 sets"
            )
        })
    }

    pub(super) fn stop(&mut self, ram: &mut Ram) {
        let (Some(motion), Some(_)) = (self.motion, self.stepped_at.take()) else { return };
        self.rows_moved = 0;
        let moved = ram[motion.first_page..=motion.last_page].as_flattened_mut();
        for cell in moved.iter_mut().filter(|cell| cell.origin == Origin::Written) {
            cell.origin = Origin::Stale;
        }
    }

    /// How many steps [`Self::catch_up`] would make, if the display is on.
    pub(super) fn steps_due(&self, now: Time, settings: &Settings) -> u64 {
        let (Some(motion), Some(since)) = (self.motion, self.stepped_at) else { return 0 };
        (now - since).as_ps() / (settings.frame_period() * motion.frames_per_step).as_ps()
    }

    /// Makes the steps that are due by `now`. Call it before anything changes.
    pub(super) fn catch_up(&mut self, now: Time, settings: &Settings, ram: &mut Ram) {
        let (Some(motion), Some(since)) = (self.motion, self.stepped_at) else { return };
        // A sleeping chip scans no frames.
        if !settings.on {
            self.stepped_at = Some(now);
            return;
        }
        let steps = self.steps_due(now, settings);
        self.stepped_at = Some(since + settings.frame_period() * motion.frames_per_step * steps);
        let columns = (steps % u64::from(COLUMNS)) as usize;
        for page in &mut ram[motion.first_page..=motion.last_page] {
            if motion.to_higher_segments {
                page.rotate_right(columns);
            } else {
                page.rotate_left(columns);
            }
        }
        let rows = u64::from(self.rows_moved) + steps * u64::from(motion.rows_per_step);
        self.rows_moved = rows.checked_rem(self.moving_rows.into()).unwrap_or(0) as u8;
    }

    /// The row, counted from the start line, that step `scanned` of the scan shows.
    pub(super) fn row_shown(&self, scanned: u8) -> u8 {
        match scanned.checked_sub(self.fixed_rows) {
            Some(row) if row < self.moving_rows => {
                self.fixed_rows + (row + self.rows_moved) % self.moving_rows
            }
            _ => scanned,
        }
    }
}
