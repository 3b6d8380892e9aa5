//! What has happened to a chain so far, and the slips of a set-up that only that can show.

use super::chip::{Chip, Command};
use super::rules;
use crate::Time;
use crate::device::Suspect;
use crate::rules::Checker;

/// A person notices random dots that show for this long.
const NOTICED: Time = Time::ms(20);

#[derive(Clone, Copy, Default)]
pub(super) struct ChainHistory {
    pub(super) is_from_power_on: bool,
    pub(super) was_set_up_before: bool,
    pub(super) saw_word: bool,
    /// Some word was for a register.
    pub(super) saw_command: bool,
    pub(super) was_on: bool,
    pub(super) last_frame_was_all_ones: bool,
    /// How many words have changed a register.
    pub(super) changes: u64,
    as_sent: SetUpSoFar,
    /// The same words, had their bytes come the other way round.
    swapped: SetUpSoFar,
    noise_since: Option<Time>,
}

/// What some words have set. Each mask has a bit for each chip.
#[derive(Clone, Copy, Default)]
struct SetUpSoFar {
    woken: u64,
    limited: u64,
    out_of_test: u64,
    /// Some word is legal at best, and none that a driver would send.
    has_odd_word: bool,
}

impl SetUpSoFar {
    fn take(&mut self, chip: usize, word: [u8; 2]) {
        match Command::of(word) {
            Command::Run(true) => self.woken |= 1 << chip,
            Command::ScanLimit(_) => self.limited |= 1 << chip,
            Command::Test(false) => self.out_of_test |= 1 << chip,
            _ => {}
        }
        self.has_odd_word |= matches!(word, [0, 1..=0xFF] | [0xD | 0xE | 0x10..=0xFF, _]);
    }

    /// The chips that were both woken and given a scan limit.
    fn whole(&self) -> u64 {
        self.woken & self.limited
    }
}

impl ChainHistory {
    /// Notes a word that a chip has latched.
    pub(super) fn take(&mut self, chip: usize, [address, data]: [u8; 2]) {
        self.saw_word = true;
        self.saw_command |=
            !matches!(Command::of([address, data]), Command::NoOp | Command::Undefined);
        self.as_sent.take(chip, [address, data]);
        self.swapped.take(chip, [data, address]);
    }

    /// Call it after each frame.
    pub(super) fn watch_for_noise(&mut self, chips: &[Chip], at: Time, checker: &mut Checker) {
        if chips.iter().any(Chip::shows_unwritten) {
            self.noise_since.get_or_insert(at);
        } else if let Some(since) = self.noise_since.take()
            && at - since >= NOTICED
            && !self.was_set_up_before
        {
            checker.report(&rules::NOISE_SHOWN, since, || {
                format!(
                    "digits are shown for {} before they are written; after power-on they are random, so \
                     write all eight before 0C 01",
                    at - since
                )
            });
        }
    }

    pub(super) fn check_display_test(&self, now: Time, checker: &mut Checker) {
        if self.as_sent.whole() & !self.as_sent.out_of_test != 0 && !self.was_set_up_before {
            checker.report(&rules::TEST_NOT_CLEARED, now, || {
                "the set-up never ends display test. A stray word can start it, and then every LED stays lit \
                 until the power is cut; send 0F 00 to each chip"
                    .to_owned()
            });
        }
    }

    /// Rows of a picture may look like anything, so only a whole set-up with no odd word counts.
    pub(super) fn swapped_bytes(&self) -> Option<Suspect> {
        let is_likely =
            self.as_sent.has_odd_word && !self.swapped.has_odd_word && self.swapped.whole() != 0;
        is_likely.then(|| Suspect {
            rule: &rules::SWAPPED_BYTES,
            at: Time::ZERO,
            message: "each word's data comes before its address, as from a little-endian 16-bit write; the \
                      other way round, the words are a whole set-up and light the display. Send the address first"
                .to_owned(),
        })
    }
}
