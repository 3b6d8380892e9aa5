//! The shift register that runs through a chain of chips, and its timing (pages 3 and 6).
//!
//! It is no SPI port: every clock shifts, whatever the level of LOAD, and only LOAD's rise matters.

use super::pins::{CLK, DIN, LOAD};
use super::rules::{self, RULES};
use crate::bus::{Clock, ClockTimer};
use crate::pins::{Edges, Time};
use crate::rules::{Checker, Log};

const WORD_BITS: usize = 16;
const CLOCK: Clock = Clock {
    pin: CLK,
    period: &rules::CLOCK_PERIOD,
    low: &rules::CLOCK_LOW,
    high: &rules::CLOCK_HIGH,
};

#[derive(Clone)]
pub(super) struct ShiftRegister {
    /// A ring, in which `oldest` is the next to be replaced. `None` is from before the input began.
    bits: Vec<Option<bool>>,
    oldest: usize,
    /// The newest eight bits, for the log.
    last_byte: u8,
    /// The clocks since LOAD last rose: those that came while it was low, and while it was high.
    clocks_low: usize,
    clocks_high: usize,
    clock: ClockTimer,
    data_moved_at: Option<Time>,
    load_rose_at: Option<Time>,
    load_has_fallen: bool,
    /// Some frame had 16 clocks for each chip.
    pub(super) saw_whole_frame: bool,
    /// What is wrong with the clocks that came while LOAD was high. On a shared bus they are another
    /// chip's, so it counts only if their bits are latched.
    doubts: Checker,
    /// The last clock rose while LOAD was high.
    clock_is_doubtful: bool,
}

impl ShiftRegister {
    pub(super) fn new(chips: usize, sample_period: Time) -> Self {
        Self {
            bits: vec![None; chips * WORD_BITS],
            oldest: 0,
            last_byte: 0,
            clocks_low: 0,
            clocks_high: 0,
            clock: ClockTimer::default(),
            data_moved_at: None,
            load_rose_at: None,
            load_has_fallen: false,
            saw_whole_frame: false,
            doubts: Checker::new(&RULES, sample_period, Log::Off),
            clock_is_doubtful: false,
        }
    }

    /// The address and the data in a chip; `None` if some of it is from before the input began.
    pub(super) fn word(&self, chip: usize) -> Option<[u8; 2]> {
        let first = self.oldest + self.bits.len() - (chip + 1) * WORD_BITS;
        let mut word = 0;
        for place in first..first + WORD_BITS {
            word = word << 1 | u16::from(self.bits[place % self.bits.len()]?);
        }
        Some(word.to_be_bytes())
    }

    /// How many clocks there have been since LOAD last rose.
    pub(super) fn waiting_bits(&self) -> usize {
        self.clocks_low + self.clocks_high
    }

    /// Whether exactly one frame has come since LOAD last rose.
    pub(super) fn holds_whole_frame(&self) -> bool {
        self.waiting_bits() == self.bits.len()
    }

    pub(super) fn load_has_risen(&self) -> bool {
        self.load_rose_at.is_some()
    }

    pub(super) fn was_clocked(&self) -> bool {
        self.clock.rose_at().is_some()
    }

    /// Returns whether the chips latch new bits.
    #[inline(always)]
    pub(super) fn step(&mut self, edges: &Edges, checker: &mut Checker) -> bool {
        let data_moved = edges.changed(&DIN);
        if edges.rose(&CLK) {
            // Data needs no hold time. But if it only shares a sample with the clock, it came first.
            if data_moved && checker.sample_period() > Time::ZERO {
                self.data_moved_at = Some(edges.at);
            }
            self.shift(edges, checker);
        } else if edges.fell(&CLK) {
            let checker = if self.clock_is_doubtful { &mut self.doubts } else { &mut *checker };
            self.clock.fall(&CLOCK, edges.at, checker);
        }
        if data_moved {
            self.data_moved_at = Some(edges.at);
        }
        if edges.any_unknown() {
            self.check_levels(*edges, checker);
        }
        edges.changed(&LOAD) && self.take_load(*edges, checker)
    }

