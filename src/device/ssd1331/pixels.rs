//! From data bytes to pixels, and the window that they fill (datasheet p20-21, p35, p37).

use super::ram::{COLUMNS, Cell, ROWS, Ram, Rgb565};
use super::settings::{Format, Remap};

impl Format {
    #[inline]
    fn colour(self, earlier: [u8; 2], last: u8) -> Rgb565 {
        match self {
            Self::OneByte => Rgb565::from_levels([
                widen(last >> 5, 3),
                widen(last >> 2 & 7, 3),
                widen(last & 3, 2),
            ]),
            Self::TwoBytes => Rgb565(u16::from_be_bytes([earlier[0], last])),
            Self::ThreeBytes => Rgb565::from_levels([earlier[0], earlier[1], last]),
        }
    }
}

/// Makes a gray level of a `bits`-bit value. The chip repeats the top bit, not the pattern (p21).
fn widen(value: u8, bits: u32) -> u8 {
    let fill = if value >> (bits - 1) == 1 { 0x3F >> bits } else { 0 };
    value << (6 - bits) | fill
}

/// One direction of the window, with its address pointer.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    start: u8,
    end: u8,
    pub(super) pointer: u8,
    /// The pointer's bits. A window that starts after its end counts through their overflow.
    mask: u8,
    size: u8,
}

impl Axis {
    fn new(size: u8) -> Self {
        Self { start: 0, end: size - 1, pointer: 0, mask: size.next_power_of_two() - 1, size }
    }

    /// Takes any window, and says what is wrong with it.
    pub(super) fn set(&mut self, start: u8, end: u8) -> Result<(), String> {
        // A column's top bit is ignored. A row past 63 is masked too, but that folds the picture, so it is a fault.
        let (start, end) =
            if self.size == COLUMNS { (start & self.mask, end & self.mask) } else { (start, end) };
        let furthest = start.max(end);
        (self.start, self.end) = (start & self.mask, end & self.mask);
        self.pointer = self.start;
        if furthest >= self.size {
            let which = if furthest == end { "ends" } else { "starts" };
            Err(format!("{which} at {furthest}, but the last address is {}", self.size - 1))
        } else if start > end {
            Err(format!(
                "starts at {start}, after its end at {end}; the end is an address, not a length"
            ))
        } else {
            Ok(())
        }
    }

    /// Returns whether the pointer went back to the start.
    #[inline]
    fn step(&mut self) -> bool {
        let wraps = self.pointer == self.end;
        self.pointer = if wraps { self.start } else { (self.pointer + 1) & self.mask };
        wraps
    }
}

#[derive(Clone)]
pub(super) struct PixelWriter {
    pub(super) columns: Axis,
    pub(super) rows: Axis,
    bytes: [u8; 2],
    received: usize,
}

impl Default for PixelWriter {
    fn default() -> Self {
        Self { columns: Axis::new(COLUMNS), rows: Axis::new(ROWS), bytes: [0; 2], received: 0 }
    }
}

impl PixelWriter {
    #[inline]
    pub(super) fn take(&mut self, byte: u8, remap: Remap, ram: &mut Ram) {
        if self.received + 1 < remap.format().bytes() {
            self.bytes[self.received] = byte;
            self.received += 1;
            return;
        }
        self.received = 0;
        ram.set(
            self.columns.pointer,
            self.rows.pointer,
            Cell::written(remap.format().colour(self.bytes, byte), remap),
        );
        let (inner, outer) = if remap.has(Remap::VERTICAL_INCREMENT) {
            (&mut self.rows, &mut self.columns)
        } else {
            (&mut self.columns, &mut self.rows)
        };
        if inner.step() {
            outer.step();
        }
    }

    /// Drops the bytes of an unfinished pixel, and returns them.
    pub(super) fn interrupt(&mut self) -> &[u8] {
        &self.bytes[..std::mem::take(&mut self.received)]
    }
}
