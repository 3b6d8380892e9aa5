//! The CLR pin, which empties every module whatever its enables say.

use super::chain::Chain;
use super::pins::CLR;
use crate::pins::{Edges, Time};
use crate::rules::{Checker, Rule};

#[derive(Clone)]
pub(super) struct Clear {
    /// The limit on the pulse, which depends on the maker.
    pub(super) width: &'static Rule,
    /// CLR has pulsed, and not merely left the level that it began with.
    pub(super) saw_whole_pulse: bool,
    from_power_on: bool,
    pulse: Option<Pulse>,
    ended_at: Option<Time>,
}

#[derive(Clone, Copy)]
enum Pulse {
    Fell(Time),
    /// Low is its first known level. That is no edge, so a short pulse is no fault, but nor is it a clear.
    Appeared(Time),
    /// It began before the capture.
    UnderWay,
}

impl Clear {
    pub(super) fn new(width: &'static Rule, from_power_on: bool) -> Self {
        Self { width, saw_whole_pulse: false, from_power_on, pulse: None, ended_at: None }
    }

    pub(super) fn is_active(&self) -> bool {
        self.pulse.is_some()
    }

    /// When CLR last rose.
    pub(super) fn ended_at(&self) -> Option<Time> {
        self.ended_at
    }

    /// CLR moved, or the input began.
    pub(super) fn step(&mut self, edges: &Edges, chain: &mut Chain, checker: &mut Checker) {
        let at = edges.at;
        if edges.is_lost(&CLR) {
            checker.unknown_level(&CLR, at, "after it had a level, so the memories may be cleared");
            chain.forget();
        } else if !edges.is_high(&CLR) {
            self.pulse = Some(match (edges.fell(&CLR), edges.opening && !self.from_power_on) {
                (true, _) => Pulse::Fell(at),
                (false, true) => Pulse::UnderWay,
                (false, false) => Pulse::Appeared(at),
            });
            checker.log(at, || "clear".into());
            chain.clear(at);
        } else if let Some(pulse) = self.pulse.take() {
            let too_short = match pulse {
                Pulse::Fell(since) => checker.measure(self.width, &CLR, Some(since), at),
                Pulse::Appeared(since) => self
                    .width
                    .limit
                    .is_some_and(|limit| checker.proves_miss(limit.bound, at - since)),
                Pulse::UnderWay => false,
            };
            if too_short {
                chain.forget();
            }
            self.saw_whole_pulse |= match pulse {
                Pulse::Fell(_) => true,
                Pulse::Appeared(_) => !too_short,
                Pulse::UnderWay => false,
            };
            self.ended_at = Some(at);
        }
    }
}
