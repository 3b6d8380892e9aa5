//! From RAM to glass: the chip's scan (datasheet p37-44) through the panel's wiring (UG-9664HDDAG01, p1).
//! Upright is with the header on the left and the flex cable at the bottom.

use super::module::Module;
use super::ram::{COLUMNS, Cell, Colour, Origin, ROWS};
use super::settings::{GrayTable, Mode, Remap, Settings};
use crate::Frame;
use crate::frame::Rgb;

const GAMMA: f32 = 2.2;

impl Module {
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

    /// What glass pixel (x, y) shows, with red, green and blue in the places of C, B and A.
    fn colour_at(&self, x: u32, y: u32) -> Colour {
        let Some(cell) = self.cell_at(x as u8, y as u8).filter(|_| self.is_lit()) else {
            return Colour::BLACK;
        };
        let colour = match self.chip.settings.mode {
            Mode::AllOn => Colour::WHITE,
            Mode::AllOff => Colour::BLACK,
            _ if cell.origin == Origin::NeverWritten => Colour::BLACK,
            Mode::Normal => cell.colour,
            Mode::Inverse => cell.colour.inverted(),
        };
        let [c, b, a] = colour.levels();
        if self.chip.settings.remap.has(Remap::SWAP_RED_AND_BLUE) {
            Colour::from_levels([a, b, c])
        } else {
            colour
        }
    }

    pub(super) fn raw_frame(&self) -> Frame {
        Frame::from_fn(COLUMNS.into(), ROWS.into(), |x, y| widened(self.colour_at(x, y)))
    }

    /// The raw frame under the gray table and the currents.
    pub(super) fn light(&self) -> Frame {
        let shine = self.shine();
        Frame::from_fn(COLUMNS.into(), ROWS.into(), |x, y| shine(self.colour_at(x, y)))
    }

    /// Whether [`Self::light`] is not all black.
    pub(super) fn gives_light(&self) -> bool {
        if !self.is_lit() {
            return false;
        }
        let shine = self.shine();
        let mut places = (0..ROWS).flat_map(|y| (0..COLUMNS).map(move |x| (x, y)));
        places.any(|(x, y)| shine(self.colour_at(x.into(), y.into())) != [0; 3])
    }

    /// How a colour looks. Digilent's settings count as full and white: they are this panel's white balance,
    /// so they add no tint.
    fn shine(&self) -> impl Fn(Colour) -> Rgb {
        let (settings, linear) = (&self.chip.settings, GrayTable::linear());
        let (currents, usual) = (settings.currents(), Settings::usual().currents());
        let lights: [Rgb; 64] = std::array::from_fn(|level| {
            let level = level as u8;
            let width =
                f32::from(settings.gray.width(level)) / f32::from(linear.width(level).max(1));
            let full = widened(Colour::from_levels([level; 3]));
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
fn widened(colour: Colour) -> Rgb {
    let [red, green, blue] = colour.levels();
    [red << 2 | red >> 3, green << 2 | green >> 4, blue << 2 | blue >> 3]
}
