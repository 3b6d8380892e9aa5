//! From RAM to glass: the chip's scan (datasheet p37-44) through the panel's wiring (UG-9664HDDAG01, p1).
//! Upright is with the header on the left and the flex cable at the bottom.

use super::commands::Command;
use super::pmod::Pmod;
use super::ram::{COLUMNS, Cell, Origin, ROWS, Rgb565};
use super::settings::{DisplayMode, GrayTable, Remap, Settings};
use crate::Frame;
use crate::device::LastWrite;
use crate::frame::Rgb;

const GAMMA: f32 = 2.2;

impl Pmod {
    /// The RAM behind glass pixel (x, y); `None` if its row is not scanned.
    #[inline]
    pub(super) fn cell_at(&self, x: u8, y: u8) -> Option<Cell> {
        let Settings { remap, rows, offset, start_line, .. } = self.chip.settings;
        // From the top, the panel's rows are COM63, COM31, COM62, COM30 ...
        let pin = if y.is_multiple_of(2) { 63 } else { 31 } - y / 2;
        let pin = if remap.has(Remap::SWAP_COM_HALVES) { pin ^ 32 } else { pin };
        let line = if remap.has(Remap::SPLIT_ODD_EVEN) { pin % 32 * 2 + pin / 32 } else { pin };
        let line = if remap.has(Remap::REVERSE_SCAN) { ROWS + rows - 1 - line } else { line };
        let scanned = (line + offset) % ROWS;
        if scanned >= rows {
            return None;
        }
        let column = if remap.has(Remap::REVERSE_COLUMNS) { x } else { COLUMNS - 1 - x };
        self.chip.ram.get(column, (scanned + start_line + self.chip.scroll.rows_up) % ROWS)
    }

    pub(super) fn last_write(&self, x: u32, y: u32) -> Option<LastWrite> {
        let is_on_glass = x < COLUMNS.into() && y < ROWS.into();
        let cell = is_on_glass.then(|| self.cell_at(x as u8, y as u8))??;
        let command = match cell.drawn_by {
            Some(opcode) => Command::new(opcode).to_string(),
            None => "pixel data".to_owned(),
        };
        (cell.origin != Origin::NeverWritten).then_some(LastWrite { at: cell.written_at, command })
    }

    /// What glass pixel (x, y) shows, with red, green and blue in the places of C, B and A.
    #[inline]
    fn colour_at(&self, x: u32, y: u32) -> Rgb565 {
        let Some(cell) = self.cell_at(x as u8, y as u8).filter(|_| self.is_lit()) else {
            return Rgb565::BLACK;
        };
        let colour = match self.chip.settings.mode {
            DisplayMode::AllOn => Rgb565::WHITE,
            DisplayMode::AllOff => Rgb565::BLACK,
            _ if cell.origin == Origin::NeverWritten => Rgb565::BLACK,
            DisplayMode::Normal => cell.colour,
            DisplayMode::Inverse => cell.colour.inverted(),
        };
        let [c, b, a] = colour.levels();
        if self.chip.settings.remap.has(Remap::SWAP_RED_AND_BLUE) {
            Rgb565::from_levels([a, b, c])
        } else {
            colour
        }
    }

    /// The same, less each channel that has no current or no pulse.
    #[inline]
    fn lit_colour_at(&self, x: u32, y: u32) -> Rgb565 {
        let settings = &self.chip.settings;
        let (levels, contrast) = (self.colour_at(x, y).levels(), settings.contrast_in_use());
        let lit = |channel: usize| {
            let is_dark = contrast[channel] == 0 || settings.gray.width(levels[channel]) == 0;
            if is_dark { 0 } else { levels[channel] }
        };
        Rgb565::from_levels([lit(0), lit(1), lit(2)])
    }

    pub(super) fn raw_frame(&self) -> Frame {
        Frame::from_fn(COLUMNS.into(), ROWS.into(), |x, y| widened(self.lit_colour_at(x, y)))
    }

    /// The raw frame under the gray table and the currents.
    pub(super) fn light(&self) -> Frame {
        let shine = self.shine();
        Frame::from_fn(COLUMNS.into(), ROWS.into(), |x, y| shine(self.colour_at(x, y)))
    }

    /// Whether the raw frame is not all black.
    pub(super) fn gives_light(&self) -> bool {
        // Looking through the RAM is much quicker than following the scan.
        let shows_black_ram =
            || self.chip.settings.mode == DisplayMode::Normal && self.chip.ram.is_black();
        self.is_lit() && !shows_black_ram() && self.shows_any(Self::lit_colour_at)
    }

    /// Whether it would give light at the usual brightness.
    pub(super) fn has_colour(&self) -> bool {
        self.shows_any(Self::colour_at)
    }

    fn shows_any(&self, colour_at: fn(&Self, u32, u32) -> Rgb565) -> bool {
        let mut places = (0..ROWS).flat_map(|y| (0..COLUMNS).map(move |x| (x, y)));
        places.any(|(x, y)| colour_at(self, x.into(), y.into()).levels() != [0; 3])
    }

    /// How a colour looks. Digilent's settings count as full and white: they are this panel's white balance,
    /// so they add no tint.
    fn shine(&self) -> impl Fn(Rgb565) -> Rgb {
        let (settings, linear) = (&self.chip.settings, GrayTable::linear());
        let (currents, usual) = (settings.currents(), Settings::usual().currents());
        let lights: [Rgb; 64] = std::array::from_fn(|level| {
            let level = level as u8;
            let width =
                f32::from(settings.gray.width(level)) / f32::from(linear.width(level).max(1));
            let full = widened(Rgb565::from_levels([level; 3]));
            std::array::from_fn(|channel| {
                let current = (f32::from(currents[channel]) / f32::from(usual[channel])).min(1.0);
                (f32::from(full[channel]) * (width * current).powf(GAMMA.recip())).round() as u8
            })
        });
        move |colour| {
            let levels = colour.levels();
            std::array::from_fn(|channel| lights[usize::from(levels[channel])][channel])
        }
    }
}

/// To eight bits a channel, by repeating the top bits.
fn widened(colour: Rgb565) -> Rgb {
    let [red, green, blue] = colour.levels();
    [red << 2 | red >> 3, green << 2 | green >> 4, blue << 2 | blue >> 3]
}
