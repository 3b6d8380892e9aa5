//! From levels to edges, as a chip sees them.

use super::{Change, Level, Levels, Mask, Pin, Time};

/// What one [`Change`] did. Pull resistors are applied, and a pin's first known level is no edge.
#[derive(Clone, Copy)]
pub struct Edges {
    /// When the pins moved.
    pub at: Time,
    /// This is the input's first change: whatever is under way began before it.
    pub(crate) opening: bool,
    /// The levels as the source gave them, before pull resistors.
    pub(crate) driven: Levels,
    /// The levels up to this instant.
    pub(crate) before: Levels,
    /// The levels from this instant on.
    pub(crate) now: Levels,
    /// The last known level of each wire; its idle level until there is one.
    settled: Mask,
    ever_known: Mask,
    flipped: Mask,
    changed: Mask,
    sampled_source: bool,
}

impl Edges {
    /// The wires `moved` flip, and every level is known both before and after.
    #[inline(always)]
    fn plain(at: Time, ones_before: Mask, moved: Mask, sampled_source: bool) -> Self {
        let now = Levels { ones: ones_before ^ moved, undriven: 0 };
        Self {
            at,
            opening: false,
            driven: now,
            before: Levels { ones: ones_before, undriven: 0 },
            now,
            settled: now.ones,
            ever_known: Mask::MAX,
            flipped: moved,
            changed: moved,
            sampled_source,
        }
    }

    /// Some bit of `pin` went from 0 to 1, perhaps by way of an unknown level.
    #[inline]
    pub fn rose(&self, pin: &Pin) -> bool {
        self.flipped & self.settled & pin.mask() != 0
    }

    /// Some bit of `pin` went from 1 to 0, perhaps by way of an unknown level.
    #[inline]
    pub fn fell(&self, pin: &Pin) -> bool {
        self.flipped & !self.settled & pin.mask() != 0
    }

    /// Some bit of `pin` moved, to or from an unknown level included.
    #[inline]
    pub fn changed(&self, pin: &Pin) -> bool {
        self.changed & pin.mask() != 0
    }

    /// `pin` moved, or the input begins.
    #[inline]
    pub(crate) fn changed_or_begins(&self, pin: &Pin) -> bool {
        self.opening | self.changed(pin)
    }

    /// Some wire has no level.
    #[inline]
    pub(crate) fn any_unknown(&self) -> bool {
        self.now.undriven != 0
    }

    /// The last known level of a clock, select or strobe; its idle level until there is one.
    #[inline]
    pub fn is_high(&self, pin: &Pin) -> bool {
        self.settled & pin.mask() != 0
    }

    /// `pin` has had a known level and now has none.
    #[inline]
    pub(crate) fn is_lost(&self, pin: &Pin) -> bool {
        self.now.undriven & self.ever_known & pin.mask() != 0
    }

    /// What a clock edge at this instant takes from a serial data pin; `None` if unknown.
    ///
    /// When both move together, a flip-flop takes the old level. In a sampled capture the two only
    /// share a sample, and hosts set the data first, so the new level is the likely one.
    #[inline]
    pub fn clocked_in(&self, pin: &Pin) -> Option<u32> {
        if self.sampled_source { self.now.value(pin) } else { self.before.value(pin) }
    }
}

/// Turns a stream of changes into [`Edges`].
#[derive(Clone)]
pub struct EdgeFinder {
    levels: Levels,
    settled: Mask,
    ever_known: Mask,
    opening: bool,
    idle: Mask,
    absent: Mask,
    pulled: Mask,
    pulled_up: Mask,
    sampled_source: bool,
}

impl EdgeFinder {
    /// `absent` is the mask of wires that nothing is connected to; they stay at their idle level.
    pub(crate) fn new(pins: &[Pin], absent: Mask, sampled_source: bool) -> Self {
        let wires = |test: fn(&Pin) -> bool| {
            pins.iter().filter(|pin| test(pin)).map(Pin::mask).sum::<Mask>()
        };
        let idle = wires(|pin| pin.idles_high);
        Self {
            levels: Levels::UNKNOWN,
            settled: idle,
            ever_known: 0,
            opening: true,
            idle,
            absent: absent | !wires(|_| true),
            pulled: wires(|pin| pin.pull.is_some()),
            pulled_up: wires(|pin| pin.pull == Some(true)),
            sampled_source,
        }
    }

    /// Calls `step` with the edges of each change. `busy` is a constant mask of the wires that move most.
    ///
    /// This is the hot loop. An inlined `step` is compiled twice: in full, and for changes in which all
    /// levels are known and only `busy` wires move, where its tests of all else fold away. To keep that
    /// copy in registers, functions that it does not inline take `Edges` by value.
    #[inline(always)]
    pub(crate) fn for_each(
        &mut self,
        changes: &[Change],
        busy: Mask,
        mut step: impl FnMut(&Edges),
    ) {
        let (connected, sampled_source) = (!self.absent, self.sampled_source);
        let mut rest = changes;
        loop {
            if self.levels.undriven == 0 {
                let mut ones = self.levels.ones;
                while let [Change { at, levels }, later @ ..] = rest
                    && ((levels.ones ^ ones) & !busy | levels.undriven) & connected == 0
                {
                    let moved = (levels.ones ^ ones) & busy & connected;
                    step(&Edges::plain(*at, ones, moved, sampled_source));
                    (ones, rest) = (ones ^ moved, later);
                }
                (self.levels.ones, self.settled) = (ones, ones);
            }
            let Some(change) = rest.split_off_first() else { return };
            step(&self.edges(change));
        }
    }

    #[inline(always)]
    fn edges(&mut self, change: &Change) -> Edges {
        let mut now = Levels {
            ones: change.levels.ones & !self.absent | self.idle & self.absent,
            undriven: change.levels.undriven & !self.absent,
        };
        let driven = now;
        if now.undriven != 0 {
            let floating = now.undriven & !now.ones;
            now.set_wires(floating & self.pulled, Level::Low);
            now.ones |= floating & self.pulled_up;
        }
        let settled = now.ones & !now.undriven | self.settled & now.undriven;
        let edges = Edges {
            at: change.at,
            opening: self.opening,
            driven,
            before: self.levels,
            now,
            settled,
            ever_known: self.ever_known | !now.undriven,
            flipped: (settled ^ self.settled) & self.ever_known,
            changed: if self.opening { 0 } else { now.differences(self.levels) },
            sampled_source: self.sampled_source,
        };
        (self.levels, self.settled, self.ever_known, self.opening) =
            (now, settled, edges.ever_known, false);
        edges
    }
}
