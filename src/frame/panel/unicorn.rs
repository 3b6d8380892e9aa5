//! The Unicorn HAT Mini.

use super::canvas::{Canvas, perceived};
use super::glow::Glow;
use super::parts::{BLACK, GOLD, PIN_PITCH, SILK, TIN};
use super::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

const BOARD: Point = (65.0, 30.0);
const PITCH: f32 = 2.9;
const FIRST_LED: Point = (BOARD.0 / 2.0 - 8.0 * PITCH, 8.3);

/// Draws a 17x7 frame.
pub(crate) fn unicorn(frame: &Frame, brightness: f32) -> Frame {
    let mut canvas = Canvas::around(BOARD, 4.0, 1040.0);
    canvas.board(BOARD, 3.0, BLACK);
    canvas.mounting_holes(BOARD, 3.5, 2.75);
    for pin in 0..40u8 {
        let x = BOARD.0 / 2.0 + (f32::from(pin / 2) - 9.5) * PIN_PITCH;
        let centre = (x, 3.5 + (f32::from(pin % 2) - 0.5) * PIN_PITCH);
        canvas.metal(&Shape::disc(centre, 1.3), GOLD);
        canvas.fill(&Shape::disc(centre, 0.8), 0x08090AFF);
    }
    canvas.label("UNICORN HAT MINI", (BOARD.0 / 2.0, 28.5), 0.95, SILK);
    for (name, x, y) in [("A", 3.0, 11.2), ("B", 3.0, 18.8), ("X", 62.0, 11.2), ("Y", 62.0, 18.8)] {
        canvas.raised(&Shape::tile((x, y), (3.2, 4.4), 0.4), 0.5, TIN);
        canvas.raised(&Shape::tile((x, y), (1.9, 3.0), 0.95), 0.35, [0x3C3E44FF, 0x17181AFF]);
        canvas.label(name, (x + 3.0 * (BOARD.0 / 2.0 - x).signum(), y), 1.3, SILK);
    }
    for (column, row, colour) in frame.pixels() {
        let centre = (FIRST_LED.0 + column as f32 * PITCH, FIRST_LED.1 + row as f32 * PITCH);
        canvas.shade(&Shape::tile(centre, (2.4, 2.4), 0.25), 0x2A2C30FF, 0x1E1F23FF);
        canvas.fill(&Shape::disc(centre, 2.0), 0x141517FF);
        led(&mut canvas, centre, colour, perceived(brightness));
    }
    canvas.finish(Glow { near: 0.45, far: 0.4 })
}

/// A disc of colour that pales towards its middle, the more the brighter it is.
fn led(canvas: &mut Canvas, centre: Point, colour: Rgb, strength: f32) {
    let peak = f32::from(colour.into_iter().max().unwrap_or(0));
    if peak == 0.0 {
        return;
    }
    let strength = strength * perceived(peak / 255.0);
    for (diameter, pallor) in [(2.1, 0.0), (1.6, 0.1), (1.2, 0.24), (0.8, 0.42)] {
        let pallor = pallor * strength;
        let light =
            colour.map(|channel| (255.0 * (f32::from(channel) / peak * (1.0 - pallor) + pallor)) as u8);
        canvas.emit(&Shape::disc(centre, diameter), light, strength);
    }
}
