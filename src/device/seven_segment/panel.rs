//! The digits on a corner of a development board.

use std::sync::OnceLock;

use crate::frame::Frame;
use crate::frame::panel::canvas::Canvas;
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::GREEN;
use crate::frame::panel::segments::{DIGIT_PITCH, Digits};

const BORDER: f32 = 3.5;
const HEIGHT: f32 = 21.0;
const MARGIN: f32 = 2.5;
const PIXELS_PER_MM: f32 = 12.0;

/// The leftmost of the eight places lies at the border.
const PLACES: Digits = Digits { middle: BORDER + 4.0 * DIGIT_PITCH, top: BORDER };

/// Draws one to eight digits.
pub(super) fn draw(digits: &[u8]) -> Frame {
    static UNLIT: [OnceLock<Canvas>; 8] = [const { OnceLock::new() }; 8];
    let mut canvas = UNLIT[digits.len() - 1].get_or_init(|| board(digits.len())).clone();
    let patterns = std::array::from_fn(|place| digits.get(place).copied().unwrap_or(0));
    PLACES.light(&mut canvas, patterns, 1.0);
    canvas.finish(Glow { near: 0.55, far: 0.7 })
}

fn board(count: usize) -> Canvas {
    let size = (count as f32 * DIGIT_PITCH + 2.0 * BORDER, HEIGHT);
    let mut canvas = Canvas::around(size, MARGIN, (size.0 + 2.0 * MARGIN) * PIXELS_PER_MM);
    canvas.board(size, 1.2, GREEN);
    PLACES.draw_first(&mut canvas, count);
    canvas
}
