//! The SSD1306's part in the tests that all displays share.

use pinframe::device::{Ssd1306I2c, Ssd1306Spi};
use pinframe::pins::Change;

use super::host::{Bus, START_UP, Script, fresh};
use super::rules::{i2c_cases, spi_cases};
use crate::support::{Ink, PHASE, Samples, Traffic, Wires};

pub const SPI: Samples = Samples {
    device: "ssd1306-spi",
    rule_cases: spi_cases,
    legal_traffic: |ink| {
        let mut host = fresh::<Ssd1306Spi>();
        host.set("res", 0).wait(PHASE * 20).set("res", 1).wait(PHASE);
        start_and_draw(host, ink)
    },
    random_transfer: spi_frame,
};

pub const I2C: Samples = Samples {
    device: "ssd1306-i2c",
    rule_cases: i2c_cases,
    legal_traffic: |ink| start_and_draw(fresh::<Ssd1306I2c>(), ink),
    random_transfer: i2c_transfer,
};

/// Opcodes, each with as many bytes as follow it.
#[rustfmt::skip]
const OPCODES: &[(u8, usize)] = &[
    (0x0F, 0), (0x1F, 0), (0x20, 1), (0x21, 2), (0x22, 2), (0x26, 6), (0x27, 6), (0x29, 5),
    (0x2A, 5), (0x2E, 0), (0x2F, 0), (0x7F, 0), (0x81, 1), (0x8D, 1), (0xA0, 0), (0xA1, 0),
    (0xA3, 2), (0xA4, 0), (0xA5, 0), (0xA7, 0), (0xA8, 1), (0xAE, 0), (0xAF, 0), (0xAF, 0),
    (0xB7, 0), (0xC0, 0), (0xC8, 0), (0xD3, 1), (0xD5, 1), (0xD9, 1), (0xDA, 1),
];

/// A page at a time, each with its window.
fn start_and_draw<B: Bus>(mut host: Wires<B>, ink: &mut Ink) -> Vec<Change> {
    host.commands(START_UP);
    for page in 0..8 {
        host.commands(&[0x21, 0, 127, 0x22, page, page]).data(&[(); 128].map(|()| ink.byte()));
    }
    host.changes()
}

fn spi_frame(traffic: &mut Traffic) {
    let (is_data, bytes) = (traffic.random.u32(..4) == 0, traffic.command(OPCODES));
    traffic.set("res", 1).set("dc", is_data.into());
    traffic.frame(&["cs"], "sck", "mosi", &bytes);
}

fn i2c_transfer(traffic: &mut Traffic) {
    let control = if traffic.random.u32(..4) == 0 { 0x40 } else { 0x00 };
    let bytes = [vec![0x78, control], traffic.command(OPCODES)].concat();
    let with_acknowledge = |byte: u8| (0..9).rev().map(move |bit| u32::from(byte) << 1 >> bit);
    let phase = PHASE * 8;
    traffic.set("scl", 1).set("sda", 1).wait(phase).set("sda", 0).wait(phase);
    for bit in bytes.into_iter().flat_map(with_acknowledge).chain([0]) {
        traffic.set("scl", 0).set("sda", bit).wait(phase).set("scl", 1).wait(phase);
    }
    traffic.set("sda", 1).wait(phase);
}
