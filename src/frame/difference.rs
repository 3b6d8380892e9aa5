//! Where two pictures differ, in words and as a picture.

use std::fmt;

use super::{Frame, Rgb};

const MARK: Rgb = [255, 0, 255];

/// How a picture differs from the expected one. Prints how many pixels differ, and where.
#[derive(Clone, Debug)]
pub struct Difference {
    count: usize,
    summary: String,
    picture: Frame,
}

impl Frame {
    /// How this picture differs from `expected`, with no tolerance; `None` if it does not.
    pub fn compare(&self, expected: &Frame) -> Option<Difference> {
        (self != expected).then(|| Difference::between(self, expected))
    }
}

impl Difference {
    fn between(actual: &Frame, expected: &Frame) -> Self {
        let colour_at = |frame: &Frame, x, y| frame.0.get_pixel_checked(x, y).map(|pixel| pixel.0);
        let mut wrong = Vec::new();
        let picture = Frame::from_fn(actual.width(), actual.height(), |x, y| {
            let colour = actual.pixel(x, y);
            if colour_at(expected, x, y) == Some(colour) {
                return [colour.map(|channel| channel / 9).iter().sum(); 3];
            }
            wrong.push((x, y));
            MARK
        });
        let size = |frame: &Frame| format!("{}x{}", frame.width(), frame.height());
        if size(actual) != size(expected) {
            let summary = format!(
                "the picture is {}, but the expected one is {}; compare with a raw frame (--style raw)",
                size(actual),
                size(expected)
            );
            return Self { count: actual.pixels().count(), summary, picture };
        }
        Self { count: wrong.len(), summary: summarise(&wrong, actual, expected), picture }
    }

    /// How many pixels differ: all of them if the sizes do.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The actual picture in dim gray, with the wrong pixels in magenta.
    pub fn picture(&self) -> &Frame {
        &self.picture
    }
}

fn summarise(wrong: &[(u32, u32)], actual: &Frame, expected: &Frame) -> String {
    let (x, y) = wrong.first().copied().unwrap_or_default();
    let (left, right, bottom) = wrong.iter().fold((x, x, y), |(left, right, _), &(column, row)| {
        (left.min(column), right.max(column), row)
    });
    let hex = |[red, green, blue]: Rgb| format!("#{red:02X}{green:02X}{blue:02X}");
    let colours =
        format!("({x}, {y}) is {}, not {}", hex(actual.pixel(x, y)), hex(expected.pixel(x, y)));
    match wrong.len() {
        1 => format!("1 pixel differs: {colours}"),
        count => format!(
            "{count} pixels differ, within x {left}..{right} and y {y}..{bottom}; the first at {colours}"
        ),
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}
