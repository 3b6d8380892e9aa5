//! Reads the waveform that GHDL writes. It is a VCD with one item on each line.
//!
//! A signal's levels are its characters from left to right, each `0`, `1`, `Z` or `X`.

use std::collections::HashMap;

use super::process::Process;
use crate::wiring::split_range;

/// A signal of a type that GHDL can show.
#[derive(Clone, Debug)]
pub(super) struct Signal {
    /// In lower case, with the labels around it, joined by dots. The wrapper's own name is left out.
    pub(super) path: String,
    pub(super) shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Scalar,
    /// With its left and its right index.
    Vector(i64, i64),
    Integer,
}

pub(super) enum Item {
    /// What follows happened at this many picoseconds.
    Time(u64),
    /// The signal with this place in [`Waveform::signals`] has new levels.
    Levels(usize, Vec<u8>),
}

pub(super) struct Waveform {
    pub(super) signals: Vec<Signal>,
    by_code: HashMap<String, usize>,
}

impl Waveform {
    /// Reads up to the first levels, or to the end if GHDL does not get that far.
    pub(super) fn read_header(process: &mut Process) -> Self {
        let mut waveform = Self { signals: Vec::new(), by_code: HashMap::new() };
        let mut scopes = Vec::new();
        while let Some(line) = process.next_line() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["$enddefinitions", ..] => break,
                ["$scope", _, name, ..] => scopes.push(name.replace('(', "[").replace(')', "]")),
                ["$upscope", ..] => drop(scopes.pop()),
                ["$var", kind @ ("reg" | "integer"), _, code, name, "$end"] => {
                    let (name, shape) = match split_range(name) {
                        Some((name, (left, right))) => (name, Shape::Vector(left, right)),
                        None if kind == "integer" => (name, Shape::Integer),
                        None => (name, Shape::Scalar),
                    };
                    let parts: Vec<_> =
                        scopes.iter().skip(1).map(String::as_str).chain([name]).collect();
                    waveform.by_code.insert(code.to_owned(), waveform.signals.len());
                    waveform.signals.push(Signal { path: parts.join("."), shape });
                }
                _ => {}
            }
        }
        waveform
    }

    /// `None` at the end.
    pub(super) fn next_item(&self, process: &mut Process) -> Option<Item> {
        loop {
            let line = process.next_line()?;
            let (levels, code) = match line.split_at_checked(1) {
                Some(("#", femtoseconds)) => match femtoseconds.parse::<u64>() {
                    Ok(count) => return Some(Item::Time(count / 1000)),
                    Err(_) => continue,
                },
                Some(("b", rest)) => rest.split_once(' ').unwrap_or_default(),
                other => other.unwrap_or_default(),
            };
            if let Some(&index) = self.by_code.get(code) {
                return Some(Item::Levels(index, levels.bytes().map(plain_level).collect()));
            }
        }
    }
}

/// One of the nine levels of `std_logic` as a pin sees it.
pub(super) fn plain_level(level: u8) -> u8 {
    match level {
        b'0' | b'L' => b'0',
        b'1' | b'H' => b'1',
        b'Z' => b'Z',
        _ => b'X',
    }
}

/// The little-endian bytes of `levels`, in which all but a `1` count as 0.
pub(super) fn to_bytes(levels: &[u8]) -> Vec<u8> {
    let byte =
        |eight: &[u8]| eight.iter().fold(0, |byte, &level| byte << 1 | u8::from(level == b'1'));
    levels.rchunks(8).map(byte).collect()
}
