//! The two syncs and the three colours.

use crate::pins::{Pin, PortLayout};

const NARROWER: &[u32] = &[1, 2, 3, 4, 5, 6, 7];

/// The monitor's 75 ohms pull a floating bit low, and a picture need not use every colour.
const fn colour(name: &'static str, first_wire: u32, usual_names: &'static [&'static str]) -> Pin {
    Pin::new(name, first_wire, usual_names).bus(8, NARROWER).pulled_down().may_rest()
}

pub(super) const COLOURS: [Pin; 3] = [
    colour("r", 0, &["r", "red"]),
    colour("g", 8, &["g", "green", "grn"]),
    colour("b", 16, &["b", "blue", "blu"]),
];
pub(super) const COLOUR_WIRES: u32 = COLOURS[0].mask() | COLOURS[1].mask() | COLOURS[2].mask();

pub(super) const HSYNC: Pin =
    Pin::new("hsync", 24, &["hsync", "hs", "hsyn", "synch", "horizsync", "horizontalsync"]);
pub(super) const VSYNC: Pin =
    Pin::new("vsync", 25, &["vsync", "vs", "vsyn", "syncv", "vertsync", "verticalsync"]);

pub(super) const PINS: [Pin; 5] = Pin::of_display(
    &["vga"],
    Pin::on_port(&TINY_VGA, [HSYNC, VSYNC, COLOURS[0], COLOURS[1], COLOURS[2]]),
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
};
