//! A scripted source of video, which paints rectangles.

use std::ops::Range;

use pinframe::device::{Report, Setup, Vga};
use pinframe::frame::Rgb;
use pinframe::{Frame, Time};

use crate::support::Wires;

pub const WHITE: Rgb = [255; 3];
/// Of [`VGA`].
pub const PIXEL: Time = Time::ps(39_722);

/// Columns and rows, counted from the visible area's corner, and their colour.
pub type Patch = (Range<i32>, Range<i32>, Rgb);

#[derive(Clone, Copy)]
pub struct Video {
    /// Each is visible, front porch, sync and back porch.
    pub across: [i32; 4],
    pub down: [i32; 4],
    /// Whether hsync and vsync pulse high.
    pub positive: [bool; 2],
    pub line: Time,
    /// How many pixels after hsync's leading edge vsync moves; negative is before it.
    pub vsync_delay: i32,
    /// Every edge is put off to a multiple of this.
    pub grid: Time,
}

pub const VGA: Video = Video {
    across: [640, 16, 96, 48],
    down: [480, 10, 2, 33],
    positive: [false; 2],
    line: Time::ps(800 * PIXEL.as_ps()),
    vsync_delay: 0,
    grid: Time::ps(1),
};

pub fn unplugged(setup: &Setup) -> Wires<Vga> {
    Wires::new(Vga::new(), setup, &[("r", 0), ("g", 0), ("b", 0)])
}

impl Video {
    pub fn line_count(&self) -> i32 {
        self.down.iter().sum()
    }

    /// Sends `lines`, counted from a vsync pulse. They may begin before it, and go on for many frames.
    pub fn send<'a>(
        &self,
        wires: &'a mut Wires<Vga>,
        lines: Range<i32>,
        patches: &[Patch],
    ) -> &'a mut Wires<Vga> {
        let (width, height) = (self.across.iter().sum::<i32>(), self.line_count());
        let (left, top) = (self.across[2] + self.across[3], self.down[2] + self.down[3]);
        let mut columns = vec![0, self.across[2], self.vsync_delay.rem_euclid(width), width];
        columns.extend(patches.iter().flat_map(|(xs, ..)| [left + xs.start, left + xs.end]));
        columns.sort_unstable();
        columns.dedup();

        let mut line_start = wires.now();
        for line in lines {
            let y = line.rem_euclid(height) - top;
            for (&column, &next) in columns.iter().zip(&columns[1..]) {
                let since_vsync =
                    (line * width + column - self.vsync_delay).rem_euclid(width * height);
                let pulses = [column < self.across[2], since_vsync < self.down[2] * width];
                wires.set("hsync", (pulses[0] == self.positive[0]).into());
                wires.set("vsync", (pulses[1] == self.positive[1]).into());
                for (pin, level) in
                    ["r", "g", "b"].into_iter().zip(colour(patches, column - left, y))
                {
                    wires.set(pin, level.into());
                }
                let due = line_start + self.line * next as u64 / width as u64;
                wires.wait(self.grid * due.as_ps().div_ceil(self.grid.as_ps()) - wires.now());
            }
            line_start += self.line;
        }
        wires
    }

    /// A monitor that has had a few lines, so many whole frames, and a line of the next.
    pub fn frames(&self, setup: &Setup, count: i32, patches: &[Patch]) -> Wires<Vga> {
        let mut wires = unplugged(setup);
        self.send(&mut wires, -12..count * self.line_count() + 1, patches);
        wires
    }

    pub fn frame(&self, patches: &[Patch]) -> Wires<Vga> {
        self.frames(&Setup::capture(), 1, patches)
    }

    /// The report on one frame with a white dot in it.
    pub fn report(&self) -> Report {
        self.frame(&[(20..21, 20..21, WHITE)]).report()
    }

    /// What a monitor should show.
    pub fn picture(&self, patches: &[Patch]) -> Frame {
        let (width, height) = (self.across[0], self.down[0]);
        let mut frame = Frame::new(width as u32, height as u32);
        for (xs, ys, rgb) in patches {
            for y in ys.start.max(0)..ys.end.min(height) {
                for x in xs.start.max(0)..xs.end.min(width) {
                    frame.set_pixel(x as u32, y as u32, *rgb);
                }
            }
        }
        frame
    }

    /// A dot of another colour in each corner, which shows any shift.
    pub fn corners(&self) -> [Patch; 4] {
        let (right, bottom) = (self.across[0] - 1, self.down[0] - 1);
        let dot = |x: i32, y: i32, rgb| (x..x + 1, y..y + 1, rgb);
        [
            dot(0, 0, [255, 0, 0]),
            dot(right, 0, [0, 255, 0]),
            dot(0, bottom, [0, 0, 255]),
            dot(right, bottom, [1, 2, 3]),
        ]
    }
}

fn colour(patches: &[Patch], x: i32, y: i32) -> Rgb {
    let top = patches.iter().rfind(|(xs, ys, _)| xs.contains(&x) && ys.contains(&y));
    top.map_or([0; 3], |patch| patch.2)
}
