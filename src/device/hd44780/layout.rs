//! Rows that are written at the addresses of another module, each with the picture that was meant.

use super::chip::Chip;
use super::glass::{Glass, ModuleSize};
use super::memory::{LINE, SPACE, address_of};
use crate::Time;
use crate::bus::hex;
use crate::device::LayoutCure;

pub(super) fn row_cures(chip: &Chip, size: ModuleSize, now: Time) -> Vec<LayoutCure> {
    if !chip.memory.two_lines || chip.shift != 0 {
        return Vec::new();
    }
    let rows = usize::from(size.rows);
    let interleaved = |width: u8| [0, LINE, width, LINE + width];
    let in_order = |width: u8| [0, width, 2 * width, 3 * width];
    let right = &interleaved(size.columns)[..rows];
    // Those of a 16x4 and a 20x4; text that runs on from row to row; and a second row at 14 or 20.
    let usual =
        [interleaved(16), interleaved(20), in_order(size.columns), in_order(20), in_order(32)];
    let possible = usual.iter().map(|starts| &starts[..rows]);
    let wrong = possible.filter(|&starts| starts != right && starts[rows - 1] < 2 * LINE);
    let addresses = |cells: &[u8]| hex(&Vec::from_iter(cells.iter().map(|&it| address_of(it))));
    wrong
        .map(|starts| LayoutCure {
            cause: "shifted",
            advice: format!(
                "the rows are written from DDRAM {}, but on a {}x{rows} they begin at {}; set that \
                 address before each row, or check --option size",
                addresses(starts),
                size.columns,
                addresses(right),
            ),
            picture: Glass { chip: &moved(chip, starts, right, size.columns), size }.frame(now),
        })
        .collect()
}

/// The chip with the rows that begin at the cells `from` moved `to` others.
fn moved(chip: &Chip, from: &[u8], to: &[u8], columns: u8) -> Chip {
    let mut cured = chip.clone();
    cured.memory.ddram.fill(Some(SPACE));
    for (&from_start, &to_start) in from.iter().zip(to) {
        let end = from.iter().copied().filter(|&next| next > from_start).min().unwrap_or(2 * LINE);
        for (old, new) in (from_start..end).zip(to_start..to_start + columns) {
            cured.memory.ddram[usize::from(new)] = chip.memory.ddram[usize::from(old)];
            if chip.memory.cell() == old {
                cured.memory.address = address_of(new);
            }
        }
    }
    cured
}
