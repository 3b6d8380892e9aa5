//! A chain of 8-digit modules or of 8x8 matrices, with its input on the right.

use std::array;

use super::chip::Chip;
use super::layout::{ModuleKind, is_dot_lit, reverse_segments};
use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{BLUE, GOLD, PIN_PITCH, SILK};
use crate::frame::panel::segments::{Digits, red_light};
use crate::frame::panel::shape::{Point, Shape};

const MARGIN: f32 = 7.0;
/// The bare board left of the modules, right of them, and above and below them.
const LEFT_EDGE: f32 = 7.0;
const RIGHT_EDGE: f32 = 10.5;
const RIM: f32 = 5.0;

const DOT_PITCH: f32 = 4.0;
const DOT: f32 = 3.0;

/// The room that one chip's LEDs take.
fn module_size(layout: ModuleKind) -> Point {
    match layout {
        ModuleKind::Digits => (61.0, 14.0),
        ModuleKind::Matrix => (8.0 * DOT_PITCH, 8.0 * DOT_PITCH),
    }
}

/// The top left corner of the module at `place`, counted from the left.
fn corner(layout: ModuleKind, place: usize) -> Point {
    (LEFT_EDGE + place as f32 * module_size(layout).0, RIM)
}

fn digits_at((left, top): Point) -> Digits {
    Digits { middle: left + module_size(ModuleKind::Digits).0 / 2.0, top }
}

/// Each dot's column and row, and its centre.
fn dots_at((left, top): Point) -> impl Iterator<Item = (u32, u32, Point)> {
    let offset = |index: u32| (index as f32 + 0.5) * DOT_PITCH;
    (0..64).map(move |dot| (dot % 8, dot / 8, (left + offset(dot % 8), top + offset(dot / 8))))
}

pub(super) fn unlit(layout: ModuleKind, chips: usize) -> Canvas {
    let size = (corner(layout, chips).0 + RIGHT_EDGE, module_size(layout).1 + 2.0 * RIM);
    // A long chain gets a wider picture, so that its LEDs can still be told apart.
    let width = (size.0 * 4.0).max(size.1 * 14.0).max(1040.0).min(size.0 * 16.0);
    let mut canvas = Canvas::around(size, MARGIN, width);
    // `Canvas::board` would give a long chain the shadow of a thick one.
    canvas.raised(&Shape::slab((0.0, 0.0), size, 1.6), 1.8, BLUE);
    canvas.mounting_holes(size, 2.8, 2.2);
    canvas.label("MAX7219", (size.0 / 2.0, size.1 - RIM / 2.0 + 0.3), 1.6, SILK);
    for (pin, name) in (0_u8..).zip(["VCC", "GND", "DIN", "CS", "CLK"]) {
        let y = size.1 / 2.0 + (f32::from(pin) - 2.0) * PIN_PITCH;
        canvas.raised(&Shape::slab((size.0 - 0.5, y - 0.32), (5.0, 0.64), 0.25), 0.3, GOLD);
        let holder = Shape::tile((size.0 - 0.9, y), (2.2, PIN_PITCH - 0.04), 0.25);
        canvas.raised(&holder, 0.35, [0x2A2B2FFF, 0x141517FF]);
        canvas.label(name, (size.0 - 5.4, y), 1.3, SILK);
    }
    for corner in (0..chips).map(|place| corner(layout, place)) {
        match layout {
            ModuleKind::Digits => digits_at(corner).draw(&mut canvas),
            ModuleKind::Matrix => draw_matrix(&mut canvas, corner),
        }
    }
    canvas
}

fn draw_matrix(canvas: &mut Canvas, corner: Point) {
    let face = Shape::slab(corner, module_size(ModuleKind::Matrix), 0.3);
    canvas.raised(&face, 0.9, [0x0C0B0CFF, 0x070607FF]);
    for (.., centre) in dots_at(corner) {
        canvas.shade(&Shape::disc(centre, DOT), 0x2B2627FF, 0x1E1A1BFF);
    }
}

/// Lights `chain`, given from chip 0, on a copy of what [`unlit`] drew.
pub(super) fn lit(mut canvas: Canvas, layout: ModuleKind, chain: &[Chip]) -> Frame {
    for (place, chip) in chain.iter().rev().enumerate() {
        let (corner, patterns) = (corner(layout, place), chip.lit());
        let strength = perceived(chip.light());
        match layout {
            ModuleKind::Digits => {
                let segments = array::from_fn(|place| reverse_segments(patterns[7 - place]));
                digits_at(corner).light(&mut canvas, segments, strength);
            }
            ModuleKind::Matrix => {
                let (core, rim) = red_light(strength, [255, 130, 80]);
                for (column, row, centre) in dots_at(corner) {
                    if is_dot_lit(patterns, column, row) {
                        canvas.lamp(centre, DOT, core, rim);
                    }
                }
            }
        }
    }
    canvas.finish(Glow { near: 0.5, far: 0.55 })
}
