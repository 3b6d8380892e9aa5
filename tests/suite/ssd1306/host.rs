//! A scripted host for either bus. Its usual timing is exactly on every limit that it can be on.

use pinframe::device::{Device, Setup, Ssd1306I2c, Ssd1306Spi};
use pinframe::pins::Level;
use pinframe::{Frame, Time};

use crate::support::{SerialTiming, Wires};

pub type SpiHost = Wires<Ssd1306Spi>;
pub type I2cHost = Wires<Ssd1306I2c>;

pub const SPI: SerialTiming = SerialTiming {
    clock: "sck",
    data: "mosi",
    lsb_first: false,
    idle_high: true,
    low: Time::ns(50),
    high: Time::ns(50),
    setup: Time::ns(25),
};

/// The usual start-up of a 128 x 64 module, which leaves it upright and in horizontal mode.
pub const START_UP: &[u8] = &[
    0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xDA, 0x12,
    0x81, 0xCF, 0xD9, 0xF1, 0xDB, 0x40, 0xA4, 0xA6, 0x2E, 0xAF,
];

pub trait Bus: Device + Default {
    const IDLE: &[(&str, u32)];
    fn send(host: &mut Wires<Self>, is_data: bool, bytes: &[u8]);
}

impl Bus for Ssd1306Spi {
    const IDLE: &[(&str, u32)] = &[("cs", 1), ("sck", 1), ("mosi", 0), ("dc", 0), ("res", 1)];

    fn send(host: &mut SpiHost, is_data: bool, bytes: &[u8]) {
        host.set("dc", is_data.into()).set("cs", 0).wait(SPI.low).bytes(&SPI, bytes);
        host.set("cs", 1).wait(SPI.low);
    }
}

impl Bus for Ssd1306I2c {
    const IDLE: &[(&str, u32)] = &[("scl", 1), ("sda", 1)];

    fn send(host: &mut I2cHost, is_data: bool, bytes: &[u8]) {
        I2C.transfer(host, &[&[0x78, if is_data { 0x40 } else { 0x00 }], bytes].concat());
    }
}

pub fn host<B: Bus>(oled: B, setup: &Setup) -> Wires<B> {
    let mut host = Wires::new(oled, setup, B::IDLE);
    host.wait(Time::us(5));
    host
}

/// A capture that begins with the chip as after a reset.
pub fn fresh<B: Bus>() -> Wires<B> {
    host(B::default(), &Setup::capture())
}

/// A capture that begins with the display on, and its RAM not yet written.
pub fn running<B: Bus>() -> Wires<B> {
    host(B::default(), &Setup::capture().running())
}

/// On, in horizontal mode, and black.
pub fn cleared() -> SpiHost {
    let mut host = running();
    host.data(&[0; 1024]);
    host
}

pub trait Script {
    fn commands(&mut self, bytes: &[u8]) -> &mut Self;
    fn data(&mut self, bytes: &[u8]) -> &mut Self;
    /// The lit dots, row by row.
    fn lit(&mut self) -> Vec<(u32, u32)>;
}

impl<B: Bus> Script for Wires<B> {
    fn commands(&mut self, bytes: &[u8]) -> &mut Self {
        B::send(self, false, bytes);
        self
    }

    fn data(&mut self, bytes: &[u8]) -> &mut Self {
        B::send(self, true, bytes);
        self
    }

    fn lit(&mut self) -> Vec<(u32, u32)> {
        let frame = self.monitor().frame();
        frame.pixels().filter(|&(.., rgb)| rgb != [0; 3]).map(|(x, y, _)| (x, y)).collect()
    }
}

/// A picture with no symmetry.
pub fn test_card(x: u32, y: u32) -> bool {
    (x * x + 3 * x * y + 5 * y) % 11 < 4
}

pub fn picture(rows: u32, is_lit: impl Fn(u32, u32) -> bool) -> Frame {
    Frame::from_fn(128, rows, |x, y| [if is_lit(x, y) { 255 } else { 0 }; 3])
}

/// The test card's byte at this place.
pub fn card_byte(page: u32, column: u32) -> u8 {
    (0..8).map(|bit| u8::from(test_card(column, 8 * page + bit)) << bit).sum()
}

/// The test card as horizontal mode takes it.
pub fn card_bytes() -> Vec<u8> {
    (0..1024).map(|index| card_byte(index / 128, index % 128)).collect()
}

/// The shape of an I2C host's bits.
#[derive(Clone, Copy)]
pub struct I2c {
    pub start_hold: Time,
    /// From SCL falling to SDA moving, and from there to SCL rising.
    pub hold: Time,
    pub setup: Time,
    pub high: Time,
    pub stop_setup: Time,
    pub idle: Time,
    /// SDA during the ninth clock.
    pub acknowledge: Level,
}

pub const I2C: I2c = I2c {
    start_hold: Time::ns(600),
    hold: Time::ns(300),
    setup: Time::ns(1000),
    high: Time::ns(1200),
    stop_setup: Time::ns(600),
    idle: Time::ns(1300),
    acknowledge: Level::Low,
};

impl I2c {
    pub fn start(&self, host: &mut I2cHost) {
        host.set("sda", 0).wait(self.start_hold);
    }

    /// A low phase, and a high one that lasts for `high`.
    pub fn clock(&self, host: &mut I2cHost, sda: Level, high: Time) {
        host.set("scl", 0).wait(self.hold).set_level("sda", sda).wait(self.setup);
        host.set("scl", 1).wait(high);
    }

    pub fn bits(&self, host: &mut I2cHost, byte: u8, count: u32) {
        for index in 0..count {
            self.clock(host, (byte << index & 0x80 != 0).into(), self.high);
        }
    }

    pub fn bytes(&self, host: &mut I2cHost, bytes: &[u8]) {
        for &byte in bytes {
            self.bits(host, byte, 8);
            self.clock(host, self.acknowledge, self.high);
        }
    }

    pub fn stop(&self, host: &mut I2cHost) {
        self.clock(host, Level::Low, self.stop_setup);
        host.set("sda", 1).wait(self.idle);
    }

    /// `bytes` begin with the address and its R/W bit.
    pub fn transfer(&self, host: &mut I2cHost, bytes: &[u8]) {
        self.start(host);
        self.bytes(host, bytes);
        self.stop(host);
    }
}
