//! A display that shows itself to the timed checks as its pins move, wherever they come from.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::check::Check;
use crate::device::{Answer, BoxedClone, Decoder, Device, Key, LayoutCure, Setup, Spec, State};
use crate::pins::{Change, EdgeFinder, Edges};
use crate::rules::Checker;
use crate::{Frame, Result, Time};

/// How often a span is looked at while no pin moves. A display that blinks or scrolls is slower.
const QUIET_STEP: Time = Time::us(250);

/// The checks of a run, which its display and its verdict both reach.
#[derive(Clone)]
pub(super) struct Checks(Arc<Mutex<Vec<Check>>>);

impl Checks {
    pub(super) fn new(checks: Vec<Check>) -> Self {
        Self(Arc::new(Mutex::new(checks)))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Vec<Check>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Watched {
    display: Box<dyn Device>,
    checks: Checks,
    /// Every earlier moment has been looked at. Pins may still move at this one.
    now: Time,
}

impl Watched {
    pub(super) fn new(display: Box<dyn Device>, checks: Checks) -> Self {
        Self { display, checks, now: Time::ZERO }
    }

    /// Lets time pass up to `until` with no pin moving, and returns when the next look is due.
    fn wait(&mut self, until: Time, checker: &mut Checker) -> Time {
        let mut checks = self.checks.lock();
        let next_look = |checks: &[Check], from: Time| {
            checks.iter().filter_map(|check| check.next_look(from)).min().unwrap_or(Time::MAX)
        };
        let last = until - Time::ps(1);
        let mut moment = next_look(&checks, self.now);
        while moment < until {
            self.display.advance(moment, checker);
            for check in checks.iter_mut().filter(|check| check.next_look(moment) == Some(moment)) {
                check.look(&*self.display, moment);
            }
            // A span is also looked at as it ends, and just before the pins move.
            let after = moment + Time::ps(1);
            let next = |check: &Check| match check.when.next_from(moment) {
                Some(due) if due == moment => {
                    let stops = [moment + QUIET_STEP, check.when.latest(), last];
                    let stop = stops.into_iter().filter(|&stop| stop > moment).min();
                    check.next_look(stop.unwrap_or(after))
                }
                _ => check.next_look(after),
            };
            moment = checks.iter().filter_map(next).min().unwrap_or(Time::MAX);
        }
        self.now = self.now.max(until);
        next_look(&checks, self.now)
    }
}

/// A copy goes its own way, so it is not watched.
impl BoxedClone for Watched {
    fn boxed_clone(&self) -> Box<dyn Device> {
        self.display.clone()
    }
}

// A method that was left to its default would change the display's behaviour in silence.
#[deny(clippy::missing_trait_methods)]
impl Device for Watched {
    fn spec(&self) -> &'static Spec {
        self.display.spec()
    }
    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        self.display.set_option(key, value)
    }
    fn keys(&self) -> Vec<Key> {
        self.display.keys()
    }
    fn set_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        self.display.set_key(key, pressed)
    }
}

#[deny(clippy::missing_trait_methods)]
impl Decoder for Watched {
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.wait(edges.at, checker);
        self.display.step(edges, checker);
    }
    fn advance(&mut self, now: Time, checker: &mut Checker) {
        self.wait(now, checker);
        self.display.advance(now, checker);
    }
    fn feed(&mut self, mut changes: &[Change], finder: &mut EdgeFinder, checker: &mut Checker) {
        while let Some(first) = changes.first() {
            let due = self.wait(first.at, checker);
            let count = 1 + changes[1..].iter().take_while(|change| change.at <= due).count();
            self.display.feed(&changes[..count], finder, checker);
            (self.now, changes) = (changes[count - 1].at, &changes[count..]);
        }
    }

    fn start(&mut self, setup: &Setup) {
        self.display.start(setup);
    }
    fn answer(&self) -> Option<Answer> {
        self.display.answer()
    }
    fn conclude(&self, now: Time, checker: &mut Checker) {
        self.display.conclude(now, checker);
    }
    fn saw_traffic(&self) -> bool {
        self.display.saw_traffic()
    }
    fn was_switched_on(&self) -> bool {
        self.display.was_switched_on()
    }
    fn why_blank(&self, now: Time) -> Option<String> {
        self.display.why_blank(now)
    }
    fn raw_frame(&self, now: Time) -> Frame {
        self.display.raw_frame(now)
    }
    fn panel_frame(&self, now: Time) -> Frame {
        self.display.panel_frame(now)
    }
    fn state(&self, now: Time) -> State {
        self.display.state(now)
    }
    fn picture_stamp(&self, now: Time) -> Option<u64> {
        self.display.picture_stamp(now)
    }
    fn layout_cures(&self, now: Time) -> Vec<LayoutCure> {
        self.display.layout_cures(now)
    }
    fn busy_wires(&self) -> u32 {
        self.display.busy_wires()
    }
}
