//! Eight red seven-segment digits.

use super::canvas::{Canvas, blend, dimmed};
use super::shape::{Point, Shape};
use crate::frame::Rgb;

/// A module of four 0.36-inch digits.
const MODULE: Point = (30.1, 14.0);
pub(crate) const DIGIT_PITCH: f32 = MODULE.0 / 4.0;

/// Two modules side by side.
pub(crate) struct Digits {
    /// Where they meet.
    pub(crate) middle: f32,
    pub(crate) top: f32,
}

/// The colours of a red LED, as (core, rim). Only a bright one has a core that looks hot.
pub(crate) fn red_light(strength: f32, hot: Rgb) -> (Rgb, Rgb) {
    let rim = dimmed([255, 20, 10], strength);
    (blend(rim, hot, strength.powi(4)), rim)
}

impl Digits {
    pub(crate) fn draw(&self, canvas: &mut Canvas) {
        self.draw_first(canvas, 8);
    }

    /// Only so many digits, from the left.
    pub(crate) fn draw_first(&self, canvas: &mut Canvas, count: usize) {
        for (left, before) in [(self.middle - MODULE.0, 0), (self.middle, 4)] {
            let digits @ 1.. = count.saturating_sub(before).min(4) else { break };
            canvas.raised(
                &Shape::slab((left, self.top), (digits as f32 * DIGIT_PITCH, MODULE.1), 0.3),
                0.9,
                [0x0C0B0CFF, 0x070607FF],
            );
        }
        for index in 0..8 * count {
            canvas.fill(&self.segment(index / 8, index % 8, 0.0), 0x1E1718FF);
        }
    }

    pub(crate) fn light(&self, canvas: &mut Canvas, patterns: [u8; 8], strength: f32) {
        let (core, rim) = red_light(strength, [255, 92, 52]);
        for (digit, pattern) in patterns.into_iter().enumerate() {
            for bit in (0..8).filter(|bit| pattern >> bit & 1 == 1) {
                for (inset, heat) in [(0.0, 0.0), (0.14, 0.5), (0.28, 1.0)] {
                    canvas.emit(&self.segment(digit, bit, inset), blend(rim, core, heat));
                }
            }
        }
    }

    /// Segment `bit` of a digit, made thinner by `inset` all round.
    fn segment(&self, digit: usize, bit: usize, inset: f32) -> Shape {
        const SLANT: f32 = 0.14;
        const HALF: Point = (1.95, 4.05);
        // Where a to g start and end, in half widths and half heights.
        const ENDS: [[Point; 2]; 7] = [
            [(-1.0, -1.0), (1.0, -1.0)],
            [(1.0, -1.0), (1.0, 0.0)],
            [(1.0, 0.0), (1.0, 1.0)],
            [(-1.0, 1.0), (1.0, 1.0)],
            [(-1.0, 0.0), (-1.0, 1.0)],
            [(-1.0, -1.0), (-1.0, 0.0)],
            [(-1.0, 0.0), (1.0, 0.0)],
        ];
        let centre =
            (self.middle + (digit as f32 - 3.5) * DIGIT_PITCH - 0.25, self.top + MODULE.1 / 2.0);
        let place = |(x, y): Point| (centre.0 + x - y * SLANT, centre.1 + y);
        let Some(ends) = ENDS.get(bit) else {
            return Shape::disc(place((HALF.0 + 1.45, HALF.1)), 1.15 - 2.0 * inset);
        };
        let [from, to] = ends.map(|(x, y)| (x * HALF.0, y * HALF.1));
        let length = to.0 - from.0 + to.1 - from.1;
        let (half, tip) = (0.5 - inset, 0.15 + inset * 1.4);
        let (near, far) = (tip + half, length - tip - half);
        let outline = [
            (tip, 0.0),
            (near, -half),
            (far, -half),
            (length - tip, 0.0),
            (far, half),
            (near, half),
        ];
        Shape::through(outline.map(|(along, aside)| {
            let (across, down) = if from.1 == to.1 { (along, aside) } else { (aside, along) };
            place((from.0 + across, from.1 + down))
        }))
    }
}
