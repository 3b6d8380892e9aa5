//! A capture that begins with the select low may begin inside a byte. Its bits are held back until
//! something shows where bytes end.

use crate::Time;

/// The most bits held back: over a whole frame of a small colour display, in 4 MB.
const CAPACITY: usize = 1 << 18;
/// A clock that rests this long, and for a byte's time, is taken to rest between bytes.
const PAUSE: Time = Time::ms(1);

#[derive(Clone, Copy)]
pub(super) struct HeldBit {
    pub(super) at: Time,
    pub(super) high: bool,
    /// The level of D/C, if it has one.
    pub(super) is_data: Option<bool>,
}

/// Every bit since the capture began. The select has stayed low, and D/C has not flipped.
#[derive(Clone)]
pub(super) struct Backlog {
    opened: Time,
    quiet_start: Time,
    pub(super) bits: Vec<HeldBit>,
}

impl Backlog {
    pub(super) fn new(opened: Time, quiet_start: Time) -> Self {
        Self { opened, quiet_start, bits: Vec::new() }
    }

    #[inline]
    pub(super) fn has_paused(&self, now: Time) -> bool {
        let [.., before, last] = self.bits[..] else { return false };
        now - last.at >= PAUSE.max((last.at - before.at) * 8)
    }

    /// The capture opens with a pause, so the traffic is all there.
    pub(super) fn began_quietly(&self) -> bool {
        let [first, second, ..] = self.bits[..] else { return false };
        first.at - self.opened >= self.quiet_start.max((second.at - first.at) * 4)
    }

    /// Whether there is nothing to gain, or no room, by holding back more.
    #[inline]
    pub(super) fn is_ready_to_decode(&self) -> bool {
        self.began_quietly() || self.bits.len() >= CAPACITY
    }

    /// How many bits come before the first whole byte. Unless the last bit is known to end one, this
    /// goes by the gap that many hosts leave between bytes; with no such gap, there are none.
    pub(super) fn cut_bits(&self, ends_on_byte: bool) -> usize {
        if ends_on_byte {
            return self.bits.len() % 8;
        }
        let mut gaps = [Time::ZERO; 8];
        for round in self.bits.windows(9).step_by(8) {
            for bit in 1..=8 {
                gaps[bit % 8] += round[bit].at - round[bit - 1].at;
            }
        }
        let stands_out = |&place: &usize| {
            (0..8).all(|other| other == place || gaps[place] > gaps[other] + gaps[other] / 8)
        };
        (0..8).find(stands_out).unwrap_or(0)
    }
}
