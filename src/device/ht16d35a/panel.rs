//! The Unicorn HAT Mini.

use std::sync::LazyLock;

use crate::device::Key;
use crate::frame::panel::canvas::{Canvas, blend, dimmed, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{BLACK, GOLD, PIN_PITCH, SILK, TIN};
use crate::frame::panel::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

const BOARD: Point = (65.0, 30.0);
const MARGIN: f32 = 4.0;
const BUTTONS: [(&str, f32, f32); 4] =
    [("A", 3.0, 11.2), ("B", 3.0, 18.8), ("X", 62.0, 11.2), ("Y", 62.0, 18.8)];
const PITCH: f32 = 2.9;
const FIRST_LED: Point = (BOARD.0 / 2.0 - 8.0 * PITCH, 8.3);

/// Draws a 17x7 frame.
pub(super) fn draw(frame: &Frame, brightness: f32) -> Frame {
    static UNLIT: LazyLock<Canvas> = LazyLock::new(board);
    let mut canvas = UNLIT.clone();
    for (column, row, colour) in frame.pixels().filter(|&(_, _, colour)| colour != [0; 3]) {
        light(&mut canvas, led_at(column, row), colour, brightness);
    }
    canvas.finish(Glow { near: 0.5, far: 0.45 })
}

pub(super) fn buttons() -> Vec<Key> {
    let (width, height) = (BOARD.0 + 2.0 * MARGIN, BOARD.1 + 2.0 * MARGIN);
    let key = |(name, x, y): (&str, f32, f32)| {
        let centre = ((x + MARGIN) / width, (y + MARGIN) / height);
        Key { name: name.to_owned(), centre, width: 4.4 / width }
    };
    BUTTONS.map(key).into()
}

fn board() -> Canvas {
    let mut canvas = Canvas::around(BOARD, MARGIN, 1040.0);
    canvas.board(BOARD, 3.0, BLACK);
    canvas.mounting_holes(BOARD, 3.5, 2.75);
    for pin in 0..40u8 {
        let x = BOARD.0 / 2.0 + (f32::from(pin / 2) - 9.5) * PIN_PITCH;
        let centre = (x, 3.5 + (f32::from(pin % 2) - 0.5) * PIN_PITCH);
        canvas.metal(&Shape::disc(centre, 1.3), GOLD);
        canvas.fill(&Shape::disc(centre, 0.8), 0x08090AFF);
    }
    canvas.label("UNICORN HAT MINI", (BOARD.0 / 2.0, 28.5), 0.95, SILK);
    for (name, x, y) in BUTTONS {
        canvas.raised(&Shape::tile((x, y), (3.2, 4.4), 0.4), 0.5, TIN);
        canvas.raised(&Shape::tile((x, y), (1.9, 3.0), 0.95), 0.35, [0x3C3E44FF, 0x17181AFF]);
        canvas.label(name, (x + 3.0 * (BOARD.0 / 2.0 - x).signum(), y), 1.3, SILK);
    }
    for centre in (0..17 * 7).map(|led| led_at(led % 17, led / 17)) {
        canvas.shade(&Shape::tile(centre, (2.4, 2.4), 0.25), 0x2A2C30FF, 0x1E1F23FF);
        canvas.fill(&Shape::disc(centre, 2.0), 0x141517FF);
    }
    canvas
}

fn led_at(column: u32, row: u32) -> Point {
    (FIRST_LED.0 + column as f32 * PITCH, FIRST_LED.1 + row as f32 * PITCH)
}

/// A disc of colour that pales towards its middle, the more the brighter it is.
fn light(canvas: &mut Canvas, centre: Point, colour: Rgb, brightness: f32) {
    let peak = f32::from(colour.into_iter().fold(1, u8::max)) / 255.0;
    let strength = perceived(brightness) * perceived(peak);
    let rim = dimmed(colour, strength / peak);
    canvas.lamp(centre, 2.1, blend(rim, [255; 3], 0.5 * strength.powi(4)), rim);
}
