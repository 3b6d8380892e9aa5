//! The scan as a clock, and the effects that it times: scroll, blink and fade (pages 23, 28 to 31 and 43 to 45).
//!
//! Nothing here is stepped. Each position is worked out from the last change of the registers.

use super::registers::{Effect, FULL, Register, Registers};
use crate::Time;

/// One COM's slot: 4160 cycles of the typical 4.92 MHz oscillator.
const SLOT: Time = Time::ps(4160 * 1_000_000_000 / 4920);

/// Frames are counted while the display is on.
#[derive(Default, Clone)]
pub(super) struct FrameCounter {
    /// `frames_before` whole frames had been scanned at `since`, when another began.
    since: Time,
    frames_before: u64,
    /// The frames at which the effects started.
    blink_from: u64,
    fade_from: u64,
    /// Across the ROWs, and across the COMs.
    scrolls: [Scrolled; 2],
}

/// At frame `from`, the picture had moved `dots` towards line 0.
#[derive(Clone, Copy, Default)]
struct Scrolled {
    from: u64,
    dots: i64,
}

impl FrameCounter {
    /// Takes a change of the registers. An effect whose settings stay the same runs on undisturbed.
    pub(super) fn follow(&mut self, old: &Registers, new: &Registers, at: Time) {
        let (frame, scrolled) = (self.frame(old, at), self.scrolled(old, at));
        if (old.display_on(), old.coms()) != (new.display_on(), new.coms()) {
            (self.since, self.frames_before) = (at, frame);
        }
        if !old.has(Effect::Blink) || old.get(Register::Blink) != new.get(Register::Blink) {
            self.blink_from = frame;
        }
        if !old.has(Effect::Fade) {
            self.fade_from = frame;
        }
        for (axis, motion) in new.motions().into_iter().enumerate() {
            if motion != old.motions()[axis] {
                self.scrolls[axis] =
                    Scrolled { from: frame, dots: motion.map_or(0, |_| scrolled[axis]) };
            }
        }
    }

    pub(super) fn is_at_com0(&self, registers: &Registers, now: Time) -> bool {
        registers.display_on() && self.slots(now).is_multiple_of(registers.coms().into())
    }

    /// How many dots the picture has moved towards ROW0, and towards COM0.
    pub(super) fn scrolled(&self, registers: &Registers, now: Time) -> [i64; 2] {
        [0, 1].map(|axis| {
            let Scrolled { from, dots } = self.scrolls[axis];
            registers.motions()[axis].map_or(0, |motion| {
                let steps =
                    ((self.frame(registers, now) - from) / motion.frames_per_step).cast_signed();
                if motion.towards_zero { dots + steps } else { dots - steps }
            })
        })
    }

    /// The gain that the global blink gives every dot, in 64ths.
    pub(super) fn blink_gain(&self, registers: &Registers, now: Time) -> u8 {
        let setting = registers.get(Register::Blink);
        match period(setting, registers).filter(|_| registers.has(Effect::Blink)) {
            Some(period) => {
                gain(setting & 0x80 != 0, self.frame(registers, now) - self.blink_from, period)
            }
            None => FULL,
        }
    }

    /// The gain of a dot whose fade RAM holds `setting`, in 64ths. It is dark until its delay is over.
    pub(super) fn fade_gain(&self, setting: u8, registers: &Registers, now: Time) -> u8 {
        let Some(period) = period(setting, registers) else { return FULL };
        let start = self.fade_from + u64::from(setting >> 2 & 0b11) * period / 4;
        let frames = self.frame(registers, now).checked_sub(start);
        frames.map_or(0, |frames| gain(setting & 0x20 != 0, frames, period))
    }

    fn slots(&self, now: Time) -> u64 {
        (now - self.since).as_ps() / SLOT.as_ps()
    }

    fn frame(&self, registers: &Registers, now: Time) -> u64 {
        self.frames_before
            + if registers.display_on() { self.slots(now) / u64::from(registers.coms()) } else { 0 }
    }
}

/// The period, in frames, that the low two bits of `setting` ask for; 0 asks for steady light.
fn period(setting: u8, registers: &Registers) -> Option<u64> {
    let base = match registers.coms() {
        1 => 1024,
        2..=3 => 512,
        4..=6 => 256,
        _ => 128,
    };
    (setting & 0b11).checked_sub(1).map(|doublings| base << doublings)
}

/// A blink is on, then off. A slope rises, stays full, falls and stays dark.
fn gain(slope: bool, frames: u64, period: u64) -> u8 {
    let step = (frames % period * 4 * u64::from(FULL) / period) as u8;
    match (slope, step / FULL) {
        (true, 0) => step,
        (false, 0) | (_, 1) => FULL,
        (true, 2) => FULL - step % FULL,
        _ => 0,
    }
}