    #[inline(always)]
    fn shift(&mut self, edges: &Edges, checker: &mut Checker) {
        let (at, bit) = (edges.at, edges.clocked_in(&DIN));
        if self.waiting_bits() == 0 {
            checker.measure(&rules::LOAD_TO_CLOCK, &CLK, self.load_rose_at, at);
        }
        self.bits[self.oldest] = Some(bit == Some(1));
        self.oldest = if self.oldest + 1 == self.bits.len() { 0 } else { self.oldest + 1 };
        self.last_byte = self.last_byte << 1 | u8::from(bit == Some(1));

        // A clock that rises together with LOAD came first.
        self.clock_is_doubtful = edges.is_high(&LOAD) && !edges.rose(&LOAD);
        let clocks =
            if self.clock_is_doubtful { &mut self.clocks_high } else { &mut self.clocks_low };
        *clocks += 1;
        if clocks.is_multiple_of(8) {
            checker.log_byte(at, self.last_byte);
        }
        let checker = if self.clock_is_doubtful { &mut self.doubts } else { checker };
        self.clock.rise(&CLOCK, at, checker);
        checker.measure(&rules::DATA_SETUP, &DIN, self.data_moved_at, at);
        if bit.is_none() {
            checker.unknown_level(&DIN, at, "at a rising clock edge");
        }
    }

    #[cold]
    fn check_levels(&mut self, edges: Edges, checker: &mut Checker) {
        if edges.is_lost(&LOAD) && edges.rose(&CLK) {
            checker.unknown_level(&LOAD, edges.at, "while the clock runs");
        }
        if edges.is_lost(&CLK) {
            let checker = if edges.is_high(&LOAD) { &mut self.doubts } else { checker };
            checker.unknown_level(&CLK, edges.at, "while a word is shifted in");
        }
    }

    #[inline(never)]
    fn take_load(&mut self, edges: Edges, checker: &mut Checker) -> bool {
        if edges.fell(&LOAD) {
            checker.measure(&rules::LOAD_HIGH, &LOAD, self.load_rose_at, edges.at);
            self.load_has_fallen = true;
        }
        if !edges.rose(&LOAD) {
            return false;
        }
        let has_new_bits = self.waiting_bits() > 0;
        let doubts = self.doubts.take_findings();
        if has_new_bits {
            self.check_length(edges.at, checker);
            if self.clocks_low < self.bits.len() {
                checker.add_findings(doubts);
            }
        } else if !self.was_clocked() {
            checker.report(&rules::EARLY_LOAD, edges.at, || {
                "LOAD rises before any clock. After power-on that latches a random word, which may flash \
                 the display; here the chips are left as they are. Drive LOAD high from the start, or pull it up"
                    .to_owned()
            });
        }
        (self.clocks_low, self.clocks_high, self.load_rose_at) = (0, 0, Some(edges.at));
        has_new_bits
    }

    fn check_length(&mut self, at: Time, checker: &mut Checker) {
        let wanted = self.bits.len();
        if self.clocks_low == wanted || self.waiting_bits() == wanted {
            self.saw_whole_frame = true;
            return;
        }
        let clocks = if self.clocks_low > 0 { self.clocks_low } else { self.clocks_high };
        let start_was_seen = self.load_has_risen() || self.load_has_fallen && self.clocks_low > 0;
        if !start_was_seen && clocks < wanted {
            return checker.report(&rules::CUT_FRAME, at, || {
                format!(
                    "only {clocks} of a frame's {wanted} clocks come before LOAD first rises; each \
                     chip whose word began earlier is left as it is"
                )
            });
        }
        checker.report(&rules::FRAME_LENGTH, at, || {
            let advice = if clocks.is_multiple_of(WORD_BITS) {
                format!(
                    "If the chain is that long, give --option chips={}; if not, send one word to \
                     each chip, a no-op if need be",
                    clocks / WORD_BITS
                )
            } else {
                "Raise LOAD only after whole words of 16 bits".to_owned()
            };
            format!(
                "LOAD rises after {clocks} clocks, not the {wanted} of chips={}, and whatever is \
                 in the shift register is latched. {advice}",
                wanted / WORD_BITS
            )
        });
    }
}
