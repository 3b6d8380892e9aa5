//! Whether a sampled capture shows that its data comes before the rising clock edge.
//!
//! A decoder takes data that moves in the edge's own sample to have come first. If it really came just
//! after, as in SPI mode 1, the picture is perfect here and corrupt on the glass. So this is watched in
//! every sampled capture, clean or not.

use super::bytes::is_high;
use super::serial_cures::{MODE_ADVICE, wrong_mode};
use crate::device::Serial;
use crate::pins::{Change, Levels, Time};

/// So many moves in a row with the edge are no accident, from a host that is otherwise well ahead of it.
const LONG_STREAK: u64 = 8;

/// Why the order of the edges cannot be trusted.
pub(super) struct Doubt {
    pub(super) at: Time,
    pub(super) pin: &'static str,
    pub(super) message: String,
    /// There are too many ties for chance, so the mode is the likely cause.
    pub(super) is_strong: bool,
}

/// Moves of the data line in the sample of a rising edge.
#[derive(Clone, Copy, Default)]
struct Ties {
    count: u64,
    first_at: Time,
    clock_idled_high: bool,
}

impl Ties {
    fn add(&mut self, at: Time, clock_idled_high: bool) {
        if self.count == 0 {
            *self = Self { count: 0, first_at: at, clock_idled_high };
        }
        self.count += 1;
    }
}

/// The frame that is under way.
#[derive(Clone, Default)]
struct FrameSoFar {
    rises: u64,
    /// The select was seen to fall, so it is known where bytes begin.
    is_aligned: bool,
    clock_idled_high: bool,
    /// Some data was seen to come first.
    has_led: bool,
    rose_at: Time,
    /// When the data moved since the last rising edge, unless that was just after the edge.
    moved_at: Option<Time>,
}

#[derive(Clone)]
pub(super) struct EdgeOrder {
    bus: Serial,
    sample_period: Time,
    levels: Option<Levels>,
    frame: FrameSoFar,
    ties: Ties,
    streak: Ties,
    longest_streak: Ties,
    /// A bit for each place in a byte at which data was seen to come first.
    leading_places: u8,
    /// How often it came first by one sample, and how often by more.
    near_leads: u64,
    far_leads: u64,
}

impl EdgeOrder {
    pub(super) fn new(bus: Serial, sample_period: Time) -> Self {
        Self {
            bus,
            sample_period,
            levels: None,
            frame: FrameSoFar::default(),
            ties: Ties::default(),
            streak: Ties::default(),
            longest_streak: Ties::default(),
            leading_places: 0,
            near_leads: 0,
            far_leads: 0,
        }
    }

    pub(super) fn feed(&mut self, changes: &[Change]) {
        let Some((first, mut rest)) = changes.split_first() else { return };
        self.step(first);
        if let Some(skipped) = self.skippable(changes) {
            self.levels = Some(changes[skipped].levels);
            self.frame = FrameSoFar {
                clock_idled_high: self.frame.clock_idled_high,
                ..FrameSoFar::default()
            };
            rest = &changes[skipped + 1..];
        }
        rest.iter().for_each(|change| self.step(change));
    }

    /// The last of `changes` that need no close look. Once the host is known to be well ahead of the
    /// clock only a tie can alter the verdict, and most batches have none.
    fn skippable(&self, changes: &[Change]) -> Option<usize> {
        let is_settled = self.far_leads > 64 + self.near_leads && self.streak.count == 0;
        if changes.len() < 2 || !is_settled || self.may_have_tie(changes) {
            return None;
        }
        if !self.bus.data.answers {
            return Some(changes.len() - 1);
        }
        // To tell the chip's answer from the host's bytes, the last frame must be followed from its start.
        let selects = self.bus.select_wires();
        changes
            .windows(2)
            .rposition(|pair| (pair[0].levels.ones ^ pair[1].levels.ones) & selects != 0)
    }

