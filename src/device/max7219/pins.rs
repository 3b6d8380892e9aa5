//! The three bus lines. Modules label them CS, CLK and DIN; the datasheet calls the first LOAD.

use crate::device::Serial;
use crate::pins::Pin;

pub(super) const LOAD: Pin =
    Pin::new("cs", 0, &["cs", "load", "ld", "ss", "csb", "ce", "latch", "sel", "select"])
        .idle_high();
pub(super) const CLK: Pin = Pin::new("sck", 1, &["sck", "sclk", "clk", "clock", "scl"]);
pub(super) const DIN: Pin =
    Pin::new("mosi", 2, &["mosi", "din", "sdi", "sdo", "copi", "data", "dat", "sda", "dout"]);

pub(super) const PINS: [Pin; 3] = Pin::of_display(&["max", "max7219"], [LOAD, CLK, DIN]);

pub(super) const SERIAL: Serial = Serial::new(CLK, DIN).selects(&[LOAD]).whole_frames();
