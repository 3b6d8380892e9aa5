//! The usual module with a yellow-green backlight: header at the top, glass in a black steel frame.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::glass::{ModuleSize, PITCH};
use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, Ink};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{GREEN, PIN_PITCH, SILK, TIN};
use crate::frame::panel::shape::{Point, Shape};

const HEADER: [&str; 16] =
    ["VSS", "VDD", "V0", "RS", "RW", "E", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "A", "K"];

/// The pitch of the dots across and down, and the gap between them. All are whole pixels, so that no
/// moire appears.
const DOT: Point = (7.0 / PIXELS_PER_MM, 8.0 / PIXELS_PER_MM);
const GAP: f32 = 1.0 / PIXELS_PER_MM;
const PIXELS_PER_MM: f32 = 12.0;
/// From the board's corner to the first dot.
const INSET: Point = (142.0 / PIXELS_PER_MM, 149.0 / PIXELS_PER_MM);
const MARGIN: f32 = 4.0;

const DARK: Ink = 0x16240EF2;
const CLEAR: Ink = 0x2A4A0020;
/// A dark dot throws this on the backlight behind it.
const SHADE: Ink = 0x2A4A0040;

/// Draws a raw frame.
pub(super) fn draw(frame: &Frame, size: ModuleSize) -> Frame {
    static UNLIT: Mutex<BTreeMap<(u8, u8), Canvas>> = Mutex::new(BTreeMap::new());
    let mut kept = UNLIT.lock().unwrap_or_else(PoisonError::into_inner);
    let mut canvas = kept.entry((size.columns, size.rows)).or_insert_with(|| board(frame)).clone();
    drop(kept);
    for (ink, offset) in [(SHADE, 2.0 * GAP), (DARK, 0.0)] {
        for (x, y, _) in frame.pixels().filter(|&(.., colour)| colour != [0; 3]) {
            canvas.fill(&dot(x, y, offset), ink);
        }
    }
    canvas.finish(Glow { near: 0.0, far: 0.0 })
}

fn dot(x: u32, y: u32, offset: f32) -> Shape {
    let corner = (INSET.0 + x as f32 * DOT.0 + offset, INSET.1 + y as f32 * DOT.1 + offset);
    Shape::slab(corner, (DOT.0 - GAP, DOT.1 - GAP), 0.0)
}

/// The module that has as many dots as `frame`, with none of them dark.
fn board(frame: &Frame) -> Canvas {
    let dots = (frame.width() as f32 * DOT.0, frame.height() as f32 * DOT.1);
    let size = (dots.0 + 2.0 * INSET.0, dots.1 + 2.0 * INSET.1);
    let whole = (size.0 + 2.0 * MARGIN, size.1 + 2.0 * MARGIN);
    let mut canvas = Canvas::new(whole, (MARGIN, MARGIN), PIXELS_PER_MM);
    canvas.board(size, 1.2, GREEN);
    canvas.mounting_holes(size, 2.7, 2.6);
    let pins_from = 8.0_f32.min((size.0 - 15.0 * PIN_PITCH) / 2.0);
    for (place, name) in HEADER.into_iter().enumerate() {
        let x = pins_from + place as f32 * PIN_PITCH;
        canvas.soldered_pin((x, 2.0));
        canvas.label(name, (x, 4.0), 0.75, SILK);
    }
    let around = |(across, down): Point, radius| {
        let corner = (INSET.0 - across, INSET.1 - down);
        Shape::slab(corner, (dots.0 + 2.0 * across, dots.1 + 2.0 * down), radius)
    };
    // The end of the backlight's light guide.
    let guide = Shape::tile((size.0 - 3.6, size.1 / 2.0), (4.0, dots.1 + 3.0), 0.9);
    canvas.raised(&guide, 0.5, [0xEEF1E6FF, TIN[0]]);
    canvas.raised(&around((7.4, 7.0), 0.7), 1.3, [0x26282BFF, 0x121315FF]);
    for y in [INSET.1 - 4.7, INSET.1 + dots.1 + 4.7] {
        let rib = Shape::tile((size.0 / 2.0, y), (dots.0 + 6.0, 0.9), 0.45);
        canvas.shade(&rib, 0x060607FF, 0x34373BFF);
    }
    canvas.shade(&around((4.3, 2.7), 1.1), 0x050506FF, 0x3A3D41FF);
    canvas.shade(&around((3.9, 2.3), 0.8), 0x8DB81EFF, 0xB0D836FF);
    canvas.line(&around((3.75, 2.15), 0.7), 0.3, 0x2A4A0050);
    let is_dot = |x, y| x % PITCH.0 < PITCH.0 - 1 && y % PITCH.1 < PITCH.1 - 1;
    for (x, y, _) in frame.pixels().filter(|&(x, y, _)| is_dot(x, y)) {
        canvas.fill(&dot(x, y, 0.0), CLEAR);
    }
    canvas
}
