//! One block of values: every signal's value at its start, a list of changes for each signal, an
//! index of those lists, and the ticks at which anything changed.

use std::fs::File;
use std::ops::Range;

use super::bytes::{self, Bytes, ensure, inconsistent, table_size, tail};
use super::index::Index;
use super::unpack;
use crate::capture::fault::Outcome;

/// Enough for the numbers at the start of a block, and for those after its first values.
const HEAD_BYTES: u64 = 54;

/// What a block holds for the signals that are wanted.
pub(super) struct Block {
    pub first_tick: u64,
    pub last_tick: u64,
    /// The changes refer to these by their index.
    pub ticks: Vec<u64>,
    /// For each wanted signal, its letters at the start.
    pub first_values: Vec<Vec<u8>>,
    /// For each wanted signal, its list of changes, unpacked.
    pub lists: Vec<Vec<u8>>,
}

impl Block {
    /// Reads the block at `place`. `widths` are those of all signals.
    pub fn read(
        file: &File,
        kind: u8,
        place: Range<u64>,
        widths: &[u32],
        wanted: &[usize],
    ) -> Outcome<Self> {
        let read_at =
            |start: u64| bytes::read(file, start..place.end.min(start.saturating_add(HEAD_BYTES)));
        let head = read_at(place.start)?;
        let mut rest = Bytes(&head);
        let [first_tick, last_tick, _memory] = [rest.number()?, rest.number()?, rest.number()?];
        let [size, packed_size, _signals] = [rest.varint()?, rest.varint()?, rest.varint()?];
        let start = place.start + (head.len() - rest.0.len()) as u64;
        let end = start + table_size(packed_size)? as u64;

        let head = read_at(end)?;
        let mut rest = Bytes(&head);
        let signals = rest.varint()?;
        ensure(signals <= widths.len() as u64)?;
        let lists_start = end + (head.len() - rest.0.len()) as u64;
        let packing = rest.byte()?;

        let (ticks, ticks_start) = ticks(file, lists_start..place.end)?;
        ensure(first_tick <= ticks.first().copied().unwrap_or(last_tick))?;
        ensure(ticks.last().is_none_or(|&tick| tick == last_tick))?;

        let all_first = unpack::zlib_or_stored(&bytes::read(file, start..end)?, size)?;
        let first_value = |&id: &usize| {
            let offset: usize = widths[..id].iter().map(|&width| width as usize).sum();
            // A signal may be declared after the first block was written.
            all_first.get(offset..offset + widths[id] as usize).unwrap_or(b"x").to_vec()
        };
        let index = Index::read(file, kind, lists_start..ticks_start, signals)?;
        let lists = wanted.iter().map(|&id| match index.place(id)? {
            Some(place) => list(&bytes::read(file, place)?, packing),
            None => Ok(Vec::new()),
        });
        let (first_values, lists) =
            (wanted.iter().map(first_value).collect(), lists.collect::<Outcome<_>>()?);
        Ok(Self { first_tick, last_tick, ticks, first_values, lists })
    }
}

/// The ticks at the end of `place`, and where they begin.
fn ticks(file: &File, place: Range<u64>) -> Outcome<(Vec<u64>, u64)> {
    let trailer = tail(&place, 24)?;
    let numbers = bytes::read(file, trailer.clone())?;
    let mut numbers = Bytes(&numbers);
    let [size, packed_size, count] = [numbers.number()?, numbers.number()?, numbers.number()?];
    table_size(count.saturating_mul(8))?;
    let packed = tail(&(place.start..trailer.start), packed_size)?;
    let steps = unpack::zlib_or_stored(&bytes::read(file, packed.clone())?, size)?;
    let (mut steps, mut ticks, mut tick) = (Bytes(&steps), Vec::new(), 0_u64);
    for _ in 0..count {
        tick = tick.checked_add(steps.varint()?).ok_or_else(inconsistent)?;
        ticks.push(tick);
    }
    ensure(steps.is_empty())?;
    Ok((ticks, packed.start))
}

fn list(stored: &[u8], packing: u8) -> Outcome<Vec<u8>> {
    let mut stored = Bytes(stored);
    match (stored.varint()?, packing) {
        (0, _) => Ok(stored.0.to_vec()),
        (size, b'4') => unpack::lz4(stored.0, size),
        (size, b'F') => unpack::fastlz(stored.0, size),
        (size, _) => unpack::zlib(stored.0, size),
    }
}
