//! Follows the value of a port, or of some of its bits.

use std::ops::Range;

use crate::backend::model::TappedBit;
use crate::sim::engine::Engine;
use crate::sim::field::Field;
use crate::{Result, Time};

pub(in crate::sim) struct PortWatch {
    pub(in crate::sim) bits: u32,
    /// Where a record has its value.
    words: Range<usize>,
    last: Vec<u64>,
}

impl PortWatch {
    pub(in crate::sim) fn connect(engine: &mut Engine, name: &str) -> Result<Self> {
        let Field { port, offset, width, .. } = Field::readable(&engine.circuit, name)?;
        let tap = |bit| TappedBit::level(port, offset + bit, bit % u64::BITS);
        let bits: Vec<_> = (0..width).map(tap).collect();
        let first = engine.record_length();
        for word in bits.chunks(u64::BITS as usize) {
            engine.add_word(word, false);
        }
        Ok(Self { bits: width, words: first..engine.record_length(), last: Vec::new() })
    }

    /// The time and the little-endian value in `record`, if that is new.
    pub(in crate::sim) fn news(&mut self, record: &[u64]) -> Option<(Time, Vec<u8>)> {
        let words = &record[self.words.clone()];
        (words != self.last).then(|| {
            words.clone_into(&mut self.last);
            let bytes = words.iter().flat_map(|word| word.to_le_bytes());
            (Time::ps(record[0]), bytes.take(self.bits.div_ceil(8) as usize).collect())
        })
    }
}
