//! What every panel is drawn on: a surface that reflects light, and a layer that gives it off.

use tiny_skia::{
    Color, FillRule, GradientStop, LineCap, LineJoin, LinearGradient, Paint, Pixmap, PremultipliedColorU8,
    Shader, SpreadMode, Stroke, Transform,
};

use super::glow::{self, Glow};
use super::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

/// `0xRRGGBBAA`.
pub(super) type Ink = u32;

pub(super) const BACKDROP: Ink = 0x23262BFF;

pub(super) struct Canvas {
    surface: Pixmap,
    light: Pixmap,
    to_pixels: Transform,
}

impl Canvas {
    /// An empty backdrop of `size` millimetres, with the drawing's origin at `origin`.
    pub(super) fn new(size: Point, origin: Point, pixels_per_mm: f32) -> Self {
        let pixels = |length: f32| (length * pixels_per_mm).round();
        let light = Pixmap::new(pixels(size.0) as u32, pixels(size.1) as u32).expect("panels have an area");
        let mut surface = light.clone();
        surface.fill(colour(BACKDROP));
        let scale = Transform::from_scale(pixels_per_mm, pixels_per_mm);
        Self { surface, light, to_pixels: scale.post_translate(pixels(origin.0), pixels(origin.1)) }
    }

    /// A canvas `width` pixels wide, for a board of `size` with `margin` all round.
    pub(super) fn around(size: Point, margin: f32, width: f32) -> Self {
        let whole = (size.0 + 2.0 * margin, size.1 + 2.0 * margin);
        Self::new(whole, (margin, margin), width / whole.0)
    }

    pub(super) fn fill(&mut self, shape: &Shape, ink: Ink) {
        fill(&mut self.surface, shape, flat(ink), self.to_pixels);
    }

    /// Fills with a fade from `top` to `bottom`.
    pub(super) fn shade(&mut self, shape: &Shape, top: Ink, bottom: Ink) {
        fill(&mut self.surface, shape, fade(shape, top, bottom), self.to_pixels);
    }

    pub(super) fn line(&mut self, shape: &Shape, width: f32, ink: Ink) {
        self.stroke(shape, width, flat(ink), 0.0);
    }

    /// An edge that catches the light from above.
    pub(super) fn bevel(&mut self, shape: &Shape, width: f32) {
        self.stroke(shape, width, fade(shape, 0xFFFFFF48, 0xFFFFFF0A), 0.0);
    }

    /// The soft shadow round a thing of this `height`, which is to be drawn next.
    pub(super) fn shadow(&mut self, shape: &Shape, height: f32) {
        let layers = (height * self.to_pixels.sx / 3.0).clamp(2.0, 10.0).round();
        for layer in 1..=layers as u32 {
            let width = 2.0 * height * layer as f32 / layers;
            self.stroke(shape, width, flat((120.0 / layers) as Ink), width * 0.25);
        }
    }

    /// Makes `shape` give off light.
    pub(super) fn emit(&mut self, shape: &Shape, light: Rgb, strength: f32) {
        let [red, green, blue] = dimmed(light, strength);
        fill(&mut self.light, shape, flat(u32::from_be_bytes([red, green, blue, 255])), self.to_pixels);
    }

    /// A matrix of square dots, `pitch` and `side` whole pixels so that no moire appears.
    pub(super) fn matrix(&mut self, corner: Point, dots: &Frame, pitch: u32, side: u32, unlit: Ink) {
        let Transform { sx, sy, tx, ty, .. } = self.to_pixels;
        let (left, top) = ((corner.0 * sx + tx).round() as u32, (corner.1 * sy + ty).round() as u32);
        let opaque = |[red, green, blue]: Rgb| {
            PremultipliedColorU8::from_rgba(red, green, blue, 255).expect("any opaque colour is valid")
        };
        let [unlit @ .., _] = unlit.to_be_bytes();
        let (width, height) = (self.light.width(), self.light.height());
        for (column, row, light) in dots.pixels() {
            for (across, down) in (0..pitch).flat_map(|down| (0..pitch).map(move |across| (across, down))) {
                let (x, y) = (left + column * pitch + across, top + row * pitch + down);
                if x >= width || y >= height {
                    continue;
                }
                let at = (y * width + x) as usize;
                let on_dot = across < side && down < side;
                self.light.pixels_mut()[at] = opaque(if on_dot { light } else { dimmed(light, SPILL) });
                if on_dot {
                    self.surface.pixels_mut()[at] = opaque(unlit);
                }
            }
        }
    }

    /// Adds the light and its glow to the surface.
    pub(super) fn finish(self, glow: Glow) -> Frame {
        glow::expose(&self.surface, &self.light, glow)
    }

    fn stroke(&mut self, shape: &Shape, width: f32, shader: Shader, drop: f32) {
        let Some(path) = &shape.0 else { return };
        let stroke =
            Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
        let paint = Paint { shader, ..Paint::default() };
        self.surface.stroke_path(path, &paint, &stroke, self.to_pixels.pre_translate(0.0, drop), None);
    }
}

/// The share of a dot's light that shows in the gap beside it.
const SPILL: f32 = 0.3;

/// How bright a share of the full light looks. Even the dimmest setting stays readable.
pub(super) fn perceived(brightness: f32) -> f32 {
    if brightness > 0.0 { 0.15 + 0.85 * brightness.min(1.0).powf(0.45) } else { 0.0 }
}

pub(super) fn dimmed(light: Rgb, strength: f32) -> Rgb {
    light.map(|channel| (f32::from(channel) * strength + 0.5) as u8)
}

fn fill(layer: &mut Pixmap, shape: &Shape, shader: Shader, to_pixels: Transform) {
    if let Some(path) = &shape.0 {
        layer.fill_path(path, &Paint { shader, ..Paint::default() }, FillRule::Winding, to_pixels, None);
    }
}

fn colour(ink: Ink) -> Color {
    let [red, green, blue, alpha] = ink.to_be_bytes();
    Color::from_rgba8(red, green, blue, alpha)
}

fn flat(ink: Ink) -> Shader<'static> {
    Shader::SolidColor(colour(ink))
}

fn fade(shape: &Shape, top: Ink, bottom: Ink) -> Shader<'static> {
    let gradient = shape.0.as_ref().and_then(|path| {
        let (from, to) = ((0.0, path.bounds().top()), (0.0, path.bounds().bottom()));
        let stops = vec![GradientStop::new(0.0, colour(top)), GradientStop::new(1.0, colour(bottom))];
        LinearGradient::new(from.into(), to.into(), stops, SpreadMode::Pad, Transform::identity())
    });
    gradient.unwrap_or(flat(top))
}
