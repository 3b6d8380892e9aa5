//! Mistakes that only a RAM of pages makes possible, each with the picture that its cure would give.

use super::chip::Chip;
use super::ram::{Addressing, COLUMNS, Pointer, Ram};
use crate::bus::Excerpt;
use crate::device::LayoutCure;

/// The latest data bytes with no command among them, and what they found.
#[derive(Clone)]
pub(super) struct DataRun {
    pub(super) ram: Ram,
    pub(super) pointer: Pointer,
    pub(super) bytes: Excerpt<1024>,
}

impl Chip {
    pub(super) fn layout_cures(&self) -> Vec<LayoutCure> {
        let mut cures = vec![self.with_bits_reversed()];
        if self.run.pointer.addressing == Addressing::Horizontal {
            let lasts = self.run.pointer.column.at..COLUMNS;
            let others = lasts.filter(|&last| last != self.run.pointer.column.last);
            cures.extend(others.map(|last| self.with_last_column(last)));
        }
        cures
    }

    fn with_bits_reversed(&self) -> LayoutCure {
        let mut cured = self.clone();
        for cell in cured.ram.as_flattened_mut() {
            cell.bits = cell.bits.reverse_bits();
        }
        let advice = "each band of 8 rows is upside down; a data byte's bit 0 is its top row";
        LayoutCure { cause: "mirrored", advice: advice.to_owned(), picture: cured.frame() }
    }

    /// Writes the latest data again, to a window that ends at `last`.
    fn with_last_column(&self, last: u8) -> LayoutCure {
        let mut cured = self.clone();
        (cured.ram, cured.pointer) = (self.run.ram, self.run.pointer);
        cured.pointer.column.last = last;
        self.run.bytes.kept().iter().for_each(|&bits| cured.store(bits));
        let advice = format!(
            "the column window (21) ends at {}, and the picture needs it to end at {last}; a \
             window's end is its last column, so one less than start plus width",
            self.run.pointer.column.last
        );
        LayoutCure { cause: "sheared", advice, picture: cured.frame() }
    }
}
