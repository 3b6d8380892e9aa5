//! The levels of a VHDL design's nets, and those among them that a bench watches.

use super::net::{Bit, Net};
use crate::backend::model::{Run, UNDRIVEN_SLOT};

#[derive(Default)]
pub(super) struct Levels {
    /// For each net, the letters of `std_logic` from left to right.
    pub(super) nets: Vec<Vec<u8>>,
    /// Each with its slot.
    pub(super) taps: Vec<(Bit, u32)>,
    /// Where the chip answers.
    pub(super) answered: Vec<Bit>,
    /// A net and a value.
    pub(super) awaited: Option<(usize, u64)>,
    /// The taps as the bench last heard of them.
    tapped: u64,
}

impl Levels {
    pub(super) fn new(nets: &[Net]) -> Self {
        let first = |net: &Net| if net.is_input() { b'0' } else { b'U' };
        let nets = nets.iter().map(|net| vec![first(net); net.port.width() as usize]).collect();
        Self { nets, ..Self::default() }
    }

    /// `bit` counts from the right.
    pub(super) fn bit(&self, net: usize, bit: u32) -> Bit {
        Bit { net, place: self.nets[net].len() - 1 - bit as usize }
    }

    pub(super) fn is_watched(&self, bit: Bit) -> bool {
        self.awaited.is_some_and(|(net, _)| net == bit.net)
            || self.taps.iter().any(|&(tap, _)| tap == bit)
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

    pub(super) fn sample(&mut self) -> u64 {
        self.tapped = 0;
        for &(bit, slot) in &self.taps {
            let (one, undriven) = match self.nets[bit.net][bit.place] {
                // A pull-up is no host that fights the chip.
                b'H' if self.answered.contains(&bit) => (false, true),
                b'0' | b'L' => (false, false),
                b'1' | b'H' => (true, false),
                b'Z' => (false, true),
                _ => (true, true),
            };
            self.tapped |= u64::from(one) << slot;
            if undriven && slot < UNDRIVEN_SLOT - 1 {
                self.tapped |= 1 << (UNDRIVEN_SLOT + slot);
            }
        }
        self.tapped
    }

    /// Adds to `pairs` if the taps have changed, and notes whether the awaited value has come.
    pub(super) fn record(&mut self, now: u64, run: &mut Run, pairs: &mut [u64]) {
        let before = self.tapped;
        if let Some(pair) = pairs.chunks_exact_mut(2).nth(run.changes)
            && self.sample() != before
        {
            pair.copy_from_slice(&[now, self.tapped]);
            run.changes += 1;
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
