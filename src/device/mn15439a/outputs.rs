//! The 288 outputs: their shift register, and which anode or grid each one drives.

use super::rules::{GRID_LEVEL, GRID_PAIR, LAST_GRID, SPARE_BIT, UNUSED_ANODE};
use crate::Time;
use crate::rules::Checker;

pub(super) const COLUMNS: usize = 154;
pub(super) const ROWS: usize = 39;
pub(super) const STEPS: usize = 52;
pub(super) const OUTPUTS: usize = 288;
pub(super) const FULL_LEVEL: u8 = 7;

const ANODES: usize = 6 * ROWS;
/// G1 to G52, and the second output of step 52, which may have no grid on it.
const GRIDS: usize = STEPS + 1;
/// Where columns a to f come among a row's six bits, which are sent a f b e c d (MN14440A sheet 8).
const PLACE_IN_ROW: [usize; 6] = [0, 2, 4, 5, 3, 1];
/// A power of two above [`OUTPUTS`].
const RING: usize = 512;

/// The three shift registers side by side. They are a ring, so that a clock moves nothing.
#[derive(Clone)]
pub(super) struct ShiftRegister {
    levels: [u8; RING],
    clocks: u64,
}

impl ShiftRegister {
    pub(super) const EMPTY: Self = Self { levels: [0; RING], clocks: 0 };

    #[inline]
    pub(super) fn shift(&mut self, level: u8) {
        self.levels[self.clocks as usize % RING] = level;
        self.clocks += 1;
    }

    /// Clocks since the input began.
    pub(super) fn clocks(&self) -> u64 {
        self.clocks
    }

    /// The last 288 levels, once there have been so many.
    pub(super) fn outputs(&self) -> Option<Outputs> {
        let first = self.clocks.checked_sub(OUTPUTS as u64)? as usize % RING;
        Some(Outputs(std::array::from_fn(|index| self.levels[(first + index) % RING])))
    }
}

/// A level from 0 to 7 for each output, in the order of sending.
#[derive(Clone)]
pub(super) struct Outputs([u8; OUTPUTS]);

impl Outputs {
    pub(super) const OFF: Self = Self([0; OUTPUTS]);

    /// The level of the anode line through a dot. It reaches every sixth dot of the row.
    pub(super) fn anode(&self, x: usize, y: usize) -> u8 {
        self.0[6 * y + PLACE_IN_ROW[x % 6]]
    }

    /// The levels of the grids over the left and right halves of a column. Grid borders run down the
    /// middle of every b and e column (MN14440A sheet 10).
    pub(super) fn grids_over(&self, x: usize) -> [u8; 2] {
        [self.grids()[(x + 1) / 3], self.grids()[x.div_ceil(3)]]
    }

    pub(super) fn any_anode(&self) -> bool {
        self.0[..ANODES].iter().any(|&level| level != 0)
    }

    /// Whether some output is neither off nor full.
    pub(super) fn any_gray(&self) -> bool {
        self.0.iter().any(|&level| level != 0 && level != FULL_LEVEL)
    }

    fn grids(&self) -> &[u8] {
        &self.0[ANODES..ANODES + GRIDS]
    }

    /// The numbers of the grids that are on.
    fn grids_on(&self) -> impl Iterator<Item = usize> {
        (1..).zip(self.grids()).filter(|&(_, &level)| level != 0).map(|(grid, _)| grid)
    }

    /// The step that the grids select, from 1 to 52: that of the first two neighbours that are fully on,
    /// or else of the first grid that is on at all.
    pub(super) fn step_number(&self) -> Option<usize> {
        if let Some(index) = self.grids().windows(2).position(|pair| pair == [FULL_LEVEL; 2]) {
            return Some(index + 1);
        }
        let mut on = self.grids_on();
        match (on.next()?, on.next()) {
            (1, Some(STEPS)) => Some(STEPS),
            (first, _) => Some(first.min(STEPS)),
        }
    }

    /// Reports everything that a step must not contain.
    pub(super) fn check(&self, at: Time, checker: &mut Checker) {
        self.check_grids(at, checker);
        if let Some(step) = self.step_number() {
            self.check_anodes(step, at, checker);
        }
        if self.0[OUTPUTS - 1] != 0 {
            checker.report(&SPARE_BIT, at, || "the bit at clock 288 is set; it must be 0".into());
        }
    }

    fn check_grids(&self, at: Time, checker: &mut Checker) {
        if let Some(index) =
            self.grids().iter().position(|&level| level != 0 && level != FULL_LEVEL)
        {
            checker.report(&GRID_LEVEL, at, || {
                let (grid, level) = (index + 1, self.grids()[index]);
                format!("G{grid} has level {level}; a grid that is on must be 1 on S1, S2 and S3")
            });
        }
        let mut on = self.grids_on();
        match [on.next(), on.next(), on.next()] {
            [Some(first), Some(second), None] if second == first + 1 => {}
            [Some(STEPS), None, _] | [Some(1), Some(STEPS), None] => checker.report(&LAST_GRID, at, || {
                format!(
                    "step 52 turns on {}; drivers that have run on a tube set clocks 286 and 287",
                    self.grid_names()
                )
            }),
            _ => checker.report(&GRID_PAIR, at, || {
                format!(
                    "a step turns on {}; step n needs Gn and Gn+1, at clocks 234+n and 235+n",
                    self.grid_names()
                )
            }),
        }
    }

    fn grid_names(&self) -> String {
        let names: Vec<_> = self.grids_on().map(|grid| format!("G{grid}")).collect();
        match names.len() {
            0 => "no grid".to_owned(),
            1..=6 => names.join(" "),
            many => format!("{many} grids"),
        }
    }

    fn check_anodes(&self, step: usize, at: Time, checker: &mut Checker) {
        let first = 3 * (step - 1);
        let mut unused = (first + 3).min(COLUMNS)..first + 6;
        let set_in = |x| (0..ROWS).find(|&y| self.anode(x, y) != 0).map(|y| (x % 6, y));
        if let Some((column, y)) = unused.find_map(set_in) {
            checker.report(&UNUSED_ANODE, at, || {
                let (letter, clock) = (&"abcdef"[column..=column], 6 * y + PLACE_IN_ROW[column] + 1);
                format!(
                    "step {step} sets anode {letter} of row {y} (clock {clock}); odd steps use only a b c, even steps \
                     d e f and step 52 only d, and a row is sent a f b e c d"
                )
            });
        }
    }
}
