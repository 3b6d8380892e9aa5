//! A capture that begins with CS low may begin anywhere: inside a byte, a command or a pixel.
//! Its bits are held back until something shows where bytes end, and are then decoded in step.

use super::byte::{Byte, marks_data};
use super::commands::{self, LONGEST};
use super::module::Module;
use super::rules::CUT_START;
use crate::Time;
use crate::bus::hex;
use crate::rules::Checker;

/// The most bits held back: over a whole frame in the widest format, in 4 MB.
const CAPACITY: usize = 1 << 18;
/// A clock that rests this long, and for a byte's time, is taken to rest between bytes.
const PAUSE: Time = Time::ms(1);
/// So many known commands in a row are no accident.
const CONVINCING: usize = 3;
const MOST_PARAMETERS: usize = LONGEST - 1;

#[derive(Clone, Copy)]
pub(super) struct Bit {
    pub(super) at: Time,
    pub(super) high: bool,
    pub(super) dc: Option<bool>,
}

/// Every bit since the capture began. CS has stayed low, and D/C has not flipped.
#[derive(Clone)]
pub(super) struct Backlog {
    opened: Time,
    /// The display was set up before the capture began.
    running: bool,
    bits: Vec<Bit>,
}

impl Backlog {
    pub(super) fn new(opened: Time, running: bool) -> Self {
        Self { opened, running, bits: Vec::new() }
    }

    pub(super) fn push(&mut self, bit: Bit) {
        self.bits.push(bit);
    }

    pub(super) fn last_at(&self) -> Option<Time> {
        self.bits.last().map(|bit| bit.at)
    }

    pub(super) fn has_paused(&self, now: Time) -> bool {
        matches!(self.bits[..], [.., before, last] if is_pause(now - last.at, last.at - before.at))
    }

    /// Whether there is nothing to gain, or no room, by holding back more.
    pub(super) fn is_ready_to_decode(&self) -> bool {
        self.began_quietly() || self.bits.len() >= CAPACITY
    }

    /// The capture opens with a pause, so the traffic is all there.
    fn began_quietly(&self) -> bool {
        matches!(self.bits[..], [first, second, ..] if is_pause(first.at - self.opened, second.at - first.at))
    }

    /// How many bits come before the first whole byte, going by the gap that many hosts leave between bytes.
    /// With no such gap, the first bit is taken to begin a byte.
    fn guess_cut_bits(&self) -> usize {
        let mut gaps = [Time::ZERO; 8];
        let whole_rounds = self.bits.len().saturating_sub(1) / 8 * 8;
        for (index, pair) in self.bits.windows(2).take(whole_rounds).enumerate() {
            gaps[(index + 1) % 8] += pair[1].at - pair[0].at;
        }
        let stands_out = |&place: &usize| {
            (0..8).all(|other| other == place || gaps[place] > gaps[other] + gaps[other] / 8)
        };
        (0..8).find(stands_out).unwrap_or(0)
    }

    /// Gives `module` the bytes that can be trusted. `at_boundary` says that the last bit ends a byte.
    /// Returns what may still follow of a cut command, and the bits of an unfinished last byte.
    pub(super) fn replay(
        &self,
        at_boundary: bool,
        module: &mut Module,
        checker: &mut Checker,
    ) -> (Tail, &[Bit]) {
        let Some(first) = self.bits.first().filter(|_| !self.began_quietly()) else {
            return (Tail::default(), &self.bits);
        };
        let cut_bits = if at_boundary { self.bits.len() % 8 } else { self.guess_cut_bits() };
        let (whole, unfinished) = self.bits[cut_bits..].as_chunks::<8>();
        let values: Vec<u8> = whole
            .iter()
            .map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | u8::from(bit.high)))
            .collect();
        let is_data = first.dc == Some(true);
        // A capture that is said to hold the set-up, and opens with a whole opcode, holds all of it.
        let opens_set_up = !self.running
            && cut_bits == 0
            && values.first().is_some_and(|&first| commands::length(first).is_some());
        let cut_bytes = if !is_data && opens_set_up {
            0
        } else if !is_data {
            first_command(&values, cut_bits > 0)
        } else if at_boundary {
            values.len() % module.chip.settings.remap.format().bytes()
        } else {
            0
        };
        let is_cut = cut_bits + cut_bytes > 0;
        if is_cut {
            checker.report(&CUT_START, first.at, || {
                describe_cut(cut_bits, &values[..cut_bytes], is_data)
            });
            // AD 8E may well have gone before.
            module.chip.settings.external_supply = true;
        }
        for (index, (&[first, .., last], &value)) in whole.iter().zip(&values).enumerate() {
            checker.log_byte(last.at, value);
            let is_data = marks_data(last.dc, last.at, checker);
            if index >= cut_bytes {
                module.take(Byte { value, is_data, began: first.at, at: last.at }, checker);
            }
        }
        let in_command = is_cut && !is_data && cut_bytes == values.len();
        (Tail { most: if in_command { MOST_PARAMETERS - cut_bytes } else { 0 } }, unfinished)
    }
}

fn is_pause(gap: Time, clock_period: Time) -> bool {
    gap >= PAUSE.max(clock_period * 8)
}

/// How many of `bytes` may be the parameters of a command whose opcode was missed.
fn first_command(bytes: &[u8], follows_cut_byte: bool) -> usize {
    let is_start = |&skipped: &usize| match bytes[skipped..] {
        [] => true,
        // After a cut, one byte alone could as well be a parameter.
        [_] if follows_cut_byte || skipped > 0 => false,
        ref rest => reads_as_commands(rest, skipped == 0 && !follows_cut_byte),
    };
    // More nonsense than any command has parameters is the host's own, and is reported as such.
    (0..=bytes.len().min(MOST_PARAMETERS)).find(is_start).unwrap_or(0)
}

/// `may_run_over` lets even the first command have its parameters in a later frame.
fn reads_as_commands(mut bytes: &[u8], mut may_run_over: bool) -> bool {
    for _ in 0..CONVINCING {
        let Some(&opcode) = bytes.first() else { break };
        let Some(length) = commands::length(opcode) else { return false };
        let Some(rest) = bytes.get(length..) else { return may_run_over };
        (bytes, may_run_over) = (rest, true);
    }
    true
}

fn describe_cut(bits: usize, bytes: &[u8], is_data: bool) -> String {
    let dropped = match (bits, bytes) {
        (_, []) => format!("{bits} of a byte's bits"),
        (0, _) => hex(bytes),
        _ => format!("{bits} of a byte's bits, then {}", hex(bytes)),
    };
    let inside = if is_data {
        "pixel data, whose place is unknown until a window is set"
    } else {
        "a command"
    };
    format!("the capture begins inside {inside}; dropped: {dropped}")
}

/// Parameters of a cut command that arrive in later frames, from a host that raises CS after every byte.
#[derive(Clone, Default)]
pub(super) struct Tail {
    most: usize,
}

impl Tail {
    /// The tail ends with pixel data or a known opcode.
    #[inline]
    pub(super) fn takes(&mut self, byte: Byte, checker: &mut Checker) -> bool {
        if self.most == 0 {
            return false;
        }
        let is_parameter = !byte.is_data && commands::length(byte.value).is_none();
        self.most = if is_parameter { self.most - 1 } else { 0 };
        if is_parameter {
            checker.log(byte.at, || {
                format!("{:02X} (taken as a parameter of the cut command)", byte.value)
            });
        }
        is_parameter
    }
}
