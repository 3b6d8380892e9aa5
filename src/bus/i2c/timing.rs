//! The limits of an I2C bus. They count only in transfers that the chip takes part in, so the
//! intervals up to the end of the address are kept until that is known.

use crate::bus::timing::ClockTimer;
use crate::pins::{Pin, Time};
use crate::rules::{Checker, Rule};

/// An interval that is shorter than its rule allows.
#[derive(Clone)]
struct Miss {
    rule: &'static Rule,
    pin: &'static Pin,
    since: Time,
    until: Time,
}

#[derive(Clone, Default)]
pub(super) struct TransferTimer {
    is_accepted: bool,
    kept: Vec<Miss>,
    clock: ClockTimer,
}

impl TransferTimer {
    /// A new transfer begins, which may be for any chip.
    pub(super) fn restart(&mut self) {
        self.kept.clear();
        (self.is_accepted, self.clock) = (false, ClockTimer::default());
    }

    /// What was kept for `rule` was no such interval after all.
    pub(super) fn forget(&mut self, rule: &Rule) {
        self.kept.retain(|miss| miss.rule != rule);
    }

    /// The transfer is for this chip.
    pub(super) fn accept(&mut self, checker: &mut Checker) {
        self.is_accepted = true;
        for Miss { rule, pin, since, until } in self.kept.drain(..) {
            checker.measure(rule, pin, Some(since), until);
        }
    }

    #[inline(always)]
    pub(super) fn measure(
        &mut self,
        rule: &'static Rule,
        pin: &'static Pin,
        since: Option<Time>,
        until: Time,
        checker: &mut Checker,
    ) {
        let (Some(since), Some(bound)) = (since, rule.strictest_bound()) else { return };
        if bound.missed_by(until - since) > Time::ZERO {
            self.miss(Miss { rule, pin, since, until }, checker);
        }
    }

    #[cold]
    fn miss(&mut self, miss: Miss, checker: &mut Checker) {
        if self.is_accepted {
            checker.measure(miss.rule, miss.pin, Some(miss.since), miss.until);
        } else {
            self.kept.push(miss);
        }
    }

    /// The clock rises, and last did so at `since`.
    #[inline(always)]
    pub(super) fn measure_period(
        &mut self,
        rule: &'static Rule,
        pin: &'static Pin,
        since: Option<Time>,
        at: Time,
        checker: &mut Checker,
    ) {
        if self.clock.rose_at().is_none() {
            self.measure(rule, pin, since, at, checker);
        }
        // This also adds up periods that are each too short by less than a capture's sample.
        if self.is_accepted {
            self.clock.pace(rule, pin, at, checker);
        }
    }
}
