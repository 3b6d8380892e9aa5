//! Why a chain shows nothing.

use super::chip::{Chip, Command};
use super::port::Port;

/// What has happened to a chain so far.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    pub(super) is_from_power_on: bool,
    pub(super) saw_word: bool,
    /// Some word was for a register.
    saw_command: bool,
    /// Some word was 01 0C.
    saw_swapped_wake_up: bool,
    pub(super) was_on: bool,
    pub(super) last_frame_was_all_ones: bool,
    /// How many words have changed a register.
    pub(super) changes: u64,
}

impl History {
    /// Notes a word that a chip has latched.
    pub(super) fn take(&mut self, word: [u8; 2], command: Command) {
        self.saw_word = true;
        self.saw_command |= !matches!(command, Command::NoOp | Command::Undefined);
        self.saw_swapped_wake_up |= word == [0x01, 0x0C];
    }
}

/// Why nothing is lit, given that nothing is.
pub(super) fn why(chips: &[Chip], port: &Port, history: History) -> &'static str {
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

fn why_shut_down(port: &Port, history: History) -> &'static str {
    let waiting = port.word(0).filter(|_| port.waiting_bits() > 0).map(Command::of);
    if let Some(Command::Run(true)) = waiting {
        "0C 01 was shifted in, but LOAD did not rise after it"
    } else if history.was_on {
        "it was lit, and is now in shutdown; send 0C 01"
    } else if history.saw_swapped_wake_up {
        "it never left shutdown; 01 0C was sent, so perhaps 0C 01 was meant, and the address must go first"
    } else if history.is_from_power_on {
        "it never left shutdown; send 0C 01"
    } else {
        "it never left shutdown (0C 01); if that happened before the capture began, try --running"
    }
}
