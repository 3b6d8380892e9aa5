//! Outlines, in millimetres.

use tiny_skia::{Path, PathBuilder};

/// Across and down.
pub(crate) type Point = (f32, f32);

/// An outline. One without extent is empty and draws nothing.
pub(crate) struct Shape {
    pub(crate) path: Option<Path>,
    corner_radius: f32,
}

impl Shape {
    pub(crate) fn disc((x, y): Point, diameter: f32) -> Self {
        Self { path: PathBuilder::from_circle(x, y, diameter / 2.0), corner_radius: diameter / 2.0 }
    }

    /// A rectangle from its top left corner, with corners rounded to `radius`.
    pub(crate) fn slab((left, top): Point, (width, height): Point, radius: f32) -> Self {
        let (right, bottom) = (left + width, top + height);
        let mut path = PathBuilder::new();
        let mut corner = |from: Point, tip: Point, to: Point| {
            // Control points this far towards the tip make a quarter circle.
            let pull = |(x, y): Point| (x + (tip.0 - x) * 0.552, y + (tip.1 - y) * 0.552);
            if path.is_empty() {
                path.move_to(from.0, from.1)
            } else {
                path.line_to(from.0, from.1)
            }
            path.cubic_to(pull(from).0, pull(from).1, pull(to).0, pull(to).1, to.0, to.1);
        };
        corner((right - radius, top), (right, top), (right, top + radius));
        corner((right, bottom - radius), (right, bottom), (right - radius, bottom));
        corner((left + radius, bottom), (left, bottom), (left, bottom - radius));
        corner((left, top + radius), (left, top), (left + radius, top));
        path.close();
        Self { path: path.finish(), corner_radius: radius }
    }

    /// A [`Self::slab`] from its centre.
    pub(crate) fn tile((x, y): Point, size: Point, radius: f32) -> Self {
        Self::slab((x - size.0 / 2.0, y - size.1 / 2.0), size, radius)
    }

    /// Straight lines through `points`. Filling closes them.
    pub(crate) fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = PathBuilder::new();
        for (x, y) in points {
            if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
        }
        Self { path: path.finish(), corner_radius: 0.0 }
    }

    /// Gives how far a point lies outside a disc or a slab; negative within.
    pub(crate) fn distance(&self) -> impl Fn(Point) -> f32 {
        let (bounds, radius) = (self.path.as_ref().map(Path::bounds), self.corner_radius);
        let sides = bounds.map(|it| [it.left(), it.top(), it.right(), it.bottom()]);
        move |(x, y)| {
            let Some([left, top, right, bottom]) = sides else { return f32::INFINITY };
            let across = (left - x).max(x - right) + radius;
            let down = (top - y).max(y - bottom) + radius;
            let beyond = (across.max(0.0).powi(2) + down.max(0.0).powi(2)).sqrt();
            beyond + across.max(down).min(0.0) - radius
        }
    }
}
