//! The two syncs, the three colours, and the blanking input of a DAC.

use crate::pins::{Mask, Pin, PortLayout};

/// Of more than 8 bits, the top 8 count.
const OTHER_WIDTHS: &[u32] = &[1, 2, 3, 4, 5, 6, 7, 9, 10];

/// The monitor's 75 ohms pull a floating bit low, and a picture need not use every colour.
const fn colour(name: &'static str, first_wire: u32, usual_names: &'static [&'static str]) -> Pin {
    Pin::new(name, first_wire, usual_names).bus(8, OTHER_WIDTHS).pulled_down().may_rest()
}

pub(super) const COLOURS: [Pin; 3] = [
    colour("r", 0, &["r", "red"]),
    colour("g", 8, &["g", "green", "grn"]),
    colour("b", 16, &["b", "blue", "blu"]),
];
pub(super) const COLOUR_WIRES: Mask = COLOURS[0].mask() | COLOURS[1].mask() | COLOURS[2].mask();

pub(super) const HSYNC: Pin =
    Pin::new("hsync", 24, &["hsync", "hs", "hsyn", "synch", "horizsync", "horizontalsync"]);
pub(super) const VSYNC: Pin =
    Pin::new("vsync", 25, &["vsync", "vs", "vsyn", "syncv", "vertsync", "verticalsync"]);

/// While it is low the colour is black. A `blank` with no prefix and no polarity is mostly active high.
pub(super) const DE: Pin =
    Pin::new("de", 26, &["de", "dataenable", "blankn", "blankb", "blankl", "nblank", "blank"])
        .idle_high()
        .pulled_down()
        .optional()
        .often_internal(&["blank"])
        .may_rest();

pub(super) const PINS: [Pin; 6] = Pin::of_display(
    &["vga"],
    Pin::on_port(&TINY_VGA, [HSYNC, VSYNC, COLOURS[0], COLOURS[1], COLOURS[2], DE]),
);

/// Tiny Tapeout's TinyVGA Pmod.
const TINY_VGA: PortLayout = PortLayout {
    usual_names: &["uoout"],
    bits: [
        Some(("r", 1)),
        Some(("g", 1)),
        Some(("b", 1)),
        Some(("vsync", 0)),
        Some(("r", 0)),
        Some(("g", 0)),
        Some(("b", 0)),
        Some(("hsync", 0)),
    ],
    is_only_way: true,
    plugs_in: false,
};
