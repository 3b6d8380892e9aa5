//! The drawing commands, 21 to 25 (datasheet p48-50). They ignore the window, and act at once.

use super::commands::{CLEAR_WINDOW, COPY, Command, DIM_WINDOW, LINE, RECTANGLE};
use super::ram::{COLUMNS, Cell, Origin, ROWS, Ram, Rgb565};
use super::rules::{BLOCK_WAIT, LINE_WAIT, OFF_RAM, REVERSED_CORNERS};
use super::settings::Remap;
use crate::Time;
use crate::rules::{Checker, Rule};

/// How long one pixel may take to draw. Adafruit's library waits so long, and works on real panels.
const PIXEL_TIME: Time = Time::ns(250);

/// Column and row.
type RamPlace = (u8, u8);

#[derive(Clone, Default)]
pub(super) struct DrawingEngine {
    pub(super) fills: bool,
    pub(super) copy_inverts: bool,
    /// When the last drawing began, the rule for the wait after it, and how long its pixels take.
    pub(super) busy: Option<(Time, &'static Rule, Time)>,
}

impl DrawingEngine {
    pub(super) fn draw(
        &mut self,
        command: &Command,
        remap: Remap,
        ram: &mut Ram,
        at: Time,
        checker: &mut Checker,
    ) {
        let &[opcode, c1, r1, c2, r2, ref rest @ ..] = command.bytes() else { return };
        let (first, last) = (point(c1, r1), point(c2, r2));
        if opcode != LINE && (first.0 > last.0 || first.1 > last.1) {
            return checker.report(&REVERSED_CORNERS, at, || {
                format!(
                    "{command} has its first corner {first:?} beyond its second {last:?}, so nothing is drawn"
                )
            });
        }
        ram.writer = (at, Some(opcode));
        let paint = |levels| Cell::written(Rgb565::from_levels(levels), remap);
        let block =
            (first.1..=last.1).flat_map(|row| (first.0..=last.0).map(move |column| (column, row)));
        let mut reach = (first.0.max(last.0), first.1.max(last.1));
        match (opcode, rest) {
            (LINE, &[c, b, a]) => {
                line(first, last, |(column, row)| ram.set(column, row, paint([c, b, a])))
            }
            (RECTANGLE, &[c, b, a, fill_c, fill_b, fill_a]) => {
                for (column, row) in block {
                    if [first.0, last.0].contains(&column) || [first.1, last.1].contains(&row) {
                        ram.set(column, row, paint([c, b, a]));
                    } else if self.fills {
                        ram.set(column, row, paint([fill_c, fill_b, fill_a]));
                    }
                }
            }
            (COPY, &[to_column, to_row]) => {
                let to = point(to_column, to_row);
                let moved =
                    |(column, row): RamPlace| (column - first.0 + to.0, row - first.1 + to.1);
                reach = (reach.0.max(moved(last).0), reach.1.max(moved(last).1));
                let recolour =
                    if self.copy_inverts { Rgb565::inverted } else { std::convert::identity };
                transfer(ram, block, moved, recolour);
            }
            (DIM_WINDOW, []) => transfer(ram, block, |place| place, dimmed),
            (CLEAR_WINDOW, []) => {
                let cleared =
                    Cell { colour: Rgb565::BLACK, origin: Origin::Cleared, ..Cell::default() };
                block.for_each(|(column, row)| ram.set(column, row, cleared));
            }
            _ => unreachable!("{command} is no whole drawing command"),
        }
        if reach.0 >= COLUMNS || reach.1 >= ROWS {
            checker.report(&OFF_RAM, at, || {
                format!("{command} reaches {reach:?}, but the RAM ends at (95, 63)")
            });
        }
        let (width, height) =
            (u64::from(first.0.abs_diff(last.0)) + 1, u64::from(first.1.abs_diff(last.1)) + 1);
        let (rule, pixels) = match opcode {
            LINE => (&LINE_WAIT, width.max(height)),
            RECTANGLE if !self.fills => {
                (&BLOCK_WAIT, width * height - width.saturating_sub(2) * height.saturating_sub(2))
            }
            _ => (&BLOCK_WAIT, width * height),
        };
        self.busy = Some((at, rule, PIXEL_TIME * pixels));
    }
}

fn point(column: u8, row: u8) -> RamPlace {
    (column & 0x7F, row & 0x3F)
}

/// Reads the whole block before it writes any of it, so that an overlapping copy stays intact (figure 33).
fn transfer(
    ram: &mut Ram,
    block: impl Iterator<Item = RamPlace>,
    moved: impl Fn(RamPlace) -> RamPlace,
    recolour: fn(Rgb565) -> Rgb565,
) {
    let source = ram.clone();
    for place in block {
        if let Some(cell) = source.get(place.0, place.1) {
            let (column, row) = moved(place);
            ram.set(column, row, Cell { colour: recolour(cell.colour), ..cell });
        }
    }
}

fn dimmed(colour: Rgb565) -> Rgb565 {
    Rgb565::from_levels(colour.levels().map(|level| if level < 16 { level } else { level / 4 }))
}

/// Bresenham's line, both ends included. The chip's own algorithm is not published.
fn line(from: RamPlace, to: RamPlace, mut plot: impl FnMut(RamPlace)) {
    let (across, down) = (i16::from(from.0.abs_diff(to.0)), i16::from(from.1.abs_diff(to.1)));
    let towards = |here: u8, there: u8| if here < there { here + 1 } else { here - 1 };
    let (mut here, mut error) = (from, across - down);
    plot(here);
    while here != to {
        let doubled = 2 * error;
        if doubled >= -down {
            error -= down;
            here.0 = towards(here.0, to.0);
        }
        if doubled <= across {
            error += across;
            here.1 = towards(here.1, to.1);
        }
        plot(here);
    }
}
