//! The levels of a VHDL design's nets, and those among them that a bench watches.

use super::net::{Bit, VhdlNet};
use crate::backend::model::{Run, TappedBit};

#[derive(Default)]
pub(super) struct NetLevels {
    /// For each net, the letters of `std_logic` from left to right.
    pub(super) nets: Vec<Vec<u8>>,
    pub(super) words: Vec<Vec<TappedBit>>,
    /// A change of some word must end the run.
    pub(super) pauses: bool,
    /// Where the chip answers.
    pub(super) answered: Vec<Bit>,
    /// A net and a value.
    pub(super) awaited: Option<(usize, u64)>,
    /// The words as the bench last heard of them.
    heard: Vec<u64>,
}

impl NetLevels {
    pub(super) fn new(nets: &[VhdlNet]) -> Self {
        let first = |net: &VhdlNet| if net.is_input() { b'0' } else { b'U' };
        let nets = nets.iter().map(|net| vec![first(net); net.port.width() as usize]).collect();
        Self { nets, ..Self::default() }
    }

    /// `bit` counts from the right.
    pub(super) fn bit(&self, net: usize, bit: u32) -> Bit {
        Bit { net, place: self.nets[net].len() - 1 - bit as usize }
    }

    pub(super) fn is_watched(&self, bit: Bit) -> bool {
        self.awaited.is_some_and(|(net, _)| net == bit.net)
            || self.words.iter().flatten().any(|tapped| self.bit(tapped.port, tapped.bit) == bit)
    }

    pub(super) fn write(&mut self, net: usize, bytes: &[u8]) {
        for (bit, level) in self.nets[net].iter_mut().rev().take(8 * bytes.len()).enumerate() {
            *level = b'0' + (bytes[bit / 8] >> (bit % 8) & 1);
        }
    }

    /// GHDL may leave out an integer's leading zeros.
    pub(super) fn set(&mut self, net: usize, new: &[u8]) {
        let padded = new.iter().rev().copied().chain(std::iter::repeat(b'0'));
        self.nets[net].iter_mut().rev().zip(padded).for_each(|(level, new)| *level = new);
    }

    fn read(&self, tapped: &TappedBit) -> u64 {
        let bit = self.bit(tapped.port, tapped.bit);
        let (one, undriven) = match self.nets[bit.net][bit.place] {
            // A pull-up is no host that fights the chip.
            b'H' if self.answered.contains(&bit) => (false, true),
            b'0' | b'L' => (false, false),
            b'1' | b'H' => (true, false),
            b'Z' => (false, true),
            _ => (true, true),
        };
        u64::from(if tapped.tells_undriven { undriven } else { one }) << tapped.place
    }

    /// Writes the record of the instant `now`, and returns whether its words are new.
    pub(super) fn sample(&mut self, now: u64, record: &mut [u64]) -> bool {
        let gather = |word: &Vec<TappedBit>| word.iter().map(|tapped| self.read(tapped)).sum();
        let words: Vec<u64> = self.words.iter().map(gather).collect();
        record[0] = now;
        record[1..].copy_from_slice(&words);
        std::mem::replace(&mut self.heard, words) != self.heard
    }

    /// How many records one run may write into `records`.
    pub(super) fn room_in(&self, records: &[u64]) -> usize {
        if self.pauses { 1 } else { records.len() / (1 + self.words.len()) }
    }

    /// Adds to `records` if a word has changed, and notes whether the awaited value has come.
    pub(super) fn record(&mut self, now: u64, run: &mut Run, records: &mut [u64]) {
        if let Some(record) = records.chunks_exact_mut(1 + self.words.len()).nth(run.records) {
            run.records += usize::from(self.sample(now, record));
        }
        run.awaited = self.awaited.is_some_and(|(net, value)| {
            let bytes = to_bytes(&self.nets[net]);
            value.to_le_bytes().starts_with(&bytes)
        });
    }
}

/// The little-endian bytes of `levels`, in which all that are not high count as 0.
pub(super) fn to_bytes(levels: &[u8]) -> Vec<u8> {
    let add = |byte: u8, level: &u8| byte << 1 | u8::from(matches!(level, b'1' | b'H'));
    levels.rchunks(8).map(|eight| eight.iter().fold(0, add)).collect()
}
