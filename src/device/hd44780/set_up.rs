//! Whether the input holds a set-up from its first instruction on.

use super::strobe::Access;
use crate::Time;
use crate::device::Setup;

/// The internal reset's length. A host that has been silent for so long is
/// not between two steps of its set-up.
const REST: Time = Time::ms(10);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SetUpProgress {
    Awaited,
    /// A function set came first.
    Begun,
    /// A clear or an entry mode has followed it, or time zero is power-on.
    Whole,
    Missed,
}

impl SetUpProgress {
    pub(super) fn new(setup: &Setup) -> Self {
        match (setup.is_running(), setup.is_capture()) {
            (true, _) => Self::Missed,
            (false, true) => Self::Awaited,
            (false, false) => Self::Whole,
        }
    }

    pub(super) fn after(self, access: Access, byte: u8, at: Time) -> Self {
        match (self, access == Access::INSTRUCTION, byte) {
            // The empty half of a start-up pulse that is sent as a byte.
            (Self::Awaited, true, 0x00 | 0x0F) => self,
            (Self::Awaited, true, 0x30..=0x3F) => Self::Begun,
            // With no rest before it, this may be the first half of 28.
            (Self::Awaited, true, 0x20..=0x2F) if at >= REST => Self::Begun,
            (Self::Awaited, ..) => Self::Missed,
            (Self::Begun, true, 0x01 | 0x04..=0x07) => Self::Whole,
            _ => self,
        }
    }
}
