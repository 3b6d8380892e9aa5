//! The Pmod OLEDrgb, upright: header on the left, flex cable at the bottom.

use super::canvas::{Canvas, dimmed, perceived};
use super::glow::Glow;
use super::parts::{BLUE, PIN_PITCH, SILK};
use super::shape::{Point, Shape};
use crate::frame::Frame;

/// The pitch of the dots (UG-9664HDDAG01, page 1), and the pixels that it is drawn with.
const PITCH: f32 = 0.21;
const PITCH_PIXELS: u32 = 6;

const BOARD: Point = (30.6, 25.4);
const GLASS: Point = (3.4, 2.6);
const GLASS_SIZE: Point = (25.7, 20.2);

/// Draws a 96x64 frame.
pub(crate) fn oled(frame: &Frame, brightness: f32) -> Frame {
    let mut canvas = Canvas::new((37.8, 29.4), (5.2, 1.8), PITCH_PIXELS as f32 / PITCH);
    canvas.board(BOARD, 1.0, BLUE);
    for pin in 0..6 {
        canvas.header_pin(BOARD.1 / 2.0 + (pin as f32 - 2.5) * PIN_PITCH, 3.8);
    }
    let middle = GLASS.0 + GLASS_SIZE.0 / 2.0;
    canvas.label("PMOD OLEDRGB", (middle, 1.25), 0.85, SILK);
    canvas.label("1", (1.0, 4.0), 0.85, SILK);
    canvas.passive((5.4, 24.1), 1.6, 0xA9825AFF);
    canvas.passive((27.1, 24.1), 1.6, 0x17181AFF);

    canvas.raised(&Shape::slab(GLASS, GLASS_SIZE, 0.2), 0.5, [0x1D2228FF, 0x232A32FF]);
    flex_cable(&mut canvas, middle);
    let polariser = ((GLASS.0 + 0.25, GLASS.1 + 0.25), (GLASS_SIZE.0 - 0.5, 17.0));
    canvas.raised(&Shape::slab(polariser.0, polariser.1, 0.1), 0.15, [0x060709FF, 0x040405FF]);
    canvas.sheen(polariser.0, polariser.1);

    let strength = perceived(brightness);
    let dots = Frame::from_fn(frame.width(), frame.height(), |x, y| dimmed(frame.pixel(x, y), strength));
    canvas.matrix((middle - 48.0 * PITCH, GLASS.1 + 2.05), &dots, PITCH_PIXELS, PITCH_PIXELS - 1, 0x0F1013FF);
    canvas.finish(Glow { near: 0.08, far: 0.1 })
}

/// The driver chip on the glass, and the cable that folds round the board's edge.
fn flex_cable(canvas: &mut Canvas, middle: f32) {
    canvas.raised(&Shape::tile((middle, 20.75), (13.0, 0.9), 0.1), 0.15, [0x111214FF, 0x08090AFF]);
    canvas.raised(&Shape::slab((middle - 7.0, 21.7), (14.0, 3.95), 0.2), 0.25, [0xB9741CFF, 0x6E3F0BFF]);
    for track in 0..27 {
        let x = middle + (track as f32 - 13.0) * 0.49;
        canvas.shade(&Shape::tile((x, 23.7), (0.21, 3.7), 0.0), 0xF2BC5CB0, 0xF2BC5C30);
    }
}
