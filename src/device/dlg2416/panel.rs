//! Rows of DLG2416 modules.

use std::sync::OnceLock;

use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, dimmed, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{GREEN, PIN_PITCH, SILK, TIN};
use crate::frame::panel::shape::{Point, Shape};

/// Characters are 3.43 x 5.08 mm on this pitch, and modules butt end to end.
const CHARACTER_PITCH: f32 = 6.35;
const DOT_PITCH: f32 = 0.745;
const DOT: f32 = 0.58;
const MODULE: Point = (4.0 * CHARACTER_PITCH, 15.0);
const ROW_PITCH: f32 = 19.0;
const MODULES_PER_ROW: usize = 4;
const BORDER: Point = (5.0, 5.0);

/// Draws characters in reading order, four to a module. Each dot's light runs from 0 to 1.
pub(super) fn draw(cells: &[[[f32; 5]; 7]]) -> Frame {
    static UNLIT: [OnceLock<Canvas>; 12] = [const { OnceLock::new() }; 12];
    let modules = cells.len().div_ceil(4).max(1);
    let kept = UNLIT.get(modules - 1).map(|kept| kept.get_or_init(|| board(modules)));
    let mut canvas = kept.cloned().unwrap_or_else(|| board(modules));
    for (character, lights) in cells.iter().enumerate() {
        for (index, &light) in
            lights.as_flattened().iter().enumerate().filter(|&(_, &light)| light > 0.0)
        {
            canvas.emit(
                &dot(character, index),
                dimmed([(70.0 + 60.0 * light) as u8, 255, 40], perceived(light)),
            );
        }
    }
    canvas.finish(Glow { near: 0.6, far: 0.7 })
}

fn board(modules: usize) -> Canvas {
    let (columns, rows) =
        (modules.min(MODULES_PER_ROW) as f32, modules.div_ceil(MODULES_PER_ROW) as f32);
    let size =
        (columns * MODULE.0 + 2.0 * BORDER.0, (rows - 1.0) * ROW_PITCH + MODULE.1 + 2.0 * BORDER.1);
    let mut canvas = Canvas::around(size, 2.0 + size.0 / 40.0, 700.0 + 100.0 * columns);
    canvas.board(size, 1.4, GREEN);
    canvas.mounting_holes(size, 2.5, 1.9);
    canvas.label("DLG2416", (size.0 / 2.0, size.1 - 1.7), 1.2, SILK);
    for module in 0..modules {
        package(&mut canvas, module_at(module));
    }
    for index in 0..modules * 4 * 35 {
        canvas.fill(&dot(index / 35, index % 35), 0x161D18FF);
    }
    canvas
}

fn module_at(index: usize) -> Point {
    let (column, row) = ((index % MODULES_PER_ROW) as f32, (index / MODULES_PER_ROW) as f32);
    (BORDER.0 + column * MODULE.0, BORDER.1 + row * ROW_PITCH)
}

fn package(canvas: &mut Canvas, (left, top): Point) {
    for pin in 0..9 {
        let x = left + MODULE.0 / 2.0 + (pin as f32 - 4.0) * PIN_PITCH;
        for y in [top - 0.3, top + MODULE.1 + 0.3] {
            canvas.metal(&Shape::tile((x, y), (1.1, 1.9), 0.5), TIN);
        }
    }
    let body = Shape::slab((left + 0.08, top), (MODULE.0 - 0.16, MODULE.1), 0.4);
    canvas.raised(&body, 0.6, [0x171A18FF, 0x0D0F0EFF]);
    let window = ((left + 0.5, top + 2.6), (MODULE.0 - 1.0, MODULE.1 - 5.2));
    canvas.shade(&Shape::slab(window.0, window.1, 0.4), 0x030504FF, 0x070B08FF);
}

/// One of a character's 35 dots, counted along the rows.
fn dot(character: usize, index: usize) -> Shape {
    let (left, top) = module_at(character / 4);
    let x = left
        + ((character % 4) as f32 + 0.5) * CHARACTER_PITCH
        + ((index % 5) as f32 - 2.0) * DOT_PITCH;
    let y = top + MODULE.1 / 2.0 + ((index / 5) as f32 - 3.0) * DOT_PITCH;
    Shape::tile((x, y), (DOT, DOT), 0.1)
}
