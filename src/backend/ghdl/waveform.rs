//! Reads the waveform that GHDL writes. It is a VCD with one item on each line.

use std::collections::HashMap;

use super::net::NetType;
use super::process::Process;
use crate::pins::split_range;

/// A signal of a type that GHDL can show.
#[derive(Clone, Debug)]
pub(super) struct ListedSignal {
    /// In lower case, with the labels around it, joined by dots. The wrapper's own name is left out.
    pub(super) path: String,
    pub(super) shape: NetType,
}

pub(super) enum WaveformItem {
    /// What follows happened at this many picoseconds.
    Time(u64),
    /// The signal with this place in [`Waveform::signals`] has new levels.
    Levels(usize, Vec<u8>),
}

pub(super) struct Waveform {
    pub(super) signals: Vec<ListedSignal>,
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
                        Some((name, (left, right))) => (name, NetType::Vector(left, right)),
                        None if kind == "integer" => (name, NetType::Integer),
                        None => (name, NetType::Scalar),
                    };
                    let parts: Vec<_> =
                        scopes.iter().skip(1).map(String::as_str).chain([name]).collect();
                    waveform.by_code.insert(code.to_owned(), waveform.signals.len());
                    waveform.signals.push(ListedSignal { path: parts.join("."), shape });
                }
                _ => {}
            }
        }
        waveform
    }

    /// `None` at the end.
    pub(super) fn next_item(&self, process: &mut Process) -> Option<WaveformItem> {
        loop {
            let line = process.next_line()?;
            let (levels, code) = match line.split_at_checked(1) {
                Some(("#", femtoseconds)) => match femtoseconds.parse::<u64>() {
                    Ok(count) => return Some(WaveformItem::Time(count / 1000)),
                    Err(_) => continue,
                },
                Some(("b", rest)) => rest.split_once(' ').unwrap_or_default(),
                other => other.unwrap_or_default(),
            };
            if let Some(&index) = self.by_code.get(code) {
                return Some(WaveformItem::Levels(index, levels.into()));
            }
        }
    }
}
