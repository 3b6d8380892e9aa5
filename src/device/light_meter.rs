//! For how long a display has given light.

use super::Device;
use crate::Time;

/// A display that is dark at the end must have been lit for this long in all.
pub(super) const LONG_ENOUGH: Time = Time::ms(20);
/// How often the meter looks in that time. A prime, so that it does not keep step with a flashing display.
const LOOKS: u64 = 61;
/// With its pins at rest, only a blink can light a dark display. The looks then thin out, to one in this share of
/// the rest so far, and end when the slowest blink would have shown: after 20 s.
const REST_SHARE: u64 = 8;
const LONGEST_REST: u64 = 1000 * LOOKS;

/// Looks at the display at fixed instants, so the result does not depend on how changes are batched,
/// and a pin change costs nothing. Once it has seen enough light, it looks no more.
#[derive(Clone)]
pub(super) struct LightMeter {
    lit_looks: u64,
    /// The number of the next look. Look 0 would be at time zero.
    next: u64,
    due: Time,
    /// The first look after the last pin change.
    quiet_since: u64,
    /// The last look's picture stamp, and whether it saw light.
    last: Option<(u64, bool)>,
}

impl LightMeter {
    /// One that `is_idle` asks for no light.
    pub(super) fn new(is_idle: bool) -> Self {
        Self {
            lit_looks: if is_idle { LOOKS } else { 0 },
            next: 1,
            due: time_of(1),
            quiet_since: 1,
            last: None,
        }
    }

    /// When it looks next, if that is by `now`. It must then have seen all changes before that instant.
    #[inline]
    pub(super) fn due_by(&self, now: Time) -> Option<Time> {
        (self.due <= now && self.due < Time::MAX && !self.has_seen_enough()).then_some(self.due)
    }

    pub(super) fn look<V: Device + ?Sized>(&mut self, device: &V) {
        let stamp = device.picture_stamp(self.due);
        let is_lit = match self.last {
            Some((last_stamp, was_lit)) if stamp == Some(last_stamp) => was_lit,
            _ => device.is_lit(self.due),
        };
        self.last = stamp.map(|stamp| (stamp, is_lit));
        self.lit_looks += u64::from(is_lit);
        let rest = if is_lit { 0 } else { self.next - self.quiet_since };
        self.wait_for(if rest > LONGEST_REST {
            u64::MAX
        } else {
            self.next + 1 + rest / REST_SHARE
        });
    }

    /// The pins have moved at `at`.
    #[inline]
    pub(super) fn note_change(&mut self, at: Time) {
        if self.next - self.quiet_since > REST_SHARE {
            let looks = (u128::from(at.as_ps()) + 1) * u128::from(LOOKS);
            self.wait_for(looks.div_ceil(LONG_ENOUGH.as_ps().into()) as u64);
        }
        self.quiet_since = self.next;
    }

    fn wait_for(&mut self, look: u64) {
        (self.next, self.due) = (look, time_of(look));
    }

    pub(super) fn has_seen_enough(&self) -> bool {
        self.lit_looks >= LOOKS
    }

    /// Roughly how long it has seen light for.
    pub(super) fn lit_time(&self) -> Time {
        Time::us(time_of(self.lit_looks).as_ns() / 100_000 * 100)
    }
}

fn time_of(look: u64) -> Time {
    let ps = u128::from(look) * u128::from(LONG_ENOUGH.as_ps()) / u128::from(LOOKS);
    u64::try_from(ps).map_or(Time::MAX, Time::ps)
}
