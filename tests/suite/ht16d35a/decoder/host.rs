//! A scripted host for the HAT. Its default timing is legal, and on the limit wherever it can be.

use pinframe::Time;
use pinframe::device::{Report, Setup, UnicornHatMini};
use pinframe::frame::Rgb;
use pinframe::pins::Level;

use crate::support::{SerialTiming, Wires};

pub const BITS: SerialTiming = SerialTiming {
    clock: "sck",
    data: "mosi",
    lsb_first: false,
    idle_high: true,
    low: Time::ns(125),
    high: Time::ns(125),
    setup: Time::ns(50),
};

pub const LEFT: &[&str] = &["cs0"];
pub const RIGHT: &[&str] = &["cs1"];
pub const BOTH: &[&str] = &["cs0", "cs1"];

/// The COM of each line, from the top.
pub const COMS: [u8; 7] = [4, 7, 5, 6, 3, 1, 2];

/// A lit LED: x, y, channel (0 is red) and level.
pub type Lit = (u32, u32, usize, u8);

pub struct Host {
    pub wires: Wires<UnicornHatMini>,
    pub bits: SerialTiming,
    pub selects: &'static [&'static str],
    pub byte_gap: Time,
    pub select_hold: Time,
    pub deselect: Time,
}

impl Host {
    /// A simulation, just after the power-on wait.
    pub fn new() -> Self {
        Self::with(&Setup::simulation(), BITS)
    }

    pub fn with(setup: &Setup, bits: SerialTiming) -> Self {
        let mut host = Self::at_power_on(setup, bits);
        host.wires.wait(Time::ms(1));
        host
    }

    pub fn at_power_on(setup: &Setup, bits: SerialTiming) -> Self {
        let levels = [("cs0", 1), ("cs1", 1), ("sck", bits.idle_high.into()), ("mosi", 0)];
        let wires = Wires::new(UnicornHatMini::new(), setup, &levels);
        Self {
            wires,
            bits,
            selects: BOTH,
            byte_gap: Time::us(2),
            select_hold: Time::us(2),
            deselect: Time::ns(100),
        }
    }

    /// Both chips on, in gray mode, with every output enabled and both display memories clear.
    pub fn lit() -> Self {
        let mut host = Self::new();
        host.prepare().send(&[0x35, 0x03]);
        host
    }

    /// All of that but switching on.
    pub fn prepare(&mut self) -> &mut Self {
        self.frames(&[&[0xCC], &[0x41, 0xFF], &[0x42, 0xFF, 0xFF, 0xFF, 0xFF]]);
        self.write(0x80, &[0; 224]).write(0x88, &[0; 28])
    }

    pub fn to(&mut self, selects: &'static [&'static str]) -> &mut Self {
        self.selects = selects;
        self
    }

    /// Opens a frame and sends `bytes`, up to the end of the last high phase.
    pub fn begin(&mut self, bytes: &[u8]) -> &mut Self {
        self.select(0);
        for (index, &byte) in bytes.iter().enumerate() {
            if index > 0 {
                self.pause();
            }
            self.wires.bits(&self.bits, byte, 8);
        }
        self
    }

    pub fn pause(&mut self) -> &mut Self {
        let in_the_bits =
            self.bits.high + if self.bits.idle_high { Time::ZERO } else { self.bits.low };
        self.wires.wait(self.byte_gap - in_the_bits);
        self
    }

    pub fn end(&mut self) -> &mut Self {
        self.wires.wait(self.select_hold - self.bits.high);
        self.select(1);
        self.wires.wait(self.deselect);
        self
    }

    pub fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.begin(bytes).end()
    }

    pub fn frames(&mut self, frames: &[&[u8]]) -> &mut Self {
        frames.iter().fold(self, |host, frame| host.send(frame))
    }

    /// Writes a RAM from address 00.
    pub fn write(&mut self, opcode: u8, data: &[u8]) -> &mut Self {
        self.send(&[&[opcode, 0x00], data].concat())
    }

    /// Reads `count` bytes, the dummy included, with MOSI left at `level` and the clock low for `low`.
    pub fn read_with(&mut self, command: &[u8], count: usize, level: Level, low: Time) -> Vec<u8> {
        self.begin(command).wires.set_level("mosi", level);
        let bytes = (0..count)
            .map(|_| (0..8).fold(0, |byte, bit| byte << 1 | self.clock_in(bit, low)))
            .collect();
        self.end();
        bytes
    }

    /// Reads `count` bytes after the dummy.
    pub fn read(&mut self, command: &[u8], count: usize) -> Vec<u8> {
        let mut bytes = self.read_with(command, 1 + count, Level::Floating, Time::ns(350));
        assert_eq!(bytes.remove(0), 0x00, "the dummy byte");
        bytes
    }

    pub fn report(&mut self) -> Report {
        self.wires.report()
    }

    pub fn pixel(&mut self, x: u32, y: u32) -> Rgb {
        self.wires.monitor().frame().pixel(x, y)
    }

    /// Row by row.
    pub fn lit_leds(&mut self) -> Vec<Lit> {
        let frame = self.wires.monitor().frame();
        let leds = frame
            .pixels()
            .flat_map(|(x, y, rgb)| (0..3).map(move |led| (x, y, led, rgb[led] >> 2)));
        leds.filter(|&(.., level)| level > 0).collect()
    }

    fn select(&mut self, level: u32) {
        for pin in self.selects {
            self.wires.set(pin, level);
        }
    }

    fn clock_in(&mut self, bit: u32, low: Time) -> u8 {
        if bit == 0 {
            self.pause();
        }
        let answer = self.wires.set("sck", 0).wait(low).answer();
        let high = answer.is_some_and(|(at, level)| at <= self.wires.now() && level == Level::High);
        self.wires
            .set("sck", 1)
            .wait(self.bits.high)
            .set("sck", u32::from(self.bits.idle_high || bit < 7));
        high.into()
    }
}
