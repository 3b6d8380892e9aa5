//! The values of `--set` and `--press`.

use std::ops::Range;

use super::values::{Parsed, number, pair};
use crate::Time;

/// One `--set`.
#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) port: String,
    /// Little-endian.
    pub(crate) value: Vec<u8>,
    pub(crate) at: Time,
}

pub(super) fn setting(text: &str) -> Parsed<Setting> {
    let (assignment, at) = match text.rsplit_once('@') {
        Some((assignment, at)) if !at.contains('=') => (assignment, instant(at)?),
        _ => (text, Time::ZERO),
    };
    let (port, value) = pair(assignment)?;
    Ok(Setting { port, value: number(&value)?, at })
}

/// One `--press`: the key, and when it is down.
pub(crate) type Press = (u32, Range<Time>);

pub(super) fn press(text: &str) -> Parsed<Press> {
    const USAGE: &str = "give the key's number and when it is down, such as 3@10ms..20ms";
    let (key, span) = text.split_once('@').ok_or(USAGE)?;
    let (from, to) = span.split_once("..").ok_or(USAGE)?;
    // Boards print S1, S2 and so on.
    let key = key.trim().trim_start_matches(['S', 's']).parse().map_err(|_| USAGE)?;
    Ok((key, instant(from)?..instant(to)?))
}

fn instant(text: &str) -> Parsed<Time> {
    text.parse().map_err(|why: crate::Error| why.to_string())
}
