//! The MN15439A: phosphor dots behind filaments, in a flat glass tube.

use std::sync::LazyLock;

use crate::frame::Frame;
use crate::frame::panel::canvas::{Canvas, Matrix, dimmed, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::TIN;
use crate::frame::panel::shape::{Point, Shape};

/// Dots are 0.25 mm square on this pitch.
const PITCH: f32 = 0.4;
const PITCH_PIXELS: usize = 6;

const TUBE: Point = (69.2, 24.0);
const DOTS: Matrix =
    Matrix { corner: (3.87, 4.2), pitch: PITCH_PIXELS, side: 4, spill: 0.35, unlit: 15 };

/// Draws a 154x39 gray frame.
pub(super) fn draw(frame: &Frame) -> Frame {
    static UNLIT: LazyLock<Canvas> = LazyLock::new(tube);
    let mut canvas = UNLIT.clone();
    let dots = Frame::from_fn(frame.width(), frame.height(), |x, y| {
        let share = f32::from(frame.pixel(x, y)[1]) / 255.0;
        // Bright phosphor looks whiter.
        dimmed([(20.0 + 100.0 * share * share) as u8, 255, 226], perceived(share * share))
    });
    canvas.matrix(&DOTS, &dots);
    canvas.finish(Glow { near: 0.35, far: 0.35 })
}

fn tube() -> Canvas {
    let mut canvas = Canvas::new((73.2, 32.0), (2.0, 2.6), PITCH_PIXELS as f32 / PITCH);
    // The filament's leads at both ends, and the logic's between them.
    for lead in (0..3).chain(9..23).chain(29..32) {
        let corner = (3.3 + lead as f32 * 2.0, TUBE.1 - 0.5);
        canvas.raised(&Shape::slab(corner, (0.6, 3.9), 0.25), 0.3, TIN);
    }
    canvas.raised(&Shape::slab((0.0, 0.0), TUBE, 0.8), 1.3, [0x34474BFF, 0x1E2B2EFF]);
    let inside = ((0.9, 0.9), (TUBE.0 - 1.8, TUBE.1 - 1.8));
    let seal = Shape::slab(inside.0, inside.1, 0.7);
    canvas.shade(&seal, 0x070B0CFF, 0x040708FF);
    canvas.line(&seal, 0.3, 0x56646699);
    canvas.label("MN15439A", (TUBE.0 - 8.0, TUBE.1 - 2.4), 0.9, 0x566466FF);
    getter(&mut canvas, (6.0, 2.35));
    canvas.sheen(inside.0, inside.1);
    let anodes =
        Shape::slab((DOTS.corner.0 - 0.4, DOTS.corner.1 - 0.4), (155.7 * PITCH, 40.7 * PITCH), 0.2);
    canvas.fill(&anodes, 0x020606FF);
    filaments(&mut canvas);
    canvas
}

/// The ring that keeps the vacuum clean, and the mirror it leaves on the glass.
fn getter(canvas: &mut Canvas, centre: Point) {
    for diameter in [2.5, 2.2, 1.9] {
        canvas.fill(&Shape::disc(centre, diameter), 0x8A949C28);
    }
    canvas.line(&Shape::disc(centre, 1.1), 0.22, 0x7C838BFF);
}

/// Fine wires, stretched between two anchors.
fn filaments(canvas: &mut Canvas) {
    let ends = [2.2, TUBE.0 - 2.2];
    for x in ends {
        canvas.metal(&Shape::tile((x, TUBE.1 / 2.0), (0.8, 17.6), 0.15), [0x69737AFF, 0x3B4348FF]);
    }
    for wire in 0..6 {
        let y = DOTS.corner.1 + (wire as f32 * 7.0 + 2.0) * PITCH - 0.07;
        canvas.line(&Shape::through(ends.map(|x| (x, y))), 0.06, 0xB08A7048);
        for x in ends {
            canvas.metal(&Shape::tile((x, y), (1.3, 0.4), 0.1), TIN);
        }
    }
}
