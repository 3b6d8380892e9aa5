//! One turn of a scan: the time from one set of enabled digits to the next. Gaps with none enabled, as
//! PWM and blanking make them, belong to the turn before.

use crate::Time;

/// Bits 0 to 7 of `mask` that are set.
pub(super) fn bits(mask: u8) -> impl Iterator<Item = usize> {
    (0..8).filter(move |bit| mask >> bit & 1 == 1)
}

/// The mask of the bits 0 to 7 that pass `test`.
pub(super) fn mask_of(test: impl Fn(usize) -> bool) -> u8 {
    (0..8).fold(0, |mask, bit| mask | u8::from(test(bit)) << bit)
}

#[derive(Clone, Copy, Default)]
pub(super) struct DigitTurn {
    pub(super) digits: u8,
    pub(super) start: Time,
    /// For how long the digits were enabled, and each segment lit.
    pub(super) enabled: Time,
    pub(super) lit: [Time; 8],
    /// The segments that were lit from the turn before on, and those that came on or went off later.
    inherited: u8,
    came_on: u8,
    went_off: u8,
    /// Once it has ended: the segments that only spilled over from a neighbouring turn.
    pub(super) spilled: u8,
    /// It is far shorter than the turn before, as when the enables do not move together.
    pub(super) is_glitch: bool,
    /// How long before it the same digits had their turn.
    pub(super) period: Option<Time>,
}

impl DigitTurn {
    /// `inherited` are those of `segments` that have stayed lit since the turn before.
    pub(super) fn new(digits: u8, start: Time, segments: u8, inherited: u8) -> Self {
        Self { digits, start, inherited, came_on: segments & !inherited, ..Self::default() }
    }

    pub(super) fn shine(&mut self, segments: u8, span: Time) {
        self.enabled += span;
        bits(segments).for_each(|bit| self.lit[bit] += span);
    }

    pub(super) fn change_segments(&mut self, old: u8, new: u8) {
        self.came_on |= new & !old;
        self.went_off |= old & !new;
    }

    /// `passed_on` are the segments that stay lit into the next turn.
    pub(super) fn end(&mut self, passed_on: u8) {
        let at_an_end = self.inherited & !self.came_on | passed_on & !self.went_off;
        self.spilled = at_an_end & mask_of(|bit| self.lit[bit] * 2 < self.enabled);
    }

    /// The spilled segments that are bright enough to see.
    pub(super) fn ghosts(&self) -> u8 {
        self.spilled & mask_of(|bit| self.lit[bit] * 50 >= self.enabled)
    }
}
