//! The two forms. A design has one or the other, so they share their wires.

use crate::pins::Pin;

pub(super) const SEG: Pin = Pin::new(
    "seg",
    0,
    &["seg", "segs", "segment", "segments", "sseg", "cathode", "cathodes", "cat"],
)
.bus(8, &[7])
.lettered(&["c", "seg", "segment", ""])
.by_index()
.may_rest()
.in_form(1);
pub(super) const DP: Pin =
    Pin::new("dp", 8, &["dp", "segdp", "dot", "point"]).optional().may_rest().in_form(1);
pub(super) const AN: Pin =
    Pin::new("an", 9, &["an", "anode", "anodes", "dig", "digit", "digsel", "digitsel", "digiten"])
        .bus(8, &[1, 2, 3, 4, 5, 6, 7])
        .by_index()
        .may_rest()
        .in_form(1);

const fn hex(name: &'static str, place: u32, usual_names: &'static [&'static str]) -> Pin {
    let pin = Pin::new(name, 8 * place, usual_names).bus(8, &[7]).by_index().may_rest().in_form(2);
    if place == 0 { pin } else { pin.optional() }
}

pub(super) const HEX: [Pin; 8] = [
    hex("hex0", 0, &["hex0d"]),
    hex("hex1", 1, &["hex1d"]),
    hex("hex2", 2, &["hex2d"]),
    hex("hex3", 3, &["hex3d"]),
    hex("hex4", 4, &[]),
    hex("hex5", 5, &[]),
    hex("hex6", 6, &[]),
    hex("hex7", 7, &[]),
];

pub(super) static PINS: [Pin; 11] = Pin::of_display(
    &["sseg", "seven", "sevenseg", "7seg", "seg7", "ssd"],
    [SEG, DP, AN, HEX[0], HEX[1], HEX[2], HEX[3], HEX[4], HEX[5], HEX[6], HEX[7]],
);
