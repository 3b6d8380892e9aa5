//! The three bus lines, and the limits that apply to them.

use super::rules;
use crate::bus::{BitOrder, SerialBus};
use crate::pins::Pin;

const STB: Pin = Pin::new("stb", 0, &["stb", "strobe", "cs", "ss", "csb", "ce", "sel", "select"]).idle_high();
pub(super) const CLK: Pin = Pin::new("clk", 1, &["sclk", "sck", "clk", "clock", "scl"]).idle_high();
pub(super) const DIO: Pin =
    Pin::new("dio", 2, &["dio", "sdio", "data", "sda", "dat", "mosi", "din", "sdo", "sdi", "dout"])
        .idle_high()
        .pulled_up()
        .answering();

pub(super) const PINS: &[Pin] = &[STB, CLK, DIO];

pub(super) const BUS: SerialBus = SerialBus {
    select: STB,
    clock: CLK,
    data: DIO,
    order: BitOrder::LsbFirst,
    period: &rules::PERIOD,
    clock_low: &rules::CLOCK_PHASE,
    clock_high: &rules::CLOCK_PHASE,
    setup: &rules::SETUP,
    hold: &rules::HOLD,
    select_setup: None,
    select_hold: &rules::STROBE_HOLD,
    deselect: Some(&rules::STROBE_HIGH),
};
