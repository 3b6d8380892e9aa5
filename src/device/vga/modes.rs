//! The modes that the monitor knows, from the tables of Linux's `drm_edid.c` and of edid-decode.

use std::ops::Range;

/// A line in pixels, or a frame in lines. Each begins with its sync pulse.
pub(super) struct Axis {
    pub(super) sync: u32,
    back_porch: u32,
    pub(super) visible: u32,
    front_porch: u32,
    /// The pulse is high.
    pub(super) is_positive: bool,
}

impl Axis {
    pub(super) fn total(&self) -> u32 {
        self.sync + self.back_porch + self.visible + self.front_porch
    }

    /// Where the picture is, counted from the pulse's leading edge.
    pub(super) fn picture(&self) -> Range<u32> {
        let first = self.sync + self.back_porch;
        first..first + self.visible
    }
}

pub(super) struct Mode {
    pub(super) name: &'static str,
    pub(super) pixel_mhz: f64,
    pub(super) across: Axis,
    pub(super) down: Axis,
}

const HIGH: bool = true;
const LOW: bool = false;

const fn axis([visible, front_porch, sync, back_porch]: [u32; 4], is_positive: bool) -> Axis {
    Axis { sync, back_porch, visible, front_porch, is_positive }
}

const fn mode(name: &'static str, pixel_mhz: f64, across: Axis, down: Axis) -> Mode {
    Mode { name, pixel_mhz, across, down }
}

/// Each axis is visible, front porch, sync and back porch.
pub(super) static MODES: [Mode; 12] = [
    mode("640x480@60", 25.175, axis([640, 16, 96, 48], LOW), axis([480, 10, 2, 33], LOW)),
    mode("640x480@72", 31.5, axis([640, 24, 40, 128], LOW), axis([480, 9, 3, 28], LOW)),
    mode("640x480@75", 31.5, axis([640, 16, 64, 120], LOW), axis([480, 1, 3, 16], LOW)),
    mode("720x400@70", 28.32, axis([720, 18, 108, 54], LOW), axis([400, 12, 2, 35], HIGH)),
    mode("800x600@56", 36.0, axis([800, 24, 72, 128], HIGH), axis([600, 1, 2, 22], HIGH)),
    mode("800x600@60", 40.0, axis([800, 40, 128, 88], HIGH), axis([600, 1, 4, 23], HIGH)),
    mode("800x600@72", 50.0, axis([800, 56, 120, 64], HIGH), axis([600, 37, 6, 23], HIGH)),
    mode("1024x768@60", 65.0, axis([1024, 24, 136, 160], LOW), axis([768, 3, 6, 29], LOW)),
    mode("1024x768@70", 75.0, axis([1024, 24, 136, 144], LOW), axis([768, 3, 6, 29], LOW)),
    mode("1280x720@60", 74.25, axis([1280, 110, 40, 220], HIGH), axis([720, 5, 5, 20], HIGH)),
    mode("1280x1024@60", 108.0, axis([1280, 48, 112, 248], HIGH), axis([1024, 1, 3, 38], HIGH)),
    mode("1920x1080@60", 148.5, axis([1920, 88, 44, 148], HIGH), axis([1080, 4, 5, 36], HIGH)),
];

const LINES_TOLERANCE_PERCENT: u32 = 2;
const RATE_TOLERANCE: f64 = 0.05;

impl Mode {
    pub(super) fn line_hz(&self) -> f64 {
        self.pixel_mhz * 1e6 / f64::from(self.across.total())
    }

    /// By what share `line_hz` is faster than this mode's line rate; negative if it is slower.
    pub(super) fn rate_error(&self, line_hz: f64) -> f64 {
        line_hz / self.line_hz() - 1.0
    }

    /// Whether a frame of so many lines can be this mode's.
    pub(super) fn has_lines(&self, lines: u32) -> bool {
        let total = self.down.total();
        lines.abs_diff(total) <= total * LINES_TOLERANCE_PERCENT / 100
    }

    /// Whether a monitor would take such a frame for this mode.
    pub(super) fn fits(&self, lines: u32, line_hz: f64) -> bool {
        self.has_lines(lines) && self.rate_error(line_hz).abs() <= RATE_TOLERANCE
    }

    /// The mode that fits best. If none fits, the one that was most likely meant.
    pub(super) fn nearest(lines: u32, line_hz: f64) -> &'static Self {
        let distance = |mode: &Self| {
            let octaves = (line_hz / mode.line_hz()).log2();
            let lines_off = (f64::from(lines) / f64::from(mode.down.total())).log2().abs();
            if mode.fits(lines, line_hz) {
                (0, (line_hz - mode.line_hz()).abs())
            } else if lines == mode.down.total() {
                // Only the clock is wrong, and most often that is by a power of two.
                (1, (octaves - octaves.round()).abs())
            } else if [0.25, 0.5, 2.0, 4.0].iter().any(|factor| mode.fits(lines, line_hz * factor))
            {
                (2, lines_off)
            } else if lines.abs_diff(mode.down.total()) == 1 {
                (3, octaves.abs())
            } else {
                (4, lines_off + octaves.abs())
            }
        };
        MODES.iter().fold(
            &MODES[0],
            |best, mode| {
                if distance(mode) < distance(best) { mode } else { best }
            },
        )
    }
}
