//! Why a chain shows nothing.

use super::chip::{Chip, Command};
use super::history::ChainHistory;
use super::port::ShiftRegister;

/// Why nothing is lit, given that nothing is.
pub(super) fn why(chips: &[Chip], port: &ShiftRegister, history: ChainHistory) -> &'static str {
    let running = || chips.iter().filter(|chip| chip.is_running);
    let unlimited = |chip: &Chip| Chip { scan_limit: 7, ..*chip }.patterns();
    if !port.was_clocked() {
        "CLK never rose"
    } else if !port.load_has_risen() {
        "LOAD never rose, so no word was latched"
    } else if !history.saw_word {
        "LOAD rose, but never after a whole word of 16 bits"
    } else if !history.saw_command {
        "no word that was latched is for a register"
    } else if running().next().is_none() {
        why_shut_down(port, history)
    } else if running().any(|chip| unlimited(chip) != [0; 8]) {
        "the digits that hold something lie beyond the scan limit; send 0B 07"
    } else if chips.iter().any(|chip| chip.patterns() != [0; 8]) {
        "the chips that hold something are in shutdown; send 0C 01 to each"
    } else if running().all(|chip| chip.digits == [None; 8]) {
        "no digit was written"
    } else {
        "every digit is blank"
    }
}

fn why_shut_down(port: &ShiftRegister, history: ChainHistory) -> &'static str {
    let waiting = port.word(0).filter(|_| port.waiting_bits() > 0).map(Command::of);
    if let Some(Command::Run(true)) = waiting {
        "0C 01 was shifted in, but LOAD did not rise after it"
    } else if history.was_on {
        "it was lit, and is now in shutdown; send 0C 01"
    } else if history.is_from_power_on {
        "it never left shutdown; send 0C 01"
    } else {
        "it never left shutdown (0C 01); if that happened before the capture began, try --running"
    }
}
