//! How long the chip is busy, and the waits of its start-up (pages 23 to 25, 45 and 46).

use super::pins::E;
use super::rules::{BUSY, BUSY_LONG, FIRST_WAIT, LONG, POWER_UP_UNSEEN, SECOND_WAIT, SHORT};
use super::supply::{Supply, minimum};
use crate::Time;
use crate::device::Setup;
use crate::rules::{Checker, Rule};

/// How long the internal reset holds the busy flag.
const INTERNAL_RESET: Time = Time::ms(10);
/// tADD: after a RAM access, from the busy flag's fall until the address counter moves.
const ADDRESS_DELAY: Time = Time::us(4);
pub(super) const BUSY_FLAG: u8 = 0x80;

#[derive(Clone, Default)]
pub(super) struct Busy {
    until: Time,
    /// When the last transfer ended, and the wait that it needs. Reading a clear flag ends the wait.
    wait: Option<(Time, &'static Rule)>,
    /// The address from before the last RAM access, and until when a read still gives it.
    old_address: Option<(u8, Time)>,
    /// The waits between the three pulses that open a start-up, for as long as this may be one.
    start_up: &'static [&'static Rule],
    /// The last of those pulses, and the next pulse if that was only the empty half of a byte.
    last_of_start_up: Option<(Time, Option<Time>)>,
    /// Until a capture's first transfer: the wait after power-on, which it need not show.
    unseen_wait: Option<Time>,
}

impl Busy {
    pub(super) fn new(setup: &Setup, supply: &'static Supply) -> Self {
        let mut busy = Self::default();
        if !setup.is_running() {
            busy.start_up = &[&FIRST_WAIT, &SECOND_WAIT];
        }
        if setup.is_from_power_on() {
            (busy.until, busy.wait) = (INTERNAL_RESET, Some((Time::ZERO, &supply.power_up)));
        } else if !setup.is_running() {
            busy.unseen_wait = Some(minimum(&supply.power_up));
        }
        busy
    }

    /// What a read of the busy flag gives at `at`, if the address counter has got to `address`.
    pub(super) fn status(&self, address: u8, at: Time) -> u8 {
        let old = self.old_address.filter(|&(_, until)| at < until);
        old.map_or(address, |(old, _)| old) | if at < self.until { BUSY_FLAG } else { 0 }
    }

    pub(super) fn flag_was_clear(&mut self) {
        (self.wait, self.unseen_wait) = (None, None);
    }

    /// The first E fall of any transfer but a read of the busy flag.
    pub(super) fn check_ready(&mut self, at: Time, checker: &mut Checker) {
        if let Some((since, rule)) = self.wait.take() {
            checker.measure(rule, &E, Some(since), at);
        } else if let Some(wait) = self.unseen_wait.take().filter(|&wait| at < wait) {
            checker.report(&POWER_UP_UNSEEN, at, || {
                format!(
                    "the first transfer comes {at} into the file, which so does not show the wait \
                     of {wait} after power-on; without it, a module starts only now and then"
                )
            });
        }
    }

    pub(super) fn begin_instruction(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        if !self.start_up.is_empty() {
            self.follow_start_up(byte, at, checker);
        }
        match byte {
            0x00 => {}
            0x01..=0x03 => self.begin(at, LONG, &BUSY_LONG),
            _ => self.begin(at, SHORT, &BUSY),
        }
    }

    fn follow_start_up(&mut self, byte: u8, at: Time, checker: &mut Checker) {
        match (byte, &mut self.last_of_start_up) {
            (0x30..=0x3F, last) => {
                if let Some((since, next)) = last.replace((at, None))
                    && let Some(rule) = self.start_up.split_off_first()
                {
                    checker.measure(rule, &E, Some(since), next.unwrap_or(at));
                }
            }
            // A host that sends 03 or 30 as two nibbles puts a pulse of 0 between its pulses of 3.
            (0x00 | 0x0F, None) => {}
            (0x00 | 0x0F, Some((_, next @ None))) => *next = Some(at),
            _ => self.start_up = &[],
        }
    }

    pub(super) fn begin_ram_access(&mut self, address: u8, at: Time) {
        self.begin(at, SHORT, &BUSY);
        self.old_address = Some((address, self.until + ADDRESS_DELAY));
    }

    fn begin(&mut self, at: Time, length: Time, rule: &'static Rule) {
        (self.until, self.wait, self.old_address) = (at + length, Some((at, rule)), None);
    }
}
