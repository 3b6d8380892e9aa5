//! The two shapes that bus timing takes on every chip: a clock's phases, and data around a clock edge.

use std::hint::select_unpredictable;

use crate::pins::{Edges, Pin, Time};
use crate::rules::{Bound, Checker, Rule};

/// When something last happened, if it has: an `Option<Time>` in one word, for the checks on every bit.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Moment(Time);

impl Default for Moment {
    fn default() -> Self {
        Self(Time::MAX)
    }
}

impl Moment {
    fn get(self) -> Option<Time> {
        (self != Self::default()).then_some(self.0)
    }

    /// A quick test that holds whenever `now` breaks the minimum of `rule`, and seldom otherwise.
    #[inline(always)]
    fn may_break(self, rule: &Rule, now: Time) -> bool {
        match rule.strictest_bound() {
            Some(Bound::AtLeast(least)) => now.as_ps().wrapping_sub(self.0.as_ps()) < least.as_ps(),
            _ => true,
        }
    }

    /// Whether `now` comes less than `span` after it, or before it. Also true if it has not happened.
    #[inline(always)]
    fn is_within(self, span: Time, now: Time) -> bool {
        now < self.0 + span
    }

    #[inline(always)]
    fn check(self, rule: &'static Rule, pin: &Pin, now: Time, checker: &mut Checker) {
        if self.may_break(rule, now) {
            self.measure(rule, pin, now, checker);
        }
    }

    #[cold]
    #[inline(never)]
    fn measure(self, rule: &'static Rule, pin: &Pin, now: Time, checker: &mut Checker) {
        checker.measure(rule, pin, self.get(), now);
    }
}

/// A clock that acts on its rise, and its limits.
pub struct Clock {
    /// The clock.
    pub pin: Pin,
    /// Rise to rise.
    pub period: &'static Rule,
    /// Fall to rise.
    pub low: &'static Rule,
    /// Rise to fall.
    pub high: &'static Rule,
}

/// When a [`Clock`] last moved.
#[derive(Clone, Copy, Default)]
pub struct ClockTimer {
    rose: Moment,
    fell: Moment,
    /// When a clock at the limit would last have risen. Later than `rose` only in a sampled capture, during
    /// a run of periods that are each too short by less than sampling can explain.
    paced: Moment,
    run_began: Time,
}

/// A run must be too fast by one part in so many, as a host's crystal differs from an analyser's.
const RATE_TOLERANCE: u64 = 500;

impl ClockTimer {
    /// When it last rose.
    #[inline]
    pub fn rose_at(&self) -> Option<Time> {
        self.rose.get()
    }

    /// When it last fell.
    #[inline]
    pub fn fell_at(&self) -> Option<Time> {
        self.fell.get()
    }

    /// Takes a rise, and checks the period and the low phase.
    #[inline(always)]
    pub fn rise(&mut self, clock: &Clock, at: Time, checker: &mut Checker) {
        self.pace(clock.period, &clock.pin, at, checker);
        self.fell.check(clock.low, &clock.pin, at, checker);
    }

    /// Takes a rise of a clock whose only limit is its `period`.
    #[inline(always)]
    pub fn pace(&mut self, period: &'static Rule, pin: &Pin, at: Time, checker: &mut Checker) {
        let is_early =
            period.strictest_bound().is_some_and(|bound| self.paced.is_within(bound.time(), at));
        let paced = if is_early { self.check_period(period, pin, at, checker) } else { at };
        (self.rose, self.paced) = (Moment(at), Moment(paced));
    }

    /// Sampling blurs a run of periods no more than it blurs one, so small misses add up to a proof.
    /// Returns the new `paced`.
    #[cold]
    #[inline(never)]
    fn check_period(
        &mut self,
        period: &'static Rule,
        pin: &Pin,
        at: Time,
        checker: &mut Checker,
    ) -> Time {
        let (Some(paced), Some(bound)) = (self.paced.get(), period.strictest_bound()) else {
            return at;
        };
        if self.paced == self.rose {
            self.run_began = paced;
        }
        if checker.measure(period, pin, self.rose_at(), at) {
            return at;
        }
        let pace = bound.time() - bound.time() / RATE_TOLERANCE;
        let due = paced + pace;
        if due - at <= checker.sample_period() {
            return due.max(at);
        }
        let periods = (due - self.run_began).as_ps() / pace.as_ps();
        checker.missed_on_average(period, pin, at - self.run_began, periods, at);
        at
    }

    /// Takes a fall, and checks the high phase.
    #[inline(always)]
    pub fn fall(&mut self, clock: &Clock, at: Time, checker: &mut Checker) {
        self.rose.check(clock.high, &clock.pin, at, checker);
        self.fell = Moment(at);
    }
}

/// A pin that a clock edge samples, and its limits.
pub struct DataLine {
    /// The pin, or bus of them.
    pub pin: Pin,
    /// Change to clock edge.
    pub setup: &'static Rule,
    /// Clock edge to change.
    pub hold: &'static Rule,
}

/// When a [`DataLine`] last moved, and when it was last sampled.
#[derive(Clone, Copy, Default)]
pub struct DataTimer {
    moved: Moment,
    /// Until a change breaks its hold time.
    sampled: Moment,
}

impl DataTimer {
    /// Takes a change of the pins, ahead of any clock edge in that change.
    #[inline(always)]
    pub fn follow(&mut self, line: &DataLine, edges: &Edges, checker: &mut Checker) {
        // Whether data moves is as good as random, so nothing on the usual path branches on it.
        let moved = edges.changed(&line.pin);
        if self.sampled.may_break(line.hold, edges.at) {
            self.check_hold(line, moved, edges.at, checker);
        }
        self.moved = select_unpredictable(moved, Moment(edges.at), self.moved);
    }

    #[cold]
    #[inline(never)]
    fn check_hold(&mut self, line: &DataLine, moved: bool, at: Time, checker: &mut Checker) {
        if moved {
            std::mem::take(&mut self.sampled).measure(line.hold, &line.pin, at, checker);
        }
    }

    /// The chip samples the pin at `at`.
    #[inline(always)]
    pub fn sample(&mut self, line: &DataLine, at: Time, checker: &mut Checker) {
        if self.moved.may_break(line.setup, at) {
            self.moved.measure(line.setup, &line.pin, at, checker);
            // Data that moves with the edge has no hold either.
            if self.moved == Moment(at) {
                self.moved.measure(line.hold, &line.pin, at, checker);
            }
        }
        self.hold_from(at);
    }

    #[inline(always)]
    pub(crate) fn hold_from(&mut self, at: Time) {
        self.sampled = Moment(at);
    }
}
