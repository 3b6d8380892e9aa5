//! The rest of a recording from a place where a mistake may begin, and how to play it again.

use super::sense::Sense;
use crate::device::{Decoding, Setup, Spec};
use crate::pins::{Change, Levels, Mask, Pin, Time};

/// A trial is given up as soon as a batch of this size leaves it hopeless.
const BATCH: usize = 256;

pub(super) struct Traffic<'a> {
    /// The decoder before it.
    pub(super) start: Decoding,
    pub(super) changes: &'a [Change],
    /// The decoder after it, and what sense it made.
    pub(super) end: &'a Decoding,
    pub(super) seen: Sense,
    pub(super) setup: &'a Setup,
    /// Other traffic went before it in the input.
    pub(super) is_halfway: bool,
    /// How many times each wire moves.
    moves: [usize; Mask::BITS as usize],
}

impl<'a> Traffic<'a> {
    /// `start` and `end` are the decoder before and after `changes`, of which there is at least one.
    pub(super) fn new(
        start: Decoding,
        changes: &'a [Change],
        end: &'a Decoding,
        setup: &'a Setup,
    ) -> Self {
        let mut moves = [0; Mask::BITS as usize];
        for pair in changes.windows(2) {
            // A wire's first known level is no move.
            let mut moved = pair[0].levels.differences(pair[1].levels) & !pair[0].levels.undriven;
            while moved != 0 {
                moves[moved.trailing_zeros() as usize] += 1;
                moved &= moved - 1;
            }
        }
        let (seen, is_halfway) = (Sense::between(&start, end), start.device.saw_traffic());
        Self { start, changes, end, seen, setup, is_halfway, moves }
    }

    pub(super) fn spec(&self) -> &'static Spec {
        self.start.device.spec()
    }

    /// How many times one of `wires` moves.
    pub(super) fn moves_of(&self, wires: Mask) -> usize {
        (0..Mask::BITS)
            .filter(|wire| wires >> wire & 1 == 1)
            .map(|wire| self.moves[wire as usize])
            .sum()
    }

    pub(super) fn last_levels(&self) -> Levels {
        self.changes[self.changes.len() - 1].levels
    }

    /// `high`, `low` or `undriven`: how the wire is left.
    pub(super) fn last_level(&self, wire: Mask) -> &'static str {
        match self.last_levels() {
            levels if levels.undriven & wire != 0 => "undriven",
            levels if levels.ones & wire != 0 => "high",
            _ => "low",
        }
    }

    /// The wires that rest, though their pins are meant to move.
    pub(super) fn idle_wires(&self) -> Mask {
        let has_to_move = |wire: &PinWire| !wire.pin.is_optional() && !wire.pin.may_rest;
        let wires = self.wires().into_iter().filter(has_to_move).map(|wire| wire.mask());
        wires.filter(|&wire| self.moves_of(wire) == 0).fold(0, |all, wire| all | wire)
    }

    /// Whether `wire` is high for most of the time.
    pub(super) fn is_mostly_high(&self, wire: Mask) -> bool {
        let highs = self.changes.windows(2).filter(|pair| pair[0].levels.ones & wire != 0);
        let high = highs.fold(Time::ZERO, |sum, pair| sum + (pair[1].at - pair[0].at));
        high > (self.changes[self.changes.len() - 1].at - self.changes[0].at) / 2
    }

    /// Every wire that is connected.
    pub(super) fn wires(&self) -> Vec<PinWire> {
        let of_pin = |pin| (0..self.setup.width(pin)).map(move |bit| PinWire { pin, bit });
        self.spec().pins.iter().flat_map(of_pin).collect()
    }
}

/// A pin, or one bit of a bus.
#[derive(Clone, Copy)]
pub(super) struct PinWire {
    pub(super) pin: &'static Pin,
    bit: u32,
}

impl PinWire {
    pub(super) fn mask(&self) -> Mask {
        self.pin.wire(self.bit)
    }

    pub(super) fn is_of_bus(&self) -> bool {
        self.pin.width() > 1
    }

    pub(super) fn name(&self) -> String {
        let name = self.pin.name();
        if self.is_of_bus() { format!("{name}[{}]", self.bit) } else { name.to_owned() }
    }
}

/// Gives `changes`, as `edit` leaves each batch, to `decoding`. `None` as soon as they are past mending.
pub(super) fn play(
    mut decoding: Decoding,
    changes: &[Change],
    edit: impl Fn(&mut [Change]),
) -> Option<Decoding> {
    let (start, mut batch) = (decoding.clone(), Vec::with_capacity(BATCH));
    for real in changes.chunks(BATCH) {
        real.clone_into(&mut batch);
        edit(&mut batch);
        decoding.feed(&batch);
        if Sense::counted(&start, &decoding.checker).is_hopeless() {
            return None;
        }
    }
    Some(decoding)
}
