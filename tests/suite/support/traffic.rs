//! Random inputs for any device: noise on its pins, and well-formed transfers with random content.

use fastrand::Rng;
use pinframe::Time;
use pinframe::device::{Setup, Spec};
use pinframe::pins::{Change, Level, Levels};

use super::Samples;

/// Slow enough for every bus but that of the TM1638.
pub const PHASE: Time = Time::ns(160);

pub struct Traffic {
    pub changes: Vec<Change>,
    pub random: Rng,
    /// How many transfers have been sent.
    pub sent: u32,
    samples: &'static Samples,
    spec: &'static Spec,
    levels: Levels,
    now: Time,
}

impl Traffic {
    pub fn new(samples: &'static Samples, seed: u64) -> Self {
        let (spec, random, levels) = (samples.spec(), Rng::with_seed(seed), Levels::UNKNOWN);
        Self { changes: Vec::new(), random, sent: 0, samples, spec, levels, now: Time::ZERO }
    }

    /// Any source, with any optional pins absent, and buses at any width that they can have.
    pub fn setup(&mut self) -> Setup {
        let sources =
            [Setup::simulation(), Setup::capture(), Setup::capture().sampled_every(self.span())];
        let mut setup = self.random.choice(sources).unwrap();
        for pin in self.spec.pins.iter().filter(|pin| pin.is_optional()) {
            let widths: &[u32] = match pin.width() {
                1 => &[0, 1, 1],
                8 => &[0, 7, 8],
                _ => &[0, 1, 2, 4, 8, 12],
            };
            setup = setup.with_width(pin.name(), *self.random.choice(widths).unwrap());
        }
        if self.random.bool() { setup.running() } else { setup }
    }

    /// Moves any wires to any levels, at any distance.
    pub fn noise(&mut self, count: usize) {
        let levels = [Level::Low, Level::High, Level::Floating, Level::Unknown];
        let levels = &levels[..self.random.usize(2..=4)];
        for _ in 0..count {
            for _ in 0..self.random.u32(0..4) {
                let pin = self.random.choice(self.spec.pins).unwrap();
                let level = *self.random.choice(levels).unwrap();
                self.levels.set_level(pin, self.random.u32(..pin.width()), level);
            }
            let span = self.span();
            self.wait(span);
        }
    }

    /// A long rest; now and then up to the end of time.
    pub fn rest(&mut self) {
        let span = Time::ps(u64::MAX >> self.random.u32(..40));
        self.wait(span);
    }

    /// Sends so many frames, writes or steps that the chip can take in.
    pub fn transfers(&mut self, count: usize) {
        for _ in 0..count {
            (self.samples.random_transfer)(self);
            self.sent += 1;
        }
    }

    /// One of `opcodes`, each listed with as many bytes as usually follow it, and random parameters.
    pub fn command(&mut self, opcodes: &[(u8, usize)]) -> Vec<u8> {
        let mut command = self.random.choice(opcodes).copied().unwrap();
        if self.random.u32(..16) == 0 {
            command = (self.random.u8(..), self.random.usize(..4));
        }
        let mut parameter =
            || [0x00, 0xFF, self.random.u8(..0x20), self.random.u8(..)][self.random.usize(..4)];
        [command.0].into_iter().chain((0..command.1).map(|_| parameter())).collect()
    }

    /// Sends `bytes` in SPI mode 3, most significant bit first.
    pub fn frame(&mut self, selects: &[&str], clock: &str, data: &str, bytes: &[u8]) {
        let select = |traffic: &mut Self, level| {
            selects.iter().fold(traffic, |traffic, pin| traffic.set(pin, level)).wait(PHASE * 20);
        };
        select(self.set(clock, 1), 1);
        select(self, 0);
        for bit in bytes.iter().flat_map(|&byte| (0..8).rev().map(move |index| byte >> index & 1)) {
            self.set(clock, 0).set(data, bit.into()).wait(PHASE).set(clock, 1).wait(PHASE);
        }
        select(self, 1);
    }

    /// From nothing to a second, with every order of size as likely.
    fn span(&mut self) -> Time {
        Time::ps(self.random.u64(..1 << 40) >> self.random.u32(..=44))
    }

    pub fn set(&mut self, pin: &str, value: u32) -> &mut Self {
        self.levels.set_value(self.spec.pin(pin).unwrap(), value);
        self
    }

    pub fn wait(&mut self, span: Time) -> &mut Self {
        self.changes.push(Change { at: self.now, levels: self.levels });
        self.now += span;
        self
    }
}
