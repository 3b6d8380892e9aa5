//! The headers of the usual modules.

use crate::pins::Pin;

const DISPLAY_WORDS: &[&str] = &["oled", "ssd", "ssd1306"];

pub(super) const CS: Pin =
    Pin::new("cs", 0, &["cs", "chipselect", "ss", "nss", "ssel", "ce", "ce0", "cs0"])
        .idle_high()
        .may_rest();
pub(super) const SCK: Pin =
    Pin::new("sck", 1, &["sck", "sclk", "spiclk", "scl", "clk", "clock"]).idle_high();
pub(super) const MOSI: Pin = Pin::new(
    "mosi",
    2,
    &["mosi", "sdin", "copi", "pico", "sdi", "din", "sda", "sdo", "dout", "data"],
);
pub(super) const DC: Pin =
    Pin::new("dc", 3, &["dc", "dcn", "datacommand", "cd", "a0", "rs"]).may_rest();
pub(super) const RES: Pin = Pin::new("res", 4, &["res", "rst", "reset"]).idle_high().optional();

pub(super) static SPI_PINS: [Pin; 5] = Pin::of_display(DISPLAY_WORDS, [CS, SCK, MOSI, DC, RES]);

pub(super) const SCL: Pin =
    Pin::new("scl", 0, &["scl", "sck", "sclk", "clk", "clock"]).open_drain();
pub(super) const SDA: Pin =
    Pin::new("sda", 1, &["sda", "sdat", "sdio", "data", "dat"]).open_drain();

pub(super) static I2C_PINS: [Pin; 2] = Pin::of_display(DISPLAY_WORDS, [SCL, SDA]);
