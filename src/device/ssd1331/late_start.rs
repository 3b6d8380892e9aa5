//! A capture that begins with CS low may begin inside a command, whose parameters must not be obeyed.

use super::commands::{self, LONGEST, reads_as_commands};
use crate::bus::{LateStart, MarkedByte};
use crate::rules::Checker;

const MOST_PARAMETERS: usize = LONGEST - 1;

/// How many of a capture's first command bytes to drop, and what may still follow of the cut command.
pub(super) fn cut_command(start: LateStart, is_running: bool) -> (usize, CutParameters) {
    let LateStart { bytes, follows_cut_byte, .. } = start;
    // A capture that is said to hold the set-up, and opens with a whole opcode, holds all of it.
    let opens_with_opcode = bytes.first().is_some_and(|&first| commands::length(first).is_some());
    if !is_running && !follows_cut_byte && opens_with_opcode {
        return (0, CutParameters::default());
    }
    let cut = first_command(bytes, follows_cut_byte);
    let goes_on = (follows_cut_byte || cut > 0) && cut == bytes.len();
    (cut, CutParameters { most: if goes_on { MOST_PARAMETERS - cut } else { 0 } })
}

/// How many of `bytes` may be the parameters of a command whose opcode was missed.
fn first_command(bytes: &[u8], follows_cut_byte: bool) -> usize {
    let is_start = |&skipped: &usize| match bytes[skipped..] {
        [] => true,
        // After a cut, one byte alone could as well be a parameter.
        [_] if follows_cut_byte || skipped > 0 => false,
        ref rest => reads_as_commands(rest, skipped == 0 && !follows_cut_byte),
    };
    // More nonsense than any command has parameters is the host's own, and is reported as such.
    (0..=bytes.len().min(MOST_PARAMETERS)).find(is_start).unwrap_or(0)
}

/// Parameters of a cut command that arrive in later frames, from a host that raises CS after every byte.
#[derive(Clone, Default)]
pub(super) struct CutParameters {
    most: usize,
}

impl CutParameters {
    /// The tail ends with pixel data or a known opcode.
    #[inline]
    pub(super) fn takes(&mut self, byte: MarkedByte, checker: &mut Checker) -> bool {
        if self.most == 0 {
            return false;
        }
        let is_parameter = !byte.is_data && commands::length(byte.value).is_none();
        self.most = if is_parameter { self.most - 1 } else { 0 };
        if is_parameter {
            checker.log(byte.at, move || {
                format!("{:02X} (taken as a parameter of the cut command)", byte.value)
            });
        }
        is_parameter
    }
}
