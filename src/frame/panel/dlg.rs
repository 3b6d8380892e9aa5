//! Rows of DLG2416 modules.

use super::canvas::{Canvas, perceived};
use super::glow::Glow;
use super::parts::{GREEN, PIN_PITCH, SILK, TIN};
use super::shape::{Point, Shape};
use crate::frame::Frame;

/// Characters are 3.43 x 5.08 mm on this pitch, and modules butt end to end.
const CHARACTER_PITCH: f32 = 6.35;
const DOT_PITCH: f32 = 0.745;
const DOT: f32 = 0.58;
const MODULE: Point = (4.0 * CHARACTER_PITCH, 15.0);
const ROW_PITCH: f32 = 19.0;
const MODULES_PER_ROW: usize = 4;
const BORDER: Point = (5.0, 5.0);

/// Draws characters in reading order, four to a module. Each dot's light runs from 0 to 1.
pub(crate) fn dlg(cells: &[[[f32; 5]; 7]]) -> Frame {
    let modules = cells.len().div_ceil(4).max(1);
    let (columns, rows) = (modules.min(MODULES_PER_ROW) as f32, modules.div_ceil(MODULES_PER_ROW) as f32);
    let board = (columns * MODULE.0 + 2.0 * BORDER.0, (rows - 1.0) * ROW_PITCH + MODULE.1 + 2.0 * BORDER.1);
    let mut canvas = Canvas::around(board, 2.0 + board.0 / 40.0, 700.0 + 100.0 * columns);
    canvas.board(board, 1.4, GREEN);
    canvas.mounting_holes(board, 2.5, 1.9);
    canvas.label("DLG2416", (board.0 / 2.0, board.1 - 1.7), 1.2, SILK);
    for (index, characters) in cells.chunks(4).enumerate() {
        let (column, row) = ((index % MODULES_PER_ROW) as f32, (index / MODULES_PER_ROW) as f32);
        let corner = (BORDER.0 + column * MODULE.0, BORDER.1 + row * ROW_PITCH);
        package(&mut canvas, corner);
        for (place, dots) in characters.iter().enumerate() {
            let x = corner.0 + (place as f32 + 0.5) * CHARACTER_PITCH;
            character(&mut canvas, (x, corner.1 + MODULE.1 / 2.0), dots);
        }
    }
    canvas.finish(Glow { near: 0.5, far: 0.5 })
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
    canvas.sheen(window.0, window.1);
}

fn character(canvas: &mut Canvas, (x, y): Point, dots: &[[f32; 5]; 7]) {
    for (row, lights) in dots.iter().enumerate() {
        for (column, &light) in lights.iter().enumerate() {
            let centre = (x + (column as f32 - 2.0) * DOT_PITCH, y + (row as f32 - 3.0) * DOT_PITCH);
            let dot = Shape::tile(centre, (DOT, DOT), 0.1);
            canvas.fill(&dot, 0x18201AFF);
            if light > 0.0 {
                canvas.emit(&dot, [140, 255, 56], perceived(light));
            }
        }
    }
}
