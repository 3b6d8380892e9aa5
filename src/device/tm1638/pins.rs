//! The three bus lines, and the limits that apply to them.

use super::rules;
use crate::bus::{BitOrder, Clock, DataLine, SerialBus};
use crate::device::Serial;
use crate::pins::Pin;

const STB: Pin =
    Pin::new("stb", 0, &["stb", "strobe", "cs", "ss", "csb", "ce", "sel", "select"]).idle_high();
pub(super) const CLK: Pin = Pin::new("clk", 1, &["sclk", "sck", "clk", "clock", "scl"]).idle_high();
pub(super) const DIO: Pin =
    Pin::new("dio", 2, &["dio", "sdio", "data", "sda", "dat", "mosi", "din", "sdo", "sdi", "dout"])
        .idle_high()
        .pulled_up()
        .answering();

const DISPLAY_WORDS: &[&str] = &["tm", "tm1638"];

/// Some LED&KEY boards have no pull-ups, so only DIO, which cannot work without one, is taken to have it.
pub(super) const LED_AND_KEY_PINS: &[Pin] = &Pin::of_display(DISPLAY_WORDS, [STB, CLK, DIO]);
pub(super) const QYF_PINS: &[Pin] =
    &Pin::of_display(DISPLAY_WORDS, [STB.pulled_up(), CLK.pulled_up(), DIO]);

pub(super) const SERIAL: Serial = Serial::new(CLK, DIO).selects(&[STB]).whole_frames().lsb_first();

pub(super) const BUS: SerialBus = SerialBus {
    select: STB,
    clock: Clock {
        pin: CLK,
        period: &rules::PERIOD,
        low: &rules::CLOCK_PHASE,
        high: &rules::CLOCK_PHASE,
    },
    data: DataLine { pin: DIO, setup: &rules::SETUP, hold: &rules::HOLD },
    order: BitOrder::LsbFirst,
    select_setup: None,
    select_hold: &rules::STROBE_HOLD,
    deselect: Some(&rules::STROBE_HIGH),
    cut_frame: Some(&rules::CUT_FRAME),
};
