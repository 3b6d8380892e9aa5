//! Signals as people think of them: a bus is one thing, even if it was dumped bit by bit.

use std::borrow::Cow;
use std::collections::HashMap;

use super::names;
use super::problem::listed;
use super::signal::{Signal, Tap};
use crate::pins::{Pin, split_range};

/// No pin has more bits, so wider buses are not put together from their parts.
const WIDEST_PIN: usize = 32;

/// A wire or a bus under one name.
pub(super) struct Net {
    pub path: String,
    /// Made up from numbered wires: `D` for `D0`, `D1` and so on, `CE_N` for `CE1_N` and `CE2_N`.
    pub implied: bool,
    /// Least significant first.
    parts: Vec<NetPiece>,
}

#[derive(Clone, Copy, PartialEq)]
struct NetPiece {
    id: usize,
    msb: i64,
    lsb: i64,
}

impl NetPiece {
    fn tap(&self, index: i64) -> Option<Tap> {
        let inside = (self.msb.min(self.lsb)..=self.msb.max(self.lsb)).contains(&index);
        if !inside {
            return None;
        }
        Some(Tap::Bit { id: self.id, bit: index.abs_diff(self.lsb).try_into().ok()? })
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.tap(other.lsb).or(self.tap(other.msb)).or(other.tap(self.lsb)).is_some()
    }
}

impl Net {
    pub fn scope(&self) -> &str {
        self.path.rsplit_once('.').map_or("", |(scope, _)| scope)
    }

    pub fn name(&self) -> &str {
        self.path.rsplit_once('.').map_or(&self.path, |(_, name)| name)
    }

    /// The indices of its leftmost and its rightmost bit.
    pub fn range(&self) -> (i64, i64) {
        (self.parts[self.parts.len() - 1].msb, self.parts[0].lsb)
    }

    /// The indices that a whole net gives to the top bit and the lowest bit of `pin`.
    pub fn range_for(&self, pin: &Pin) -> (i64, i64) {
        let (left, right) = self.range();
        if pin.goes_by_index { (left.max(right), left.min(right)) } else { (left, right) }
    }

    pub fn width(&self) -> u64 {
        let (msb, lsb) = self.range();
        msb.abs_diff(lsb).saturating_add(1)
    }

    /// The bits `[left:right]`, the right one first.
    pub fn taps(&self, (left, right): (i64, i64)) -> Option<Vec<Tap>> {
        if left.abs_diff(right) >= WIDEST_PIN as u64 {
            return None;
        }
        let last = (left - right).abs();
        let step = if left < right { -1 } else { 1 };
        (0..=last)
            .map(|bit| self.parts.iter().find_map(|part| part.tap(right + bit * step)))
            .collect()
    }

    /// Its path, with its range if it is a bus.
    pub fn label(&self) -> String {
        match self.range() {
            (0, 0) => self.path.clone(),
            (msb, lsb) if msb == lsb => format!("{}[{msb}]", self.path),
            (msb, lsb) => format!("{}[{msb}:{lsb}]", self.path),
        }
    }

    /// Whether `inner` is the same port further down the hierarchy. The outer one is nearer to the pin.
    pub fn hides(&self, inner: &Self) -> bool {
        self.is_above(inner) && self.name() == inner.name()
    }

    /// Whether `inner` lies in a scope within this one's.
    pub fn is_above(&self, inner: &Self) -> bool {
        // GHDL's FST has no scope around the top entity's signals.
        let is_below =
            |rest: &str| rest.starts_with('.') || self.scope().is_empty() && !rest.is_empty();
        inner.scope().strip_prefix(self.scope()).is_some_and(is_below)
    }
}

/// All that a source offers.
pub(super) struct Nets {
    nets: Vec<Net>,
    /// How many more signals there are, which can be no pin.
    left_out: usize,
}

impl Nets {
    pub fn new(signals: &[Signal], left_out: usize) -> Self {
        let mut nets = Vec::new();
        let mut by_path = HashMap::new();
        for signal in signals {
            let mut part = NetPiece { id: signal.id, msb: signal.msb, lsb: signal.lsb };
            let mut path = signal.path.as_str();
            if let ((0, 0), Some((bus, (msb, lsb)))) = ((part.msb, part.lsb), split_range(path))
                && msb == lsb
            {
                (path, part.msb, part.lsb) = (bus, msb, lsb);
            }
            add(&mut nets, &mut by_path, path.into(), part, false);
        }
        let mut implied = HashMap::new();
        for signal in signals.iter().filter(|signal| (signal.msb, signal.lsb) == (0, 0)) {
            if let Some((bus, index)) =
                split_number(&signal.path).filter(|(bus, _)| !by_path.contains_key(bus))
            {
                let part = NetPiece { id: signal.id, msb: index, lsb: index };
                add(&mut nets, &mut implied, bus, part, true);
            }
        }
        nets.retain(|net| !net.implied || net.parts.len() > 1 && !net.name().is_empty());
        Self { nets, left_out }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Net> {
        self.nets.iter()
    }

    /// A sentence that lists them, the outer scopes first.
    pub fn listing(&self) -> String {
        let mut nets: Vec<_> = self.iter().filter(|net| !net.implied).collect();
        if nets.is_empty() {
            return "there are no signals".to_owned();
        }
        nets.sort_by_cached_key(|net| net.path.matches('.').count());
        format!("the signals are {}", listed(nets.into_iter().map(Net::label), self.left_out))
    }
}

/// Adds `part` to the net at `path`, or starts a rival of the same name if those bits are taken.
fn add<'a>(
    nets: &mut Vec<Net>,
    by_path: &mut HashMap<Cow<'a, str>, usize>,
    path: Cow<'a, str>,
    part: NetPiece,
    implied: bool,
) {
    if let Some(parts) = by_path.get(&path).map(|&index| &mut nets[index].parts) {
        if parts.contains(&part) {
            return;
        }
        if parts.len() < 8 * WIDEST_PIN && !parts.iter().any(|other| other.overlaps(&part)) {
            parts.insert(parts.partition_point(|other| other.lsb < part.lsb), part);
            return;
        }
    }
    nets.push(Net { path: path.to_string(), implied, parts: vec![part] });
    by_path.insert(path, nets.len() - 1);
}

/// Takes the number out of a name that ends in one, or in one and marks such as `_n`.
pub(super) fn split_number(path: &str) -> Option<(Cow<'_, str>, i64)> {
    let (numbered, marks) = path.split_at(path.rfind(|c: char| c.is_ascii_digit())? + 1);
    if marks.contains('.') || !names::are_marks(marks) {
        return None;
    }
    let stem = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((
        Cow::from(stem.trim_end_matches(['_', ' '])) + marks,
        numbered[stem.len()..].parse().ok()?,
    ))
}
