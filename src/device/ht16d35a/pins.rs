//! The HAT's bus: a select for each chip, and a clock and a data line that they share.

use super::rules;
use crate::bus::{BitOrder, Clock, DataLine, SerialBus};
use crate::device::Serial;
use crate::pins::Pin;

const CS0: Pin =
    Pin::new("cs0", 0, &["cs0", "ce0", "csb0", "ss0", "sel0", "csleft", "leftcs"]).idle_high();
const CS1: Pin =
    Pin::new("cs1", 1, &["cs1", "ce1", "csb1", "ss1", "sel1", "csright", "rightcs"]).idle_high();
pub(super) const SCK: Pin = Pin::new("sck", 2, &["sck", "sclk", "clk", "clock", "scl"]).idle_high();
pub(super) const MOSI: Pin = Pin::new(
    "mosi",
    3,
    &["mosi", "copi", "dio", "sdio", "sdo", "din", "sdi", "data", "sda", "dout"],
)
.answering();

pub(super) const PINS: &[Pin] =
    &Pin::of_display(&["hat", "unicorn", "ht16d35a"], [CS0, CS1, SCK, MOSI]);

pub(super) const SERIAL: Serial = Serial::new(SCK, MOSI).selects(&[CS0, CS1]).whole_frames();

pub(super) const LEFT_BUS: SerialBus = SerialBus {
    select: CS0,
    clock: Clock {
        pin: SCK,
        period: &rules::PERIOD,
        low: &rules::CLOCK_PHASE,
        high: &rules::CLOCK_PHASE,
    },
    data: DataLine { pin: MOSI, setup: &rules::SETUP, hold: &rules::HOLD },
    order: BitOrder::MsbFirst,
    select_setup: Some(&rules::SELECT_SETUP),
    select_hold: &rules::SELECT_HOLD,
    deselect: Some(&rules::DESELECT),
    cut_frame: Some(&rules::CUT_FRAME),
};

pub(super) const RIGHT_BUS: SerialBus = SerialBus { select: CS1, ..LEFT_BUS };
