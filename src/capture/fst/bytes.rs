//! Numbers and strings out of an FST file, with every length checked.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use crate::capture::fault::{Fault, Outcome, damaged};

/// The most that one table of a block may unpack to.
const MAX_TABLE: u64 = 512 << 20;

/// What is left to read of some bytes.
pub(super) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn take(&mut self, count: usize) -> Outcome<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(inconsistent)
    }

    #[inline]
    pub fn byte(&mut self) -> Outcome<u8> {
        self.0.split_off_first().copied().ok_or_else(inconsistent)
    }

    /// Eight bytes, the highest first.
    pub fn number(&mut self) -> Outcome<u64> {
        Ok(self.take(8)?.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// Seven bits a byte, the lowest first.
    #[inline]
    pub fn varint(&mut self) -> Outcome<u64> {
        let mut value = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Err(inconsistent())
    }

    /// The same in two's complement.
    pub fn signed_varint(&mut self) -> Outcome<i64> {
        let before = self.0.len();
        let value = self.varint()? as i64;
        let unused_bits = 64_usize.saturating_sub(7 * (before - self.0.len()));
        Ok(value << unused_bits >> unused_bits)
    }

    /// The bytes up to a zero.
    pub fn string(&mut self) -> Outcome<&'a [u8]> {
        let string = self.take(memchr::memchr(0, self.0).ok_or_else(inconsistent)?)?;
        self.byte()?;
        Ok(string)
    }
}

/// The bytes at `place` in `file`.
pub(super) fn read(mut file: &File, place: Range<u64>) -> Outcome<Vec<u8>> {
    let mut bytes =
        vec![0; table_size(place.end.checked_sub(place.start).ok_or_else(inconsistent)?)?];
    file.seek(SeekFrom::Start(place.start))?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

/// The last `count` bytes of `place`. They must not be all of it.
pub(super) fn tail(place: &Range<u64>, count: u64) -> Outcome<Range<u64>> {
    ensure(count < place.end.saturating_sub(place.start))?;
    Ok(place.end - count..place.end)
}

/// `size`, if so many bytes may be allocated.
pub(super) fn table_size(size: u64) -> Outcome<usize> {
    if size > MAX_TABLE {
        return Err(damaged!(
            "a table is damaged, or larger than the limit of {} MiB",
            MAX_TABLE >> 20
        ));
    }
    Ok(size as usize)
}

#[inline]
pub(super) fn ensure(holds: bool) -> Outcome {
    if holds { Ok(()) } else { Err(inconsistent()) }
}

#[cold]
pub(super) fn inconsistent() -> Fault {
    damaged!("the FST data is damaged or cut short")
}
