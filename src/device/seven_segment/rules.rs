//! What an eye asks of the digits. The rates are from Digilent's manuals; all else is a ruling.

use crate::Time;
use crate::rules::{Bound, Limit};

/// The period of 45 Hz. An eye sees through shorter gaps in the light.
pub(super) const PERSISTENCE: Time = Time::us(22_223);
/// The period of 60 Hz.
pub(super) const STEADY_SCAN: Time = Time::us(16_667);

const SCAN_LIMIT: Limit =
    Limit { bound: Bound::AtMost(PERSISTENCE), advised: Some(Bound::AtMost(STEADY_SCAN)) };

crate::rules! { "seven-segment";
    FLICKER: Error "flicker" [SCAN_LIMIT], "One scan of the digits, which flicker if it is slow";
    INVERTED_ENABLES: Error "inverted-enables", "All digits but one are enabled in turn";
    GHOST: Warning "ghost", "A digit shows its neighbour's segments for 2 % of its time or more";
    UNREADABLE: Warning "unreadable",
        "The digits make no characters, but would with their segments inverted or reversed";
    PART_SCAN: Note "part-scan", "The input ends before a whole scan";
}
