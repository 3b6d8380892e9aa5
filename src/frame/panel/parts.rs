//! The things that boards have in common.

use super::canvas::{BACKDROP, Canvas, Ink};
use super::shape::{Point, Shape};

/// Solder masks, from the top of the board to the bottom.
pub(crate) const BLUE: [Ink; 2] = [0x17477FFF, 0x10345FFF];
pub(crate) const GREEN: [Ink; 2] = [0x15553CFF, 0x0F3F2CFF];
pub(crate) const BLACK: [Ink; 2] = [0x17181BFF, 0x0F1012FF];

pub(crate) const SILK: Ink = 0xD5DBE0FF;
pub(crate) const TIN: [Ink; 2] = [0xC9CED4FF, 0x7C838BFF];
pub(crate) const GOLD: [Ink; 2] = [0xEBD08AFF, 0x9C7A32FF];

/// The usual pitch of pins: a tenth of an inch.
pub(crate) const PIN_PITCH: f32 = 2.54;
pub(crate) const KEY_SIDE: f32 = 6.0;

impl Canvas {
    pub(crate) fn board(&mut self, size: Point, radius: f32, mask: [Ink; 2]) {
        self.raised(&Shape::slab((0.0, 0.0), size, radius), size.0 / 45.0, mask);
    }

    /// A body that stands `height` above what is under it.
    pub(crate) fn raised(&mut self, shape: &Shape, height: f32, [top, bottom]: [Ink; 2]) {
        self.shadow(shape, height);
        self.shade(shape, top, bottom);
        self.bevel(shape, 0.06 + height * 0.05);
    }

    pub(crate) fn metal(&mut self, shape: &Shape, [top, bottom]: [Ink; 2]) {
        self.shade(shape, top, bottom);
    }

    /// A plated hole, `inset` from each corner of a board of `size`.
    pub(crate) fn mounting_holes(&mut self, size: Point, inset: f32, diameter: f32) {
        for x in [inset, size.0 - inset] {
            for y in [inset, size.1 - inset] {
                self.metal(&Shape::disc((x, y), diameter * 1.55), GOLD);
                self.shade(&Shape::disc((x, y), diameter), 0x08090AFF, BACKDROP);
            }
        }
    }

    /// One pin of a right-angled header on the board's left edge, reaching out by `reach`.
    pub(crate) fn header_pin(&mut self, y: f32, reach: f32) {
        self.raised(&Shape::slab((-reach, y - 0.32), (reach + 0.5, 0.64), 0.25), 0.3, GOLD);
        self.raised(
            &Shape::tile((0.9, y), (2.2, PIN_PITCH - 0.04), 0.25),
            0.35,
            [0x2A2B2FFF, 0x141517FF],
        );
    }

    /// One pin of a header that is soldered from behind.
    pub(crate) fn soldered_pin(&mut self, centre: Point) {
        self.raised(&Shape::disc(centre, 1.75), 0.2, TIN);
        self.shade(&Shape::disc(centre, 1.15), TIN[1], TIN[0]);
        self.raised(&Shape::tile(centre, (0.62, 0.62), 0.1), 0.15, GOLD);
    }

    /// A bare driver chip on a panel's ledge.
    pub(crate) fn chip_on_glass(&mut self, centre: Point, length: f32) {
        self.raised(&Shape::tile(centre, (length, 0.8), 0.1), 0.15, [0x111214FF, 0x08090AFF]);
    }

    /// A cable that runs down from the middle of its top edge, and folds round the board's.
    pub(crate) fn flex_cable(&mut self, (middle, top): Point, width: f32, length: f32) {
        const TRACK_PITCH: f32 = 0.49;
        let cable = Shape::slab((middle - width / 2.0, top), (width, length), 0.2);
        self.raised(&cable, 0.25, [0x96601AFF, 0x57330AFF]);
        let either_side = (width / TRACK_PITCH / 2.0) as i16 - 1;
        for track in -either_side..=either_side {
            let centre = (middle + f32::from(track) * TRACK_PITCH, top + length / 2.0 + 0.025);
            self.shade(&Shape::tile(centre, (0.21, length - 0.25), 0.0), 0xE2AC5490, 0xE2AC5420);
        }
    }

    /// A surface-mounted resistor or capacitor, lying across.
    pub(crate) fn passive(&mut self, centre: Point, length: f32, body: Ink) {
        self.raised(
            &Shape::tile(centre, (length, length * 0.5), length * 0.08),
            length * 0.12,
            TIN,
        );
        self.fill(&Shape::tile(centre, (length * 0.58, length * 0.5), 0.0), body);
    }

    /// A gull-wing package, with `legs` along the top and as many along the bottom.
    pub(crate) fn chip(&mut self, (x, y): Point, legs: u8, name: &str) {
        let length = f32::from(legs) * 1.27;
        for leg in 0..legs {
            let across = x - length / 2.0 + (f32::from(leg) + 0.5) * 1.27;
            self.metal(&Shape::tile((across, y), (0.5, 10.2), 0.1), TIN);
        }
        self.raised(&Shape::tile((x, y), (length + 0.2, 7.5), 0.3), 0.6, [0x2A2B2FFF, 0x1A1B1EFF]);
        self.fill(&Shape::disc((x - length / 2.0 + 1.3, y + 2.4), 0.9), 0x101113FF);
        self.label(name, (x, y), 1.5, 0x83878DFF);
    }

    /// A tactile switch at rest.
    pub(crate) fn key(&mut self, (x, y): Point) {
        let side = KEY_SIDE;
        let corners = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)];
        for (across, down) in corners {
            let leg = (x + across * side * 0.33, y + down * side * 0.53);
            self.metal(&Shape::tile(leg, (side * 0.13, side * 0.2), 0.15), TIN);
        }
        self.raised(&Shape::tile((x, y), (side, side), side * 0.07), 0.6, [0xB4BAC1FF, 0x858C94FF]);
        for (across, down) in corners {
            let rivet = (x + across * side * 0.36, y + down * side * 0.36);
            self.fill(&Shape::disc(rivet, side * 0.14), 0x24262AFF);
        }
        self.raised(&Shape::disc((x, y), side * 0.57), 0.55, [0x3C3E44FF, 0x17181AFF]);
    }

    /// Sinks the plunger of a [`Self::key`], and rings it in amber.
    pub(crate) fn press(&mut self, centre: Point) {
        self.shade(&Shape::disc(centre, KEY_SIDE * 0.72), 0xE08A00FF, 0xFFC433FF);
        self.shade(&Shape::disc(centre, KEY_SIDE * 0.52), 0x000000FF, 0x2A2B2FFF);
    }

    /// The reflection on a rectangle of glass.
    pub(crate) fn sheen(&mut self, (left, top): Point, (width, height): Point) {
        let foot = (width * 0.42 - height * 0.5).max(0.0);
        let streak = [
            (left, top),
            (left + width * 0.42, top),
            (left + foot, top + height),
            (left, top + height),
        ];
        self.shade(&Shape::through(streak), 0xFFFFFF0E, 0xFFFFFF00);
    }
}
