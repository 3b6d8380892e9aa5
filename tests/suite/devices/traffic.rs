//! Random inputs for any device: noise on its pins, and well-formed transfers with random content.

use fastrand::Rng;
use pinframe::Time;
use pinframe::device::{Setup, Spec};
use pinframe::pins::{Change, Level, Levels};

/// Opcodes, each with as many bytes as usually follow it.
#[rustfmt::skip]
const SSD1331: &[(u8, usize)] = &[
    (0x15, 2), (0x21, 7), (0x22, 10), (0x23, 6), (0x24, 4), (0x25, 4), (0x26, 1), (0x27, 5), (0x2E, 0), (0x2F, 0),
    (0x75, 2), (0x81, 1), (0x87, 1), (0x8A, 1), (0x8B, 1), (0xA0, 1), (0xA1, 1), (0xA2, 1), (0xA4, 0), (0xA5, 0),
    (0xA7, 0), (0xA8, 1), (0xAB, 5), (0xAC, 0), (0xAD, 1), (0xAE, 0), (0xAF, 0), (0xAF, 0), (0xB1, 1), (0xB3, 1),
    (0xB8, 32), (0xB9, 0),
];
const TM1638: &[(u8, usize)] =
    &[(0x40, 0), (0x42, 4), (0x44, 0), (0x80, 0), (0x8F, 0), (0xC0, 16), (0xC7, 1), (0xCF, 20)];
#[rustfmt::skip]
const HT16D35A: &[(u8, usize)] = &[
    (0x20, 1), (0x21, 1), (0x31, 1), (0x32, 1), (0x33, 1), (0x34, 1), (0x35, 1), (0x36, 1), (0x37, 1), (0x38, 1),
    (0x41, 1), (0x42, 4), (0x43, 1), (0x44, 1), (0x47, 1), (0x70, 2), (0x71, 23), (0x80, 230), (0x81, 9),
    (0x82, 230), (0x83, 9), (0x84, 10), (0x85, 12), (0x86, 30), (0x87, 9), (0x88, 30), (0x89, 9),
];

/// Slow enough for every bus but that of the TM1638.
const PHASE: Time = Time::ns(160);

pub struct Traffic {
    pub changes: Vec<Change>,
    spec: &'static Spec,
    random: Rng,
    levels: Levels,
    now: Time,
    /// The tube's last step.
    step: u32,
}

impl Traffic {
    pub fn new(spec: &'static Spec, seed: u64) -> Self {
        let (random, levels) = (Rng::with_seed(seed), Levels::UNKNOWN);
        Self { changes: Vec::new(), spec, random, levels, now: Time::ZERO, step: 0 }
    }

    /// Any source, with any optional pins absent, and buses at any width that they can have.
    pub fn setup(&mut self) -> Setup {
        let sources =
            [Setup::simulation(), Setup::capture(), Setup::capture().sampled_every(self.span())];
        let mut setup = self.random.choice(sources).unwrap();
        for pin in self.spec.pins.iter().filter(|pin| pin.is_optional()) {
            let widths: &[u32] = if pin.width() == 1 { &[0, 1, 1] } else { &[0, 1, 2, 4, 8, 12] };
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
            match self.spec.chip {
                "ssd1331" => self.oled_frame(),
                "tm1638" => {
                    let bytes: Vec<_> =
                        self.command(TM1638).into_iter().map(u8::reverse_bits).collect();
                    self.frame(&["stb"], "clk", "dio", &bytes);
                }
                "ht16d35a" => {
                    let selects =
                        self.random.choice([&["cs0"][..], &["cs1"], &["cs0", "cs1"]]).unwrap();
                    let bytes = self.command(HT16D35A);
                    self.set("cs0", 1).set("cs1", 1).frame(selects, "sck", "mosi", &bytes);
                }
                "dlg2416" => self.parallel_write(),
                "mn15439a" => self.tube_step(),
                chip => panic!("no traffic is known for the {chip}"),
            }
        }
    }

    fn oled_frame(&mut self) {
        let (is_data, bytes) = (self.random.u32(..4) == 0, self.command(SSD1331));
        self.set("res", 1).set("vccen", 1).set("pmoden", 1).set("dc", is_data.into());
        self.frame(&["cs"], "sck", "mosi", &bytes);
    }

    fn command(&mut self, opcodes: &[(u8, usize)]) -> Vec<u8> {
        let mut command = self.random.choice(opcodes).copied().unwrap();
        if self.random.u32(..16) == 0 {
            command = (self.random.u8(..), self.random.usize(..4));
        }
        let mut parameter =
            || [0x00, 0xFF, self.random.u8(..0x20), self.random.u8(..)][self.random.usize(..4)];
        [command.0].into_iter().chain((0..command.1).map(|_| parameter())).collect()
    }

    fn frame(&mut self, selects: &[&str], clock: &str, data: &str, bytes: &[u8]) {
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

    fn parallel_write(&mut self) {
        for pin in ["d", "a", "ce", "cu", "cue", "bl"] {
            let value = self.random.u32(..);
            self.set(pin, value);
        }
        let strobe = if self.random.u32(..16) == 0 { "clr" } else { "wr" };
        self.set("clr", 1).set("wr", 1).wait(PHASE * 8);
        self.set(strobe, 0).wait(PHASE * 8).set(strobe, 1).wait(PHASE);
    }

    fn tube_step(&mut self) {
        self.step = self.step % 52 + 1;
        self.set("lat", 0).wait(Time::us(10)).set("blk", 0).wait(PHASE * 2);
        for clock in 1..=288 {
            let is_grid = [234 + self.step, 235 + self.step].contains(&clock);
            let level = if clock <= 234 { self.random.u32(..8) } else { 7 * u32::from(is_grid) };
            self.set("s1", level).set("s2", level >> 1).set("s3", level >> 2);
            self.set("gcp", (clock % 44 == 0).into())
                .set("clk", 0)
                .wait(PHASE)
                .set("clk", 1)
                .wait(PHASE);
        }
        self.set("blk", 1).wait(PHASE * 2).set("lat", 1).wait(PHASE * 2);
    }

    /// From nothing to a second, with every order of size as likely.
    fn span(&mut self) -> Time {
        Time::ps(self.random.u64(..1 << 40) >> self.random.u32(..=44))
    }

    fn set(&mut self, pin: &str, value: u32) -> &mut Self {
        self.levels.set_value(self.spec.pin(pin).unwrap(), value);
        self
    }

    fn wait(&mut self, span: Time) -> &mut Self {
        self.changes.push(Change { at: self.now, levels: self.levels });
        self.now += span;
        self
    }
}
