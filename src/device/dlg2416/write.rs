//! The write cycle. The rising edge of WR stores what stood just before it, even if a limit is broken.
//! An unknown level leaves every cell that the write may have reached unknown.

use super::chain::{Chain, Target};
use super::clear::Clear;
use super::font;
use super::pins::{A, CE, CLR, CU, D, D0, WR};
use super::rules::*;
use crate::pins::{Edges, Pin, Time};
use crate::rules::{Checker, Rule};

/// The pins that choose a place in a module, each with its set-up and hold limits.
static SELECTORS: [(Pin, &Rule, &Rule); 2] = [(A, &T_AS, &T_AH), (CU, &T_CUS, &T_CUH)];

/// One low pulse of WR.
#[derive(Clone, Copy)]
struct Cycle {
    /// `None` if low is the first known level.
    fell_at: Option<Time>,
    target: Target,
    spoilt: bool,
}

impl Cycle {
    /// Checks a limit, and returns whether the cells are spoilt. With no fall of WR a miss may be no more than
    /// outputs leaving their power-on levels: it is no fault, but nor is it known what was stored.
    fn spoils(
        &self,
        rule: &'static Rule,
        pin: &Pin,
        since: Option<Time>,
        at: Time,
        checker: &mut Checker,
    ) -> bool {
        match (self.fell_at, since, rule.limit) {
            (None, Some(since), Some(limit)) => checker.proves_miss(limit.bound, at - since),
            _ => {
                checker.measure(rule, pin, since, at);
                false
            }
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct WritePort {
    open: Option<Cycle>,
    /// The last cycle that reached a module, and when WR rose.
    last: Option<(Cycle, Time)>,
    /// When each of [`SELECTORS`] last moved.
    selector_moved: [Option<Time>; 2],
    data_moved: Option<Time>,
    d0_moved: Option<Time>,
    /// WR has pulsed, whether or not a module was enabled.
    strobed: bool,
    /// A write reached a module, and both edges of WR were seen.
    pub(super) saw_whole_write: bool,
}

impl WritePort {
    pub(super) fn last_wrote_a_character(&self) -> bool {
        self.last.is_some_and(|(cycle, _)| cycle.target.characters)
    }

    pub(super) fn was_strobed(&self) -> bool {
        self.strobed
    }

    /// The data bits that count in `cycle`, and when they last moved.
    fn data_of(&self, cycle: &Cycle) -> (&'static Pin, Option<Time>) {
        if cycle.target.characters { (&D, self.data_moved) } else { (&D0, self.d0_moved) }
    }

    /// Ends a cycle, with the levels that the pins had up to this instant.
    pub(super) fn wr_rises(
        &mut self,
        edges: &Edges,
        clear: &Clear,
        chain: &mut Chain,
        checker: &mut Checker,
    ) {
        self.strobed |= self.open.is_some_and(|cycle| cycle.fell_at.is_some());
        let Some(mut cycle) = self.open.take().filter(|cycle| cycle.target.modules != 0) else {
            return;
        };
        let (at, levels) = (edges.at, edges.before);
        if clear.is_active() {
            if cycle.fell_at.is_some() {
                checker.report(&WRITE_IN_CLEAR, at, || "a write is lost because CLR is low".into());
            }
            return;
        }
        if cycle.fell_at.is_some() {
            cycle.target = Target { modules: chain.maybe_enabled(levels), ..Target::default() };
            cycle.target.widen(levels);
        }
        let (data, moved) = self.data_of(&cycle);
        checker.measure(&T_W, &WR, cycle.fell_at, at);
        cycle.spoilt |= cycle.spoils(&T_DS, &D, moved, at, checker);
        let unknown = [data, &A, &CU, &CLR].into_iter().filter(|pin| levels.value(pin).is_none());
        for pin in
            unknown.chain((chain.enabled(levels) != chain.maybe_enabled(levels)).then_some(&CE))
        {
            if cycle.fell_at.is_some() {
                checker.unknown_level(pin, at, "during a write");
            }
            cycle.spoilt = true;
        }
        if let Some(bits) = levels.value(&D).filter(|&bits| bits > 1 && !cycle.target.characters) {
            checker.report(&CURSOR_DATA, at, || {
                format!("a cursor write carries {bits:02X}; only D0 counts here, but Avago parts dim or blank on D6..D1")
            });
        }
        let value = levels.value(data).filter(|_| !cycle.spoilt).map(|value| value as u8);
        chain.store(cycle.target, value);
        chain.note_write(cycle.target, at);
        if cycle.target.modules != 0 {
            checker.log(at, || describe(cycle.target, value));
        }
        self.last = Some((cycle, at));
        self.saw_whole_write |= cycle.fell_at.is_some();
    }

    /// Follows D, A and CU, and checks that they hold after the last cycle.
    pub(super) fn bus_moves(&mut self, edges: &Edges, chain: &mut Chain, checker: &mut Checker) {
        let at = edges.at;
        if edges.changed(&D) {
            if let Some((cycle, rose_at)) = self.last {
                let (data, moved) = self.data_of(&cycle);
                let first_move = edges.changed(data) && moved < Some(rose_at);
                if first_move && cycle.spoils(&T_DH, &D, Some(rose_at), at, checker) {
                    chain.store(cycle.target, None);
                }
            }
            self.data_moved = Some(at);
            if edges.changed(&D0) {
                self.d0_moved = Some(at);
            }
        }
        for ((pin, _, hold), moved) in SELECTORS.iter().zip(&mut self.selector_moved) {
            if !edges.changed(pin) {
                continue;
            }
            if let Some((cycle, rose_at)) = &mut self.last
                && cycle.spoils(hold, pin, Some(*rose_at), at, checker)
            {
                cycle.target.widen(edges.now);
                chain.store(cycle.target, None);
            }
            *moved = Some(at);
        }
    }

    /// WR is low: begins a cycle, or checks that the pins keep still in the one that is open.
    pub(super) fn wr_is_low(
        &mut self,
        edges: &Edges,
        clear: &Clear,
        chain: &mut Chain,
        checker: &mut Checker,
    ) {
        let at = edges.at;
        let modules = chain.maybe_enabled(edges.now);
        let mut cycle = self.open.unwrap_or(Cycle {
            fell_at: edges.fell(&WR).then_some(at),
            target: Target { modules, ..Target::default() },
            spoilt: false,
        });
        cycle.target.modules |= modules;
        cycle.target.widen(edges.now);
        if cycle.target.modules != 0 && !clear.is_active() {
            if self.open.is_none() {
                self.check_setup(&cycle, clear, checker);
            } else {
                let has_moved = check_still(&cycle, edges, chain, checker);
                cycle.spoilt |= has_moved && cycle.fell_at.is_none();
            }
            if cycle.spoilt {
                chain.store(cycle.target, None);
            }
        }
        self.open = Some(cycle);
    }

    /// Checks the limits that end at the fall of WR.
    fn check_setup(&self, cycle: &Cycle, clear: &Clear, checker: &mut Checker) {
        let Some(at) = cycle.fell_at else { return };
        checker.measure(&T_CLRD, &WR, clear.ended_at(), at);
        for ((pin, setup, _), moved) in SELECTORS.iter().zip(self.selector_moved) {
            checker.measure(setup, pin, moved, at);
        }
        let same_module =
            self.last.filter(|(last, _)| last.target.modules & cycle.target.modules != 0);
        checker.measure(&T_ACC, &WR, same_module.and_then(|(last, _)| last.fell_at), at);
    }
}

/// Returns whether something moved that must not while WR is low (HDLx-2416, page 13).
fn check_still(cycle: &Cycle, edges: &Edges, chain: &Chain, checker: &mut Checker) -> bool {
    let (before, now) = (chain.maybe_enabled(edges.before), chain.maybe_enabled(edges.now));
    let mut broken = false;
    let mut forbid = |happened: bool, rule: &'static Rule, what: &str, cure: &str| {
        broken |= happened;
        if happened && cycle.fell_at.is_some() {
            checker.report(rule, edges.at, || format!("{what} while WR is low; {cure}"));
        }
    };
    let writing = before & now != 0;
    forbid(now & !before != 0, &T_CES, "a module is enabled", "lower its enables first");
    forbid(before & !now != 0, &T_CEH, "a module is disabled", "raise WR first");
    forbid(
        writing && edges.changed(&A),
        &T_AS,
        "the address changes",
        "set it 10 ns before WR falls, and hold it",
    );
    forbid(
        writing && edges.changed(&CU),
        &T_CUS,
        "CU changes",
        "set it 10 ns before WR falls, and hold it",
    );
    forbid(
        writing && edges.rose(&CLR),
        &T_CLRD,
        "CLR rises",
        "wait 1 us after a clear before WR falls",
    );
    broken
}

/// WR has lost its level, so whatever the other pins select may be overwritten.
#[cold]
pub(super) fn wr_is_lost(edges: &Edges, chain: &mut Chain, checker: &mut Checker) {
    let mut target = Target { modules: chain.maybe_enabled(edges.now), ..Target::default() };
    if target.modules != 0 {
        checker.unknown_level(&WR, edges.at, "while a module is enabled");
        target.widen(edges.now);
        chain.store(target, None);
    }
}

fn describe(target: Target, value: Option<u8>) -> String {
    let positions: Vec<_> = target.positions().map(|position| position.to_string()).collect();
    let what = match value {
        None => "spoilt write".to_owned(),
        Some(code) if target.characters => format!("write {code:02X} '{}'", font::character(code)),
        Some(0) => "cursor off".to_owned(),
        Some(_) => "cursor on".to_owned(),
    };
    format!("{what} at position {}", positions.join(", "))
}
