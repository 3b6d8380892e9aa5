//! The Pmod's header, with its pull resistors (Digilent schematic 500-323).

use super::rules::{
    CUT_START, PARTIAL_BYTE, T_AH, T_AS, T_CLKH, T_CLKL, T_CSH, T_CSS, T_CYCLE, T_DHW, T_DSW,
};
use crate::bus::{BitOrder, Clock, DataLine, FourWireBus, SerialBus};
use crate::device::Serial;
use crate::pins::{Pin, PortLayout, Time};

pub(super) const CS: Pin =
    Pin::new("cs", 0, &["cs", "chipselect", "ss", "nss", "ssel", "ce", "ce0", "cs0"])
        .idle_high()
        .pulled_up()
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
pub(super) const RES: Pin =
    Pin::new("res", 4, &["res", "rst", "reset"]).idle_high().pulled_up().optional();

// Breakout boards have neither of these and are always powered, so both idle high.
pub(super) const VCCEN: Pin =
    Pin::new("vccen", 5, &["vccen", "vccenable"]).idle_high().pulled_down().optional();
pub(super) const PMODEN: Pin =
    Pin::new("pmoden", 6, &["pmoden", "pmodenable"]).idle_high().pulled_down().optional();

pub(super) const ALL: [Pin; 7] = Pin::of_display(
    &["oled", "oledrgb", "ssd", "ssd1331"],
    Pin::on_port(&PMOD, [CS, SCK, MOSI, DC, RES, VCCEN, PMODEN]),
);

pub(super) const SERIAL: Serial = Serial::new(SCK, MOSI).selects(&[CS]).data_command(DC);

/// Datasheet p17 and p57.
pub(super) const BUS: FourWireBus = FourWireBus {
    serial: SerialBus {
        select: CS,
        clock: Clock { pin: SCK, period: &T_CYCLE, low: &T_CLKL, high: &T_CLKH },
        data: DataLine { pin: MOSI, setup: &T_DSW, hold: &T_DHW },
        order: BitOrder::MsbFirst,
        select_setup: Some(&T_CSS),
        select_hold: &T_CSH,
        deselect: None,
        cut_frame: None,
    },
    data_command: DataLine { pin: DC, setup: &T_AS, hold: &T_AH },
    partial_byte: &PARTIAL_BYTE,
    cut_start: &CUT_START,
    // A shorter rest may lie between two bytes of one pixel.
    quiet_start: Time::ms(1),
};

/// Pins 1 to 4 and 7 to 10 of the header. Pin 3 is not connected.
const PMOD: PortLayout = PortLayout {
    usual_names: &["pmod", "ja", "jb", "jc", "jd", "je", "jf", "jx", "oled"],
    bits: [
        Some(("cs", 0)),
        Some(("mosi", 0)),
        None,
        Some(("sck", 0)),
        Some(("dc", 0)),
        Some(("res", 0)),
        Some(("vccen", 0)),
        Some(("pmoden", 0)),
    ],
    is_only_way: false,
    plugs_in: true,
};
