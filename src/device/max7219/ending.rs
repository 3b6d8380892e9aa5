//! What there is to say about a chain when the input ends.

use super::chip::{Chip, of_chip};
use super::port::ShiftRegister;
use super::rules;
use crate::Time;
use crate::bus::hex;
use crate::rules::Checker;

/// A lower scan limit needs a lower segment current (page 10).
const LEAST_SAFE_SCAN_LIMIT: u8 = 3;

pub(super) fn check(chips: &[Chip], port: &ShiftRegister, now: Time, checker: &mut Checker) {
    if port.holds_whole_frame() {
        checker.report(&rules::NOT_LATCHED, now, || {
            "the last frame was shifted in, but LOAD has not risen after it, so it has no effect; \
             unless the input ends too soon, LOAD may be inverted"
                .to_owned()
        });
    }
    if !port.saw_whole_frame && checker.has_found(&rules::FRAME_LENGTH) {
        checker.report(&rules::NO_WHOLE_FRAME, now, || {
            let chips = chips.len();
            format!(
                "not one frame has the {} clocks of chips={chips}, so this is not the traffic of such \
                 a chain, whatever happens to light",
                16 * chips
            )
        });
    }
    let showing = || chips.iter().enumerate().filter(|(_, chip)| chip.shows_digits());
    if let Some((index, chip)) = showing().find(|(_, chip)| chip.shows_unwritten()) {
        checker.report(&rules::UNWRITTEN_RAM, now, || {
            let unwritten = (1..).zip(chip.scanned()).filter(|(_, byte)| byte.is_none());
            format!(
                "nothing was written to address {}{}, which is shown; digits are random at \
                 power-on (drawn dark here), so write all of 01 to 08",
                hex(&unwritten.map(|(address, _)| address).collect::<Vec<_>>()),
                of_chip(chips, index)
            )
        });
    }
    if let Some((index, chip)) = showing().find(|(_, chip)| chip.scan_limit < LEAST_SAFE_SCAN_LIMIT)
    {
        checker.report(&rules::SCAN_LIMIT, now, || {
            format!(
                "the scan limit{} is {}, so it lights {} of its 8 digits, and the segment \
                 current must be at most {} mA; send 0B 07 for all eight",
                of_chip(chips, index),
                chip.scan_limit,
                chip.scanned().len(),
                10 * chip.scanned().len()
            )
        });
    }
}
