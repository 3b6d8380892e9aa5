//! All that the threads of the live page hand to each other.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use serde_json::Value;

use super::latest::Latest;
use super::status::Status;
use crate::device::{Device, Monitor};
use crate::{Frame, Time};

/// How long any thread waits for another before it looks again.
pub(super) const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Exchange {
    pub(super) status: Latest<Arc<Status>>,

    pub(super) picture_wanted: Latest<()>,
    pub(super) to_paint: Latest<Vec<DisplayCopy>>,
    pub(super) pictures: Latest<Vec<Arc<Picture>>>,

    pub(super) report_wanted: Latest<()>,
    pub(super) to_report: Latest<MonitorCopies>,
    /// One for each device, with the number of their run.
    pub(super) reports: Latest<(u64, Value)>,
}

/// A copy of a display.
pub(super) struct DisplayCopy {
    pub(super) display: Box<dyn Device>,
    pub(super) at: Time,
    pub(super) pressed_keys: Vec<u32>,
    /// The run stands still, so no other may follow.
    pub(super) is_still: bool,
}

/// A copy of all that has been decoded.
pub(super) struct MonitorCopies {
    pub(super) run: u64,
    pub(super) monitors: Vec<Monitor>,
    pub(super) has_ended: bool,
}

pub(super) struct Picture {
    /// Counted from 1, over all displays.
    pub(super) number: u64,
    pub(super) frame: Frame,
    /// For each row, the number of the picture that last changed it.
    changed_by: Vec<u64>,
}

impl Picture {
    /// `frame` as the picture that follows `previous`; `None` if it is the same.
    pub(super) fn after(previous: Option<&Self>, frame: Frame, number: u64) -> Option<Self> {
        let size = |frame: &Frame| (frame.width(), frame.height());
        let previous = previous.filter(|previous| size(&previous.frame) == size(&frame));
        let last_change = |y: u32| match previous {
            Some(old) if old.frame.rows(y..y + 1) == frame.rows(y..y + 1) => {
                old.changed_by[y as usize]
            }
            _ => number,
        };
        let changed_by: Vec<_> = (0..frame.height()).map(last_change).collect();
        changed_by.contains(&number).then_some(Self { number, frame, changed_by })
    }

    /// The rows that a page lacks if it shows the picture with the number `shown`.
    pub(super) fn rows_since(&self, shown: u64) -> Range<u32> {
        let is_newer = |&number: &u64| number > shown;
        let first = self.changed_by.iter().position(is_newer).unwrap_or(0);
        let end = self.changed_by.iter().rposition(is_newer).map_or(0, |last| last + 1);
        first as u32..end as u32
    }
}