    /// Errs towards yes.
    fn may_have_tie(&self, changes: &[Change]) -> bool {
        // With narrow words and no early exit, this loop takes several changes at a time.
        let [Ok(clock), Ok(data)] =
            [self.bus.clock, self.bus.data].map(|pin| u32::try_from(pin.mask()))
        else {
            return true;
        };
        let mut before = changes[0].levels.ones as u32;
        let moved_at_rises = changes.iter().fold(0, |moved_at_rises, change| {
            let after = change.levels.ones as u32;
            let moved = after ^ std::mem::replace(&mut before, after);
            moved_at_rises | if moved & after & clock != 0 { moved } else { 0 }
        });
        moved_at_rises & data != 0
    }

    fn step(&mut self, &Change { at, levels }: &Change) {
        let (bus, clock_is_high) = (&self.bus, is_high(levels, &self.bus.clock));
        let before = self.levels.replace(levels);
        let Some(before) = before.filter(|&before| bus.is_selected(before)) else {
            let clock_idled_high = is_high(before.unwrap_or(levels), &bus.clock);
            self.frame = FrameSoFar {
                is_aligned: before.is_some(),
                clock_idled_high,
                ..FrameSoFar::default()
            };
            return;
        };
        if !bus.is_selected(levels) {
            return;
        }
        let data_moved = levels.differences(before) & bus.data.mask() != 0;
        if clock_is_high && !is_high(before, &bus.clock) {
            self.clock_rises(at, data_moved);
        } else if data_moved {
            let follows_rise =
                clock_is_high && at - self.frame.rose_at <= self.sample_period * 3 / 2;
            self.frame.moved_at = (!follows_rise).then_some(at);
        }
    }

    fn clock_rises(&mut self, at: Time, is_tie: bool) {
        let frame = &mut self.frame;
        let place = frame.rises % 8;
        // The chip's answer has a timing of its own, and tells nothing of the host's mode.
        let may_be_answer = self.bus.data.answers && frame.rises >= 8;
        // Between bytes a host may move the line at leisure, in any mode.
        let is_mid_byte = place != 0 || !frame.is_aligned;
        let moved_at = frame.moved_at.take();
        (frame.rises, frame.rose_at) = (frame.rises + 1, at);
        if is_tie && !(may_be_answer && frame.has_led) {
            self.ties.add(at, frame.clock_idled_high);
            if is_mid_byte {
                self.streak.add(at, frame.clock_idled_high);
            }
            if self.streak.count > self.longest_streak.count {
                self.longest_streak = self.streak;
            }
        } else if let Some(moved_at) = moved_at.filter(|_| is_mid_byte && !may_be_answer) {
            // With no byte boundary in sight, one place alone may be the gap between bytes.
            self.leading_places |= if frame.is_aligned { u8::MAX } else { 1 << place };
            (frame.has_led, self.streak) = (true, Ties::default());
            if at - moved_at > self.sample_period * 3 / 2 {
                self.far_leads += 1;
            } else {
                self.near_leads += 1;
            }
        }
    }

    /// The doubt, if all or part of the capture cannot be told from mode 1 or 2.
    pub(super) fn doubt(&self) -> Option<Doubt> {
        let never_leads = self.ties.count > 0 && self.leading_places.count_ones() < 2;
        let has_changed =
            self.longest_streak.count >= LONG_STREAK && self.far_leads > self.near_leads;
        let (ties, history) = match (never_leads, has_changed) {
            (true, _) => (self.ties, "and is never seen to come first"),
            (false, true) => (self.longest_streak, "though elsewhere it comes well before"),
            (false, false) => return None,
        };
        let message = format!(
            "{} moves in the very sample in which {} rises, {} times, {history}. That cannot be told \
             from {}, which the chip would misread. {MODE_ADVICE}; if the host does, sample faster to show it",
            self.bus.data.name(),
            self.bus.clock.name(),
            ties.count,
            wrong_mode(ties.clock_idled_high),
        );
        let is_strong = ties.count >= LONG_STREAK;
        Some(Doubt { at: ties.first_at, pin: self.bus.data.name(), message, is_strong })
    }
}
