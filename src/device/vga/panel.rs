//! A flat monitor on its stand. The screen has 640x480 pixels; larger modes are scaled to fit.

use std::sync::LazyLock;

use crate::frame::panel::canvas::{Canvas, Ink};
use crate::frame::panel::glow::Glow;
use crate::frame::panel::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

const PIXELS_PER_MM: f32 = 2.0;
const SCREEN: Point = (320.0, 240.0);
/// The screen's corner in the whole picture.
const ORIGIN: Point = (44.0, 32.0);
const WHOLE: Point = (SCREEN.0 + 2.0 * ORIGIN.0, 354.0);
const MIDDLE: f32 = SCREEN.0 / 2.0;
const BEZEL: f32 = 13.0;
const CHIN: f32 = 22.0;

const CASE: [Ink; 2] = [0xC9CDD3FF, 0x9EA4ACFF];
const AWAKE: Rgb = [60, 255, 110];
const ASLEEP: Rgb = [255, 150, 20];

pub(super) fn showing(picture: &Frame) -> Frame {
    static DARK: LazyLock<Frame> = LazyLock::new(|| monitor(None));
    let pixels = |length: f32| (length * PIXELS_PER_MM) as u32;
    let room = (pixels(SCREEN.0), pixels(SCREEN.1));
    let picture = picture.scaled_into(room);
    let left = pixels(ORIGIN.0) + (room.0 - picture.width()) / 2;
    let top = pixels(ORIGIN.1) + (room.1 - picture.height()) / 2;
    let mut panel = DARK.clone();
    picture.pixels().for_each(|(x, y, colour)| panel.set_pixel(left + x, top + y, colour));
    panel
}

pub(super) fn no_signal() -> Frame {
    static PANEL: LazyLock<Frame> = LazyLock::new(|| monitor(Some("NO SIGNAL")));
    PANEL.clone()
}

pub(super) fn out_of_range() -> Frame {
    static PANEL: LazyLock<Frame> = LazyLock::new(|| monitor(Some("OUT OF RANGE")));
    PANEL.clone()
}

/// The monitor with a black screen, and perhaps a `complaint` of its own on it.
fn monitor(complaint: Option<&str>) -> Frame {
    let mut canvas = Canvas::new(WHOLE, ORIGIN, PIXELS_PER_MM);
    let bottom = SCREEN.1 + CHIN;
    let neck = Shape::slab((MIDDLE - 26.0, bottom - 4.0), (52.0, 40.0), 2.0);
    canvas.raised(&neck, 3.0, [0x595E66FF, 0xA9AEB6FF]);
    canvas.raised(&Shape::tile((MIDDLE, bottom + 37.0), (170.0, 9.0), 4.5), 4.0, CASE);

    let case = Shape::slab((-BEZEL, -BEZEL), (SCREEN.0 + 2.0 * BEZEL, bottom + BEZEL), 7.0);
    canvas.raised(&case, 6.0, CASE);
    let recess = Shape::slab((-2.5, -2.5), (SCREEN.0 + 5.0, SCREEN.1 + 5.0), 2.0);
    canvas.shade(&recess, 0x08090AFF, 0x24262AFF);
    canvas.fill(&Shape::slab((0.0, 0.0), SCREEN, 0.0), 0x000000FF);

    let row = SCREEN.1 + CHIN / 2.0 + 1.0;
    canvas.label("VGA", (MIDDLE, row), 6.5, 0x4A4F57FF);
    for place in 0..4_u8 {
        let centre = (SCREEN.0 - 68.0 + 14.0 * f32::from(place), row);
        canvas.raised(&Shape::tile(centre, (10.0, 3.6), 1.8), 0.6, [0xB9BEC5FF, 0x868C95FF]);
    }
    let (lamp, light) = ((SCREEN.0 - 9.0, row), if complaint.is_some() { ASLEEP } else { AWAKE });
    canvas.fill(&Shape::disc(lamp, 4.6), 0x15171AFF);
    canvas.lamp(lamp, 3.4, light, light);

    if let Some(text) = complaint {
        let centre = (MIDDLE, SCREEN.1 / 2.0);
        canvas.shade(&Shape::tile(centre, (140.0, 34.0), 3.0), 0x1C3F94FF, 0x142E6EFF);
        canvas.label(text, centre, 9.0, 0xF0F3F8FF);
    }
    canvas.finish(Glow { near: 0.5, far: 0.0 })
}
