//! The rest of a frame that opens with the read command: the chip's answer on DIO (pages 7 to 9).

use super::keys::KeyScanner;
use super::pins::{CLK, DIO};
use super::rules;
use crate::bus::{Activity, hex};
use crate::device::Answer;
use crate::pins::{Edges, Level, Time};
use crate::rules::Checker;

const READ_BITS: u32 = 32;
/// tPZL and tPLZ at their worst (page 16): from CLK falling to DIO pulled low, and to DIO back high.
const PULL_DELAY: Time = Time::ns(100);
pub(super) const RELEASE_DELAY: Time = Time::ns(300);

/// A key read under way.
#[derive(Clone, Debug)]
pub(super) struct KeyRead {
    /// What the chip answers. A capture has the answer on the wire instead, and this is `None`.
    scan: Option<u32>,
    /// The bits that the host has clocked in, and how many.
    taken: u32,
    clocks: u32,
    /// The command's last rising edge, until the clock falls.
    waiting_since: Option<Time>,
    /// The chip's latest pull on DIO lasts from the one to the other.
    pulls_from: Time,
    pulls_until: Time,
    /// From the CLK fall that ends a pull until the host sees DIO high.
    rise: Time,
    host_high_since: Option<Time>,
    contended: bool,
}

impl KeyRead {
    /// `edges` is the command's last rising clock edge.
    pub(super) fn new(scan: Option<u32>, rise: Time, edges: &Edges) -> Self {
        Self {
            scan,
            taken: 0,
            clocks: 0,
            waiting_since: Some(edges.at),
            pulls_from: Time::ZERO,
            pulls_until: Time::ZERO,
            rise,
            host_high_since: host_high_since(edges),
            contended: false,
        }
    }

    /// Returns the chip's decision about DIO, if it takes a new one.
    #[inline(never)]
    pub(super) fn step(
        &mut self,
        activity: Activity,
        edges: Edges,
        checker: &mut Checker,
    ) -> Option<Answer> {
        self.contended |= self.check_pull(edges.at, checker);
        self.host_high_since = host_high_since(&edges);
        if activity.bit.is_some() {
            self.take_bit(&edges, checker);
        }
        if !activity.clock_fell {
            return None;
        }
        checker.measure(&rules::READ_WAIT, &CLK, self.waiting_since.take(), edges.at);
        let pull = self.clocks < READ_BITS && self.scan? >> self.clocks & 1 == 0;
        match (self.pulls_until == Time::MAX, pull) {
            (false, true) => {
                (self.pulls_from, self.pulls_until) = (edges.at + PULL_DELAY, Time::MAX);
                Some(Answer { at: self.pulls_from, pin: DIO, value: Some(0) })
            }
            (true, false) => {
                self.pulls_until = edges.at + RELEASE_DELAY.min(self.rise);
                Some(Answer { at: edges.at + self.rise, pin: DIO, value: None })
            }
            _ => None,
        }
    }

    /// Reports, once a read, a host that has driven DIO high against the chip's pull since the last change.
    pub(super) fn check_pull(&self, now: Time, checker: &mut Checker) -> bool {
        let overlap_from = self.host_high_since.map(|since| since.max(self.pulls_from));
        let Some(at) =
            overlap_from.filter(|&from| from < now.min(self.pulls_until) && !self.contended)
        else {
            return false;
        };
        checker.report(&rules::CONTENTION, at, || {
            "the host drives DIO high while the chip pulls it low; let go of DIO from the end of the read \
             command until STB rises"
                .to_owned()
        });
        true
    }

    fn take_bit(&mut self, edges: &Edges, checker: &mut Checker) {
        if self.clocks < READ_BITS {
            let on_wire = u32::from(edges.clocked_in(&DIO) == Some(1));
            self.taken |= self.scan.map_or(on_wire, |scan| scan >> self.clocks & 1) << self.clocks;
            if self.scan.is_some() && self.pulls_until < edges.at {
                self.check_released(edges, checker);
            }
        } else if self.clocks == READ_BITS {
            checker.report(&rules::LONG_READ, edges.at, || {
                "the host reads on past the four bytes of key data; raise STB after 32 clocks"
                    .to_owned()
            });
        }
        self.clocks = self.clocks.saturating_add(1);
    }

    /// The chip answers 1 by letting go, so a host that holds DIO low hides the key from itself.
    fn check_released(&mut self, edges: &Edges, checker: &mut Checker) {
        if edges.driven.level(&DIO, 0) == Level::Low
            && !std::mem::replace(&mut self.contended, true)
        {
            checker.report(&rules::CONTENTION, edges.at, || {
                "the host holds DIO low while the chip answers 1, so it misses a key; let go of DIO after \
                 the read command"
                    .to_owned()
            });
        }
    }

    /// The log line.
    pub(super) fn describe(&self, keys: &KeyScanner) -> String {
        let bytes =
            hex(&self.taken.to_le_bytes()[..self.clocks.min(READ_BITS).div_ceil(8) as usize]);
        match self.taken {
            _ if self.clocks == 0 => "read no key data".to_owned(),
            _ if self.is_unanswered() => format!("read {bytes}: no board answers"),
            scan => format!("read {bytes}: keys {}", keys.names(scan)),
        }
    }

    /// A chip answers 0 in bits 3 and 7 of each byte, so this is the pull-up alone. The very last bit is undefined.
    fn is_unanswered(&self) -> bool {
        let counted = self.clocks.min(READ_BITS - 1);
        counted >= 8 && self.taken.trailing_ones() >= counted
    }

    /// Notes what the keys that were read say about the board.
    pub(super) fn check_keys(&self, keys: &KeyScanner, at: Time, checker: &mut Checker) {
        if self.is_unanswered() {
            checker.report(&rules::NO_BOARD, at, || {
"a key read gives nothing but ones, so no board answers; check its power and the DIO wire".to_owned()
});
        } else if keys.make_ghosts(self.taken) {
            checker.report(&rules::GHOST_KEYS, at, || {
format!("a key read shows {} down. This board has no diodes, so two keys of one key line join \
                     their digits, which then show each other's segments, and three can read as four", keys.names(self.taken))
});
        }
    }
}

fn host_high_since(edges: &Edges) -> Option<Time> {
    (edges.driven.level(&DIO, 0) == Level::High).then_some(edges.at)
}
