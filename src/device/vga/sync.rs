//! Finds the periods of a sync of either polarity: its pulse is the shorter of its two phases.

use crate::pins::{Edges, Pin, Time};

/// From one leading edge to the next.
#[derive(Clone, Copy)]
pub(super) struct Period {
    pub(super) start: Time,
    pub(super) pulse_end: Time,
    pub(super) end: Time,
    /// The pulse is high.
    pub(super) is_positive: bool,
}

impl Period {
    pub(super) fn length(&self) -> Time {
        self.end - self.start
    }

    pub(super) fn pulse(&self) -> Time {
        self.pulse_end - self.start
    }
}

#[derive(Clone, Default)]
pub(super) struct SyncPin {
    /// The last two edges that may yet belong to a period, the older first.
    recent: [Option<Time>; 2],
    pub(super) edge_count: u64,
    /// The last moment at which it had no level.
    pub(super) unknown_at: Option<Time>,
}

impl SyncPin {
    /// Takes a change of `pin`, and returns the period that it ends, if any.
    pub(super) fn step(&mut self, pin: &Pin, edges: &Edges) -> Option<Period> {
        if edges.before.value(pin).is_none() || edges.now.value(pin).is_none() {
            self.unknown_at = Some(edges.at);
        }
        if !edges.rose(pin) && !edges.fell(pin) {
            return None;
        }
        let [older, newer] = self.recent;
        self.recent = [newer, Some(edges.at)];
        self.edge_count += 1;
        let period = Period {
            start: older?,
            pulse_end: newer?,
            end: edges.at,
            is_positive: edges.rose(pin),
        };
        (period.pulse() <= period.end - period.pulse_end).then_some(period)
    }

    /// The period that `step` has just returned is real, so the next begins where it ends.
    pub(super) fn accept_period(&mut self) {
        self.recent[0] = None;
    }

    /// The earliest time at which the period under way can have begun.
    pub(super) fn period_start(&self) -> Option<Time> {
        self.recent[0].or(self.recent[1])
    }

    pub(super) fn has_pulsed(&self) -> bool {
        self.edge_count >= 2
    }
}
