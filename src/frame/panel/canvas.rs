//! What every panel is drawn on: a surface that reflects light, and a layer that gives it off.

use tiny_skia::{
    Color, FillRule, GradientStop, LineCap, LineJoin, LinearGradient, Paint, Pixmap,
    PremultipliedColorU8, Shader, SpreadMode, Stroke, Transform,
};

use super::glow::{self, Glow};
use super::shape::{Point, Shape};
use crate::frame::{Frame, Rgb};

/// `0xRRGGBBAA`.
pub(crate) type Ink = u32;

pub(crate) const BACKDROP: Ink = 0x2A2D33FF;

#[derive(Clone)]
pub(crate) struct Canvas {
    surface: Pixmap,
    light: Pixmap,
    to_pixels: Transform,
}

/// Square dots, in whole pixels so that no moire appears.
pub(crate) struct Matrix {
    pub(crate) corner: Point,
    pub(crate) pitch: usize,
    pub(crate) side: usize,
    /// The share of a dot's light that shows in the gap beside it.
    pub(crate) spill: f32,
    /// The gray of a dot that is off.
    pub(crate) unlit: u8,
}

impl Canvas {
    /// An empty backdrop of `size` millimetres, with the drawing's origin at `origin`.
    pub(crate) fn new(size: Point, origin: Point, pixels_per_mm: f32) -> Self {
        let pixels = |length: f32| (length * pixels_per_mm).round();
        let light =
            Pixmap::new(pixels(size.0) as u32, pixels(size.1) as u32).expect("panels have an area");
        let mut surface = light.clone();
        surface.fill(colour(BACKDROP));
        let scale = Transform::from_scale(pixels_per_mm, pixels_per_mm);
        Self { surface, light, to_pixels: scale.post_translate(pixels(origin.0), pixels(origin.1)) }
    }

    /// A canvas `width` pixels wide, for a board of `size` with `margin` all round.
    pub(crate) fn around(size: Point, margin: f32, width: f32) -> Self {
        let whole = (size.0 + 2.0 * margin, size.1 + 2.0 * margin);
        Self::new(whole, (margin, margin), width / whole.0)
    }

    pub(crate) fn fill(&mut self, shape: &Shape, ink: Ink) {
        fill(&mut self.surface, shape, flat(ink), self.to_pixels);
    }

    /// Fills with a fade from `top` to `bottom`.
    pub(crate) fn shade(&mut self, shape: &Shape, top: Ink, bottom: Ink) {
        fill(&mut self.surface, shape, fade(shape, top, bottom), self.to_pixels);
    }

    pub(crate) fn line(&mut self, shape: &Shape, width: f32, ink: Ink) {
        self.stroke(shape, width, flat(ink));
    }

    /// An edge that catches the light from above.
    pub(crate) fn bevel(&mut self, shape: &Shape, width: f32) {
        self.stroke(shape, width, fade(shape, 0xFFFFFF48, 0xFFFFFF0A));
    }

    /// The soft shadow of a disc or a slab of this `height`, which is to be drawn next.
    pub(crate) fn shadow(&mut self, shape: &Shape, height: f32) {
        let distance = shape.distance();
        retouch(&mut self.surface, self.to_pixels, shape, 2.0 * height, |(x, y), colour| {
            let nearness =
                (0.62 - distance((x, y - 0.5 * height)) / (2.2 * height)).clamp(0.0, 1.0);
            dimmed(colour, 1.0 - 0.62 * nearness * nearness * (3.0 - 2.0 * nearness))
        });
    }

    /// Makes `shape` give off light.
    pub(crate) fn emit(&mut self, shape: &Shape, [red, green, blue]: Rgb) {
        fill(
            &mut self.light,
            shape,
            flat(u32::from_be_bytes([red, green, blue, 255])),
            self.to_pixels,
        );
    }

    /// A round light that passes from `core` in the middle to `rim`.
    pub(crate) fn lamp(&mut self, centre: Point, diameter: f32, core: Rgb, rim: Rgb) {
        let (disc, pixels_per_mm) = (Shape::disc(centre, diameter), self.to_pixels.sx);
        let distance = disc.distance();
        retouch(&mut self.light, self.to_pixels, &disc, 0.1, |point, colour| {
            let depth = -distance(point);
            let inwards = (2.0 * depth / diameter).max(0.0);
            let light = blend(rim, core, inwards * inwards * (3.0 - 2.0 * inwards));
            blend(colour, light, depth * pixels_per_mm / 1.5 + 0.5)
        });
    }

