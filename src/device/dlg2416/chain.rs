//! A row of modules: how their enables are wired, and what their memories hold.

use super::pins::{A, CE, CU};
use crate::pins::{Levels, Pin, Time};

pub(super) const DIGITS: usize = 4;
const MOST_MODULES: usize = 12;
/// The two of a group's four enables that each of its modules takes, from the left. They carry two
/// position bits and their inverses, so no decoder is needed (DL2416T, page 2-29).
const ENABLE_PAIRS: [u32; 4] = [0b0011, 0b0110, 0b1001, 0b1100];
pub(super) const SPACE: u8 = 0x20;

/// One character position. `None` is unknown.
#[derive(Clone, Copy, Default)]
pub(super) struct CharacterCell {
    pub(super) code: Option<u8>,
    pub(super) cursor: Option<bool>,
    /// The last write or clear of each of the two.
    pub(super) code_origin: Option<CellOrigin>,
    pub(super) cursor_origin: Option<CellOrigin>,
}

#[derive(Clone, Copy)]
pub(super) enum CellOrigin {
    Write(Time),
    Clear(Time),
}

/// The memory that a write may reach. It is one place in each module unless a pin moves or is unknown.
#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    /// A bit for each module, from the left.
    pub(super) modules: u16,
    /// A bit for each address.
    pub(super) addresses: u8,
    pub(super) characters: bool,
    pub(super) cursors: bool,
}

impl Target {
    /// Adds what A and CU may select at `levels`.
    pub(super) fn widen(&mut self, levels: Levels) {
        for address in 0..DIGITS as u32 {
            self.addresses |= u8::from(may_be(levels, &A, address)) << address;
        }
        self.characters |= may_be(levels, &CU, 1);
        self.cursors |= may_be(levels, &CU, 0);
    }

    /// Its character positions, counted from the left. Address 0 is a module's rightmost digit.
    pub(super) fn positions(self) -> impl Iterator<Item = usize> {
        (0..MOST_MODULES).filter(move |module| self.modules >> module & 1 != 0).flat_map(
            move |module| {
                let addressed =
                    move |digit: &usize| self.addresses >> (DIGITS - 1 - digit) & 1 != 0;
                (0..DIGITS).filter(addressed).map(move |digit| DIGITS * module + digit)
            },
        )
    }
}

fn may_be(levels: Levels, pin: &Pin, value: u32) -> bool {
    (pin.field(levels.ones) ^ value) & !pin.field(levels.undriven) == 0
}

#[derive(Clone)]
pub(super) struct Chain {
    /// For each module, the bits of `ce` that must be low.
    enables: Vec<u32>,
    pub(super) cells: Vec<CharacterCell>,
}

impl Chain {
    /// The chain that `ce_bits` enables serve, with `cell` everywhere.
    pub(super) fn new(ce_bits: u32, cell: CharacterCell) -> Self {
        let enables: Vec<u32> = match ce_bits {
            0..4 => vec![(1 << ce_bits) - 1],
            _ => (0..ce_bits)
                .step_by(4)
                .flat_map(|group| ENABLE_PAIRS.map(|pair| pair << group))
                .collect(),
        };
        Self { cells: vec![cell; DIGITS * enables.len()], enables }
    }

    /// The modules with no enable high.
    pub(super) fn maybe_enabled(&self, levels: Levels) -> u16 {
        self.modules_without(CE.field(levels.ones & !levels.undriven))
    }

    /// The modules with every enable low.
    pub(super) fn enabled(&self, levels: Levels) -> u16 {
        self.modules_without(CE.field(levels.ones | levels.undriven))
    }

    fn modules_without(&self, bits: u32) -> u16 {
        self.enables
            .iter()
            .rev()
            .fold(0, |modules, enables| modules << 1 | u16::from(enables & bits == 0))
    }

    /// Writes `data` to the memory of `target`; `None` makes it unknown.
    pub(super) fn store(&mut self, target: Target, data: Option<u8>) {
        for position in target.positions() {
            let cell = &mut self.cells[position];
            if target.characters {
                cell.code = data;
            }
            if target.cursors {
                cell.cursor = data.map(|data| data & 1 != 0);
            }
        }
    }

    /// Notes that WR rose on `target` at `at`.
    pub(super) fn note_write(&mut self, target: Target, at: Time) {
        let origin = Some(CellOrigin::Write(at));
        for position in target.positions() {
            let cell = &mut self.cells[position];
            cell.code_origin = origin.filter(|_| target.characters).or(cell.code_origin);
            cell.cursor_origin = origin.filter(|_| target.cursors).or(cell.cursor_origin);
        }
    }

    pub(super) fn clear(&mut self, at: Time) {
        let origin = Some(CellOrigin::Clear(at));
        self.cells.fill(CharacterCell {
            code: Some(SPACE),
            cursor: Some(false),
            code_origin: origin,
            cursor_origin: origin,
        });
    }

    pub(super) fn forget(&mut self) {
        self.cells.fill(CharacterCell::default());
    }
}
