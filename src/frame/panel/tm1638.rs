//! The LED&KEY and QYF-TM1638 boards.

use super::canvas::{Canvas, perceived};
use super::glow::Glow;
use super::parts::{BLACK, BLUE, PIN_PITCH, SILK};
use super::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

const RED: Rgb = [255, 26, 12];
const HOT: Rgb = [255, 104, 62];
const GLOW: Glow = Glow { near: 0.55, far: 0.6 };

/// A module of four 0.36-inch digits.
const MODULE: Point = (30.1, 14.0);
const DIGIT_PITCH: f32 = MODULE.0 / 4.0;

/// Digits and LEDs run from the left; bit 0 of a digit is segment a, and of `keys` is S1.
pub(crate) fn led_and_key(segments: [u8; 8], leds: [bool; 8], keys: u8, brightness: f32) -> Frame {
    const BOARD: Point = (76.0, 50.0);
    let mut canvas = Canvas::around(BOARD, 6.0, 1000.0);
    canvas.board(BOARD, 1.6, BLUE);
    canvas.mounting_holes(BOARD, 3.0, 2.6);
    header(&mut canvas, 10.3, ["VCC", "GND", "STB", "CLK", "DIO"]);
    canvas.chip((38.0, 15.4), 14, "TM1638");
    canvas.label("LED&KEY", (60.5, 15.4), 2.5, SILK);
    for y in [12.4, 15.4, 18.4] {
        canvas.passive((17.0, y), 2.4, 0x17181AFF);
        canvas.passive((22.0, y), 2.4, 0xA9825AFF);
    }
    let strength = perceived(brightness);
    digits(&mut canvas, (BOARD.0 / 2.0, 22.8), segments, strength);
    for (place, lit) in leds.into_iter().enumerate() {
        let x = BOARD.0 / 2.0 + (place as f32 - 3.5) * 8.1;
        led(&mut canvas, (x, 4.2), if lit { strength } else { 0.0 });
        canvas.label(&format!("LED{}", place + 1), (x, 7.7), 1.0, SILK);
        canvas.key((x, 42.6), 6.0, keys >> place & 1 == 1);
        canvas.label(&format!("S{}", place + 1), (x, 47.9), 1.2, SILK);
    }
    canvas.finish(GLOW)
}

/// As [`led_and_key`]. The keys are numbered along the rows, from the top left.
pub(crate) fn qyf(segments: [u8; 8], keys: u16, brightness: f32) -> Frame {
    const BOARD: Point = (76.0, 60.0);
    let mut canvas = Canvas::around(BOARD, 6.0, 1000.0);
    canvas.board(BOARD, 1.6, BLACK);
    canvas.mounting_holes(BOARD, 3.0, 2.6);
    header(&mut canvas, 24.6, ["VCC", "STB", "CLK", "DIO", "GND"]);
    for y in [26.7, 29.7, 32.7] {
        canvas.passive((14.0, y), 2.4, 0x08090AFF);
        canvas.passive((19.0, y), 2.4, 0xA9825AFF);
    }
    canvas.chip((14.5, 43.4), 14, "TM1638");
    canvas.label("QYF-TM1638", (15.5, 52.0), 1.7, SILK);
    digits(&mut canvas, (BOARD.0 / 2.0, 4.6), segments, perceived(brightness));
    for key in 0..16u8 {
        let (x, y) = (33.5 + f32::from(key % 4) * 10.9, 25.4 + f32::from(key / 4) * 9.2);
        canvas.key((x, y), 6.0, keys >> key & 1 == 1);
        canvas.label(&format!("S{}", key + 1), (x - 5.2, y), 1.0, SILK);
    }
    canvas.finish(GLOW)
}

fn header(canvas: &mut Canvas, top: f32, names: [&str; 5]) {
    for (pin, name) in names.into_iter().enumerate() {
        let y = top + pin as f32 * PIN_PITCH;
        canvas.header_pin(y, 4.2);
        canvas.label(name, (4.8, y), 1.2, SILK);
    }
}

fn led(canvas: &mut Canvas, (x, y): Point, strength: f32) {
    canvas.raised(&Shape::disc((x, y), 3.8), 0.6, [0x54130FFF, 0x2E0907FF]);
    canvas.shade(&Shape::disc((x, y), 3.0), 0x6A1813FF, 0x380B09FF);
    canvas.fill(&Shape::disc((x - 0.5, y - 0.7), 0.6), 0xFFFFFF50);
    for (diameter, light) in [(3.6, RED), (2.5, [255, 64, 36]), (1.8, HOT), (1.1, [255, 190, 150])] {
        canvas.emit(&Shape::disc((x, y), diameter), light, strength);
    }
}

/// Two modules, which meet at `middle`.
fn digits(canvas: &mut Canvas, (middle, top): Point, segments: [u8; 8], strength: f32) {
    for left in [middle - MODULE.0, middle] {
        canvas.raised(&Shape::slab((left, top), MODULE, 0.3), 0.9, [0x0C0B0CFF, 0x070607FF]);
    }
    for (place, pattern) in segments.into_iter().enumerate() {
        let centre = (middle + (place as f32 - 3.5) * DIGIT_PITCH - 0.25, top + MODULE.1 / 2.0);
        for bit in 0..8 {
            let shape = segment(centre, bit, 0.0);
            canvas.fill(&shape, 0x211B1CFF);
            if pattern >> bit & 1 == 1 {
                canvas.emit(&shape, RED, strength);
                canvas.emit(&segment(centre, bit, 0.24), HOT, strength);
            }
        }
    }
}

/// Segment `bit` of the digit at `centre`, made thinner by `inset` all round.
fn segment(centre: Point, bit: usize, inset: f32) -> Shape {
    const SLANT: f32 = 0.14;
    const HALF: Point = (1.95, 4.05);
    // Where a to g start and end, in half widths and half heights.
    const ENDS: [[Point; 2]; 7] = [
        [(-1.0, -1.0), (1.0, -1.0)],
        [(1.0, -1.0), (1.0, 0.0)],
        [(1.0, 0.0), (1.0, 1.0)],
        [(-1.0, 1.0), (1.0, 1.0)],
        [(-1.0, 0.0), (-1.0, 1.0)],
        [(-1.0, -1.0), (-1.0, 0.0)],
        [(-1.0, 0.0), (1.0, 0.0)],
    ];
    let place = |(x, y): Point| (centre.0 + x - y * SLANT, centre.1 + y);
    let Some(ends) = ENDS.get(bit) else {
        return Shape::disc(place((HALF.0 + 1.45, HALF.1)), 1.15 - 2.0 * inset);
    };
    let [from, to] = ends.map(|(x, y)| (x * HALF.0, y * HALF.1));
    let length = to.0 - from.0 + to.1 - from.1;
    let (half, tip) = (0.5 - inset, 0.15 + inset * 1.4);
    let (near, far) = (tip + half, length - tip - half);
    let outline = [(tip, 0.0), (near, -half), (far, -half), (length - tip, 0.0), (far, half), (near, half)];
    Shape::through(outline.map(|(along, aside)| {
        let (across, down) = if from.1 == to.1 { (along, aside) } else { (aside, along) };
        place((from.0 + across, from.1 + down))
    }))
}
