//! Mistakes that only a RAM of pages makes possible, each with the picture that its cure would give.

use super::chip::Chip;
use super::ram::{Addressing, COLUMNS, SH1106_MARGIN};
use crate::device::LayoutCure;

pub(super) const SH1106_ADVICE: &str = "every page gets 128 bytes from column 2, which is how the \
    132-column SH1106 is driven; on an SSD1306 the picture moves 2 right and wraps, so start at column 0";

impl Chip {
    pub(super) fn layout_cures(&self) -> Vec<LayoutCure> {
        let mut cures = vec![self.with_bits_reversed()];
        cures.extend(self.is_driven_as_sh1106().then(|| self.with_pages_from_column_0()));
        if self.run.pointer.addressing == Addressing::Horizontal {
            let lasts = self.run.pointer.column.at..COLUMNS;
            let others = lasts.filter(|&last| last != self.run.pointer.column.last);
            cures.extend(others.map(|last| self.with_last_column(last)));
        }
        cures
    }

    pub(super) fn is_driven_as_sh1106(&self) -> bool {
        let pages = u8::MAX >> (8 - self.variant.size.rows() / 8);
        (self.sh1106_pages | self.run.sh1106_page()) & pages == pages
    }

    /// Outside page mode, the two bytes that do not fit have gone to the next page.
    fn with_pages_from_column_0(&self) -> LayoutCure {
        let mut cured = self.clone();
        for page in 0..self.variant.size.rows() / 8 {
            let mut pointer = self.run.pointer;
            (pointer.page.at, pointer.column.at) = (page, SH1106_MARGIN);
            for column in 0..COLUMNS {
                let cell = self.ram[usize::from(pointer.page.at)][self.segment(pointer.column.at)];
                cured.ram[usize::from(page)][self.segment(column)] = cell;
                pointer.step();
            }
        }
        LayoutCure { cause: "shifted", advice: SH1106_ADVICE.to_owned(), picture: cured.frame() }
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
