//! A scripted TM1638 host. Its default timing is legal, and on the limit wherever it can be.

use pinframe::Time;
use pinframe::device::{Device, LedAndKey, Report, Setup, State};
use pinframe::pins::Level;

use crate::support::{SerialTiming, Wires};

pub const BITS: SerialTiming = SerialTiming {
    clock: "clk",
    data: "dio",
    lsb_first: true,
    idle_high: true,
    low: Time::ns(500),
    high: Time::ns(500),
    setup: Time::ns(250),
};
pub const SCAN_CYCLE: Time = Time::us(4700);

pub struct Host<V: Device> {
    pub wires: Wires<V>,
    pub bits: SerialTiming,
    pub read_wait: Time,
    pub strobe_hold: Time,
    pub strobe_high: Time,
}

pub fn led_and_key() -> Host<LedAndKey> {
    Host::new(LedAndKey::new(), &Setup::simulation(), BITS)
}

impl<V: Device> Host<V> {
    pub fn new(board: V, setup: &Setup, bits: SerialTiming) -> Self {
        let mut wires =
            Wires::new(board, setup, &[("stb", 1), ("clk", bits.idle_high.into()), ("dio", 1)]);
        wires.wait(Time::us(1));
        Self::on(wires, bits)
    }

    pub fn on(wires: Wires<V>, bits: SerialTiming) -> Self {
        Self {
            wires,
            bits,
            read_wait: Time::us(2),
            strobe_hold: Time::us(1),
            strobe_high: Time::us(1),
        }
    }

    pub fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.wires.set("stb", 0).bytes(&self.bits, bytes);
        self.deselect()
    }

    /// Ends a frame whose last clock phase is just over.
    pub fn deselect(&mut self) -> &mut Self {
        self.wires.wait(self.strobe_hold - self.bits.high).set("stb", 1).wait(self.strobe_high);
        self
    }

    /// Writes the whole RAM and switches on.
    pub fn show(&mut self, ram: [u8; 16]) -> &mut Self {
        self.send(&[0x40]).send(&[&[0xC0], &ram[..]].concat()).send(&[0x8F])
    }

    /// Sends 42 and waits, then leaves DIO at `level`.
    pub fn begin_read(&mut self, level: Level) -> &mut Self {
        let last_bit = SerialTiming { high: self.read_wait, ..self.bits };
        self.wires
            .set("stb", 0)
            .bits(&self.bits, 0x42, 7)
            .bits(&last_bit, 0, 1)
            .set_level("dio", level);
        self
    }

    /// Gives `count` clocks, and returns what the pulled-up line held at their rising edges, the first in bit 0.
    pub fn clock_in(&mut self, count: u32) -> u64 {
        let mut taken = 0;
        for index in 0..count {
            let answer = self.wires.set("clk", 0).wait(self.bits.low).answer();
            assert!(answer.is_none_or(|(at, _)| at <= self.wires.now()), "DIO has not settled");
            taken |= u64::from(!matches!(answer, Some((_, Level::Low)))) << index;
            self.wires.set("clk", 1).wait(self.bits.high);
        }
        self.wires.set("clk", self.bits.idle_high.into());
        taken
    }

    pub fn read_keys(&mut self) -> [u8; 4] {
        let taken = self.begin_read(Level::Floating).clock_in(32);
        self.deselect();
        (taken as u32).to_le_bytes()
    }

    pub fn board(&mut self) -> &mut V {
        self.wires.monitor().device_mut()
    }

    pub fn await_scan(&mut self) -> &mut Self {
        self.wires.wait(SCAN_CYCLE);
        self
    }

    pub fn state(&mut self) -> State {
        self.wires.monitor().state()
    }

    pub fn report(&mut self) -> Report {
        self.wires.report()
    }

    pub fn log(&mut self) -> Vec<String> {
        self.wires.log()
    }
}

/// LED&KEY RAM for these digits, with no LED lit.
pub fn digits_ram(digits: [u8; 8]) -> [u8; 16] {
    std::array::from_fn(|address| if address % 2 == 0 { digits[address / 2] } else { 0 })
}

/// The digits 1 to 8.
pub const COUNTING: [u8; 8] = [0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F];