    /// Lights a matrix of square dots with the colours of `dots`.
    pub(crate) fn matrix(&mut self, matrix: &Matrix, dots: &Frame) {
        let Transform { sx, sy, tx, ty, .. } = self.to_pixels;
        let left = (matrix.corner.0 * sx + tx).round() as usize;
        let top = (matrix.corner.1 * sy + ty).round() as usize;
        let width = self.light.width() as usize;
        let lines = self.light.pixels_mut().chunks_mut(width).skip(top);
        for (y, line) in lines.take(dots.height() as usize * matrix.pitch).enumerate() {
            let cells = line[left..].chunks_exact_mut(matrix.pitch).zip(0..dots.width());
            for (cell, column) in cells {
                let light = dots.pixel(column, (y / matrix.pitch) as u32);
                cell.fill(opaque(dimmed(light, matrix.spill)));
                if y % matrix.pitch < matrix.side {
                    cell[..matrix.side]
                        .fill(opaque(light.map(|channel| channel.max(matrix.unlit))));
                }
            }
        }
    }

    /// Adds the light and its glow to the surface.
    pub(crate) fn finish(self, glow: Glow) -> Frame {
        glow::expose(&self.surface, &self.light, glow)
    }

    fn stroke(&mut self, shape: &Shape, width: f32, shader: Shader) {
        let Some(path) = &shape.path else { return };
        let stroke = Stroke {
            width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        let paint = Paint { shader, ..Paint::default() };
        self.surface.stroke_path(path, &paint, &stroke, self.to_pixels, None);
    }
}

/// How bright a share of the full light looks. Even the dimmest setting stays readable.
pub(crate) fn perceived(brightness: f32) -> f32 {
    if brightness > 0.0 { 0.2 + 0.8 * brightness.min(1.0).powf(0.42) } else { 0.0 }
}

pub(crate) fn dimmed(light: Rgb, strength: f32) -> Rgb {
    let dim = |at: usize| (f32::from(light[at]) * strength + 0.5) as u8;
    [dim(0), dim(1), dim(2)]
}

pub(crate) fn blend(from: Rgb, to: Rgb, share: f32) -> Rgb {
    let share = share.clamp(0.0, 1.0);
    let mix =
        |at: usize| (f32::from(from[at]) * (1.0 - share) + f32::from(to[at]) * share + 0.5) as u8;
    [mix(0), mix(1), mix(2)]
}

/// Recolours the pixels within `reach` of the box round `shape`.
fn retouch(
    layer: &mut Pixmap,
    to_pixels: Transform,
    shape: &Shape,
    reach: f32,
    recolour: impl Fn(Point, Rgb) -> Rgb,
) {
    let area = shape
        .path
        .as_ref()
        .and_then(|path| path.bounds().outset(reach, reach)?.transform(to_pixels));
    let Some(area) = area else { return };
    let Transform { sx, sy, tx, ty, .. } = to_pixels;
    let width = layer.width() as usize;
    let lines = layer.pixels_mut().chunks_mut(width).enumerate();
    for (y, line) in lines.take(area.bottom() as usize + 1).skip(area.top() as usize) {
        for (x, pixel) in
            line.iter_mut().enumerate().take(area.right() as usize + 1).skip(area.left() as usize)
        {
            let point = ((x as f32 + 0.5 - tx) / sx, (y as f32 + 0.5 - ty) / sy);
            *pixel = opaque(recolour(point, [pixel.red(), pixel.green(), pixel.blue()]));
        }
    }
}

fn opaque([red, green, blue]: Rgb) -> PremultipliedColorU8 {
    PremultipliedColorU8::from_rgba(red, green, blue, u8::MAX).expect("any opaque colour is valid")
}

fn fill(layer: &mut Pixmap, shape: &Shape, shader: Shader, to_pixels: Transform) {
    if let Some(path) = &shape.path {
        layer.fill_path(
            path,
            &Paint { shader, ..Paint::default() },
            FillRule::Winding,
            to_pixels,
            None,
        );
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
    let gradient = shape.path.as_ref().and_then(|path| {
        let (from, to) = ((0.0, path.bounds().top()), (0.0, path.bounds().bottom()));
        let stops =
            vec![GradientStop::new(0.0, colour(top)), GradientStop::new(1.0, colour(bottom))];
        LinearGradient::new(from.into(), to.into(), stops, SpreadMode::Pad, Transform::identity())
    });
    gradient.unwrap_or(flat(top))
}
