//! A byte as the serial port hands it on.

use super::pins::DC;
use crate::Time;
use crate::rules::Checker;

#[derive(Clone, Copy)]
pub(super) struct Byte {
    pub(super) value: u8,
    pub(super) is_data: bool,
    /// Its first rising clock edge.
    pub(super) began: Time,
    /// Its eighth, on which it takes effect.
    pub(super) at: Time,
}

/// Whether D/C, as the eighth edge took it, marks pixel data. An unknown level is a finding, and reads 0.
#[inline]
pub(super) fn marks_data(dc: Option<bool>, at: Time, checker: &mut Checker) -> bool {
    if dc.is_none() {
        checker.unknown_level(&DC, at, "at a byte's eighth rising clock edge");
    }
    dc == Some(true)
}
