//! The Pmod OLEDrgb, upright: header on the left, flex cable at the bottom.

use std::sync::LazyLock;

use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, Matrix, dimmed, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{BLUE, PIN_PITCH, SILK};
use crate::frame::panel::shape::{Point, Shape};

/// The pitch of the dots (UG-9664HDDAG01, page 1), and the pixels that it is drawn with.
const PITCH: f32 = 0.21;
const PITCH_PIXELS: usize = 7;

const BOARD: Point = (29.4, 24.4);
const GLASS: Point = (2.7, 2.1);
const GLASS_SIZE: Point = (25.7, 19.9);
const MIDDLE: f32 = GLASS.0 + GLASS_SIZE.0 / 2.0;
const DOTS: Matrix = Matrix {
    corner: (MIDDLE - 48.0 * PITCH, GLASS.1 + 2.0),
    pitch: PITCH_PIXELS,
    side: PITCH_PIXELS - 1,
    spill: 0.5,
    unlit: 14,
};

/// Draws a 96x64 frame.
pub(super) fn draw(frame: &Frame, brightness: f32) -> Frame {
    static UNLIT: LazyLock<Canvas> = LazyLock::new(board);
    let mut canvas = UNLIT.clone();
    let strength = perceived(brightness);
    let dots =
        Frame::from_fn(frame.width(), frame.height(), |x, y| dimmed(frame.pixel(x, y), strength));
    canvas.matrix(&DOTS, &dots);
    canvas.finish(Glow { near: 0.1, far: 0.06 })
}

fn board() -> Canvas {
    let mut canvas = Canvas::new((33.0, 27.2), (2.3, 1.2), PITCH_PIXELS as f32 / PITCH);
    canvas.board(BOARD, 1.0, BLUE);
    for pin in 0..6 {
        canvas.header_pin(BOARD.1 / 2.0 + (pin as f32 - 2.5) * PIN_PITCH, 6.0);
    }
    canvas.label("PMOD OLEDRGB", (MIDDLE, 1.05), 0.75, SILK);
    canvas.passive((MIDDLE - 10.5, 23.25), 1.6, 0xA9825AFF);
    canvas.passive((MIDDLE + 10.5, 23.25), 1.6, 0x17181AFF);
    canvas.raised(&Shape::slab(GLASS, GLASS_SIZE, 0.2), 0.4, [0x1D2228FF, 0x232A32FF]);
    canvas.chip_on_glass((MIDDLE, 20.15), 13.0);
    canvas.flex_cable((MIDDLE, 21.1), 14.0, 3.55);
    let (corner, size) = ((GLASS.0 + 0.25, GLASS.1 + 0.25), (GLASS_SIZE.0 - 0.5, 17.0));
    canvas.fill(&Shape::slab(corner, size, 0.1), 0x030304FF);
    canvas.sheen(corner, size);
    // No reflection over the dots, where it could pass for part of the picture.
    canvas.fill(&Shape::slab(DOTS.corner, (96.0 * PITCH, 64.0 * PITCH), 0.0), 0x000000FF);
    canvas
}
