//! Where in a block of values each signal's list of changes is.

use std::fs::File;
use std::ops::Range;

use super::bytes::{self, Bytes, ensure, inconsistent, tail};
use super::layout::VALUES;
use crate::capture::fault::Outcome;

/// What the index says about the next signal.
enum IndexCode {
    /// So many signals do not change in this block.
    Still(u64),
    /// Its list begins so many bytes after the one before.
    Step(u64),
    /// It changes just as this signal does, counted from 1.
    Like(u64),
    /// The last `Like` again.
    Again,
}

impl IndexCode {
    fn read(table: &mut Bytes, block_kind: u8) -> Outcome<Self> {
        let is_odd = table.0.first().is_some_and(|first| first & 1 == 1);
        if is_odd && block_kind == VALUES {
            return Ok(match table.signed_varint()? >> 1 {
                0 => Self::Again,
                negative @ ..0 => Self::Like(negative.unsigned_abs()),
                step => Self::Step(step.unsigned_abs()),
            });
        }
        Ok(match table.varint()? {
            0 if block_kind != VALUES => Self::Like(table.varint()?),
            number if is_odd => Self::Step(number >> 1),
            number => Self::Still(number >> 1),
        })
    }
}

#[derive(Clone, Copy)]
enum Entry {
    /// The signal does not change in this block.
    Still,
    /// It has the list with this number.
    List(u32),
    /// It changes just as this signal does.
    Like(u32),
}

/// Where each signal's list is.
pub(super) struct Index {
    entries: Vec<Entry>,
    /// Where each list begins, and where the last one ends.
    bounds: Vec<u64>,
}

impl Index {
    /// `place` holds the lists, then the index of so many `signals`, then its length.
    pub fn read(file: &File, block_kind: u8, place: Range<u64>, signals: u64) -> Outcome<Self> {
        let trailer = tail(&place, 8)?;
        let stored =
            tail(&(place.start..trailer.start), Bytes(&bytes::read(file, trailer)?).number()?)?;
        let table = bytes::read(file, stored.clone())?;
        let (mut table, mut entries, mut bounds) = (Bytes(&table), Vec::new(), Vec::new());
        let mut last_like = Entry::Still;
        while !table.is_empty() {
            let (entry, count) = match IndexCode::read(&mut table, block_kind)? {
                IndexCode::Still(count) => (Entry::Still, count),
                IndexCode::Again => (last_like, 1),
                IndexCode::Like(number) => {
                    ensure((1..=signals).contains(&number))?;
                    last_like = Entry::Like(number as u32 - 1);
                    (last_like, 1)
                }
                IndexCode::Step(step) => {
                    let start = bounds.last().unwrap_or(&place.start).saturating_add(step);
                    ensure(start < stored.start)?;
                    bounds.push(start);
                    (Entry::List(bounds.len() as u32 - 1), 1)
                }
            };
            ensure(count <= signals - entries.len() as u64)?;
            entries.extend((0..count).map(|_| entry));
        }
        // The first list follows the one byte that names the packing.
        ensure(
            entries.len() as u64 == signals
                && bounds.first().is_none_or(|&first| first == place.start + 1),
        )?;
        bounds.push(stored.start);
        Ok(Self { entries, bounds })
    }

    pub fn place(&self, id: usize) -> Outcome<Option<Range<u64>>> {
        let list = match self.entries.get(id) {
            None | Some(Entry::Still) => return Ok(None),
            Some(&Entry::List(list)) => list,
            Some(&Entry::Like(other)) => match self.entries.get(other as usize) {
                Some(&Entry::List(list)) => list,
                _ => return Err(inconsistent()),
            },
        };
        Ok(Some(self.bounds[list as usize]..self.bounds[list as usize + 1]))
    }
}
