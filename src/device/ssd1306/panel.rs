//! The usual blue module, upright: header at the top, flex cable at the bottom.

use std::sync::OnceLock;

use super::settings::PanelSize;
use crate::frame::panel::canvas::{Canvas, Matrix, dimmed, perceived};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::parts::{BLUE, PIN_PITCH, SILK};
use crate::frame::panel::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

/// The pitch of the dots, and the pixels that it is drawn with.
const PITCH: f32 = 0.17;
const PITCH_PIXELS: usize = 6;
const LIGHT: Rgb = [150, 225, 255];
/// Drivers seldom go past this contrast, so it is drawn as full light.
const FULL_CONTRAST: f32 = 208.0;

const WIDTH: f32 = 27.3;
const MIDDLE: f32 = WIDTH / 2.0;
const MARGIN: f32 = 1.7;
const GLASS: Point = (0.4, 4.7);
const GLASS_WIDTH: f32 = WIDTH - 2.0 * GLASS.0;
const DOTS: Matrix = Matrix {
    corner: (MIDDLE - 64.0 * PITCH, GLASS.1 + 2.1),
    pitch: PITCH_PIXELS,
    side: PITCH_PIXELS - 1,
    spill: 0.45,
    unlit: 12,
};

/// A module's header, and its unlit board in each size.
pub(super) struct ModuleBoard {
    header: &'static [&'static str],
    unlit: [OnceLock<Canvas>; 2],
}

pub(super) static SPI_BOARD: ModuleBoard =
    ModuleBoard::new(&["GND", "VCC", "D0", "D1", "RES", "DC", "CS"]);
pub(super) static I2C_BOARD: ModuleBoard = ModuleBoard::new(&["GND", "VCC", "SCL", "SDA"]);

impl ModuleBoard {
    const fn new(header: &'static [&'static str]) -> Self {
        Self { header, unlit: [const { OnceLock::new() }; 2] }
    }

    pub(super) fn draw(&self, frame: &Frame, size: PanelSize, contrast: u8) -> Frame {
        let mut canvas = self.unlit[size as usize].get_or_init(|| self.draw_unlit(size)).clone();
        let light = dimmed(LIGHT, perceived((f32::from(contrast) + 1.0) / FULL_CONTRAST));
        let dots = Frame::from_fn(frame.width(), frame.height(), |x, y| {
            if frame.pixel(x, y) == [0; 3] { [0; 3] } else { light }
        });
        canvas.matrix(&DOTS, &dots);
        canvas.finish(Glow { near: 0.16, far: 0.12 })
    }

    fn draw_unlit(&self, size: PanelSize) -> Canvas {
        let dots = (128.0 * PITCH, f32::from(size.rows()) * PITCH);
        let (window, glass) = (dots.1 + 3.7, dots.1 + 7.6);
        let board = (WIDTH, GLASS.1 + glass + 4.2);
        let whole = (board.0 + 2.0 * MARGIN, board.1 + 2.0 * MARGIN);
        let mut canvas = Canvas::new(whole, (MARGIN, MARGIN), PITCH_PIXELS as f32 / PITCH);
        canvas.board(board, 1.0, BLUE);
        canvas.mounting_holes(board, 2.1, 2.0);
        for (place, name) in self.header.iter().enumerate() {
            let x = MIDDLE + (place as f32 - (self.header.len() - 1) as f32 / 2.0) * PIN_PITCH;
            canvas.soldered_pin((x, 1.55));
            canvas.label(name, (x, 3.45), 0.72, SILK);
        }
        let pane = Shape::slab(GLASS, (GLASS_WIDTH, glass), 0.2);
        canvas.raised(&pane, 0.4, [0x1D2228FF, 0x232A32FF]);
        canvas.chip_on_glass((MIDDLE, GLASS.1 + window + 1.5), 7.0);
        let cable = GLASS.1 + glass - 1.3;
        canvas.flex_cable((MIDDLE, cable), 12.0, board.1 + 0.3 - cable);
        let (corner, pane) = ((GLASS.0 + 0.25, GLASS.1 + 0.25), (GLASS_WIDTH - 0.5, window));
        canvas.fill(&Shape::slab(corner, pane, 0.1), 0x030304FF);
        canvas.sheen(corner, pane);
        // No reflection over the dots, where it could pass for part of the picture.
        canvas.fill(&Shape::slab(DOTS.corner, dots, 0.0), 0x000000FF);
        canvas
    }
}
