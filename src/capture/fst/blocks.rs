//! Walks an FST file's blocks before `fst-reader` does.
//!
//! That crate allocates whatever a length field asks for, and a failed allocation cannot be caught.
//! So every such field is checked here first.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

use flate2::read::{GzDecoder, ZlibDecoder};

use crate::capture::fault::{Fault, Outcome, damaged};
use crate::capture::hierarchy::{MAX_SIGNALS, MAX_WIDTH, too_many_signals};
use crate::capture::input::spool;

/// The most that one table of a block may unpack to.
const MAX_TABLE: u64 = 512 << 20;

const HEADER: u8 = 0;
const OLD_VALUES: [u8; 2] = [1, 5];
const BLACKOUTS: u8 = 2;
const GEOMETRY: u8 = 3;
const HIERARCHY: [u8; 2] = [4, 6];
const TWICE_PACKED_HIERARCHY: u8 = 7;
const VALUES: u8 = 8;
const GZIP_WRAPPER: u8 = 254;
const UNFINISHED: u8 = 255;

pub(in crate::capture) fn is_fst(magic: &[u8]) -> bool {
    matches!(magic, [HEADER, 0, 0, 0, 0, 0, 0, 0x01, 0x49, ..] | [GZIP_WRAPPER, 0, 0, 0, ..])
}

/// The file itself, or what its gzip wrapper holds, which `fst-reader` would unpack into memory.
pub(super) fn unwrapped(mut file: File) -> Outcome<File> {
    let mut kind_and_lengths = [0; 17];
    file.rewind()?;
    file.read_exact(&mut kind_and_lengths)?;
    if kind_and_lengths[0] == GZIP_WRAPPER { spool(GzDecoder::new(file)) } else { Ok(file) }
}

/// At this tick the simulator's dump was switched on or off.
pub(super) struct Switch {
    pub tick: u64,
    pub is_on: bool,
}

/// Checks every block, and returns the number of distinct signals and the switches of the dump.
pub(super) fn check(file: &mut BufReader<File>) -> Outcome<(usize, Vec<Switch>)> {
    let size = file.seek(SeekFrom::End(0))?;
    let mut walk = Walk { file, at: size, end: size, switches: Vec::new() };
    let (mut start, mut handles) = (0, None);
    while start < size {
        walk.end = size;
        walk.block(start, &mut handles)
            .map_err(|fault| fault.at(|| format!("block at byte {start}")))?;
        start = walk.end;
    }
    Ok((handles.ok_or_else(unfinished)?, walk.switches))
}

struct Walk<'a> {
    file: &'a mut BufReader<File>,
    at: u64,
    /// The end of the block: nothing beyond is read.
    end: u64,
    switches: Vec<Switch>,
}

impl Walk<'_> {
    fn block(&mut self, start: u64, handles: &mut Option<usize>) -> Outcome {
        self.go(start)?;
        let ([kind], length) = (self.bytes()?, self.number()?);
        if kind == UNFINISHED || length > self.end - start - 1 {
            return Err(unfinished());
        }
        self.end = start + 1 + length.max(8);
        match kind {
            HEADER if start == 0 => {}
            VALUES => self.values()?,
            GEOMETRY if handles.is_none() => *handles = Some(self.geometry()?),
            BLACKOUTS if self.switches.is_empty() => self.blackouts()?,
            TWICE_PACKED_HIERARCHY => table(self.number()?.max(self.varint()?))?,
            _ if HIERARCHY.contains(&kind) => table(self.number()?)?,
            _ if OLD_VALUES.contains(&kind) => {
                return Err(damaged!(
                    "this early kind of FST is not read; convert it with fst2vcd"
                ));
            }
            _ => ensure(false)?,
        }
        Ok(())
    }

    /// The times of `$dumpoff` and `$dumpon`.
    fn blackouts(&mut self) -> Outcome {
        let (count, mut tick) = (self.varint()?, 0_u64);
        table(count.saturating_mul(size_of::<Switch>() as u64))?;
        for _ in 0..count {
            let [is_on] = self.bytes()?;
            tick = tick.checked_add(self.varint()?).ok_or_else(inconsistent)?;
            self.switches.push(Switch { tick, is_on: is_on != 0 });
        }
        Ok(())
    }

    /// The widths of all signals.
    fn geometry(&mut self) -> Outcome<usize> {
        const VARIABLE_WIDTH: u64 = u32::MAX as u64;
        let (unpacked, handles) = (self.number()?, self.number()?);
        if handles > MAX_SIGNALS as u64 {
            return Err(too_many_signals());
        }
        ensure(unpacked <= 5 * handles)?;
        let (packed, mut widths) = (self.end - self.at, Vec::new());
        let mut stored = self.file.take(packed);
        if packed == unpacked {
            stored.read_to_end(&mut widths)?;
        } else {
            ZlibDecoder::new(&mut stored).take(unpacked).read_to_end(&mut widths)?;
        }
        self.at = self.end - stored.limit();
        let mut widths = widths.into_iter();
        for _ in 0..handles {
            let width = varint(|| widths.next().ok_or_else(inconsistent))?;
            ensure(width <= MAX_WIDTH.into() || width == VARIABLE_WIDTH)?;
        }
        Ok(handles as usize)
    }

    /// First values, a list of changes for each signal, an index of those lists, and the times.
    fn values(&mut self) -> Outcome {
        self.bytes::<24>()?;
        let (frame_unpacked, frame_packed, _) = (self.varint()?, self.varint()?, self.varint()?);
        table(frame_unpacked)?;
        self.go(self.at.saturating_add(frame_packed))?;
        ensure(self.varint()? <= MAX_SIGNALS as u64)?;
        let lists = self.at;

        let before = |place: u64, length| {
            place.checked_sub(length).filter(|&at| at > lists).ok_or_else(inconsistent)
        };
        let trailer = before(self.end, 24)?;
        self.go(trailer)?;
        let (times_unpacked, times_packed, times) =
            (self.number()?, self.number()?, self.number()?);
        table(times_unpacked.max(times.saturating_mul(8)))?;
        let index_end = before(before(trailer, times_packed)?, 8)?;
        self.go(index_end)?;
        let index = before(index_end, self.number()?)?;
        self.go(index)?;

        let mut starts = vec![lists];
        while self.at < index_end {
            // An odd entry is signed: a step to the next list if positive, otherwise an alias.
            let (from, entry) = (self.at, self.varint()?);
            let is_negative = entry >> (7 * (self.at - from) - 1).min(63) & 1 == 1;
            if entry & 1 == 1 && !is_negative && entry > 1 {
                ensure(starts.len() <= MAX_SIGNALS)?;
                starts.push(starts[starts.len() - 1].saturating_add(entry >> 1));
            }
        }
        starts.push(index);
        for list in starts[1..].windows(2) {
            self.go(list[0])?;
            table(self.varint()?.max(list[1].saturating_sub(list[0])))?;
            ensure(self.at <= list[1])?;
        }
        Ok(())
    }

    fn go(&mut self, to: u64) -> Outcome {
        ensure(to <= self.end)?;
        self.file.seek_relative(to as i64 - self.at as i64)?;
        self.at = to;
        Ok(())
    }

    fn bytes<const N: usize>(&mut self) -> Outcome<[u8; N]> {
        let mut bytes = [0; N];
        self.at += N as u64;
        ensure(self.at <= self.end)?;
        self.file.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn number(&mut self) -> Outcome<u64> {
        self.bytes().map(u64::from_be_bytes)
    }

    fn varint(&mut self) -> Outcome<u64> {
        varint(|| self.bytes().map(|[byte]| byte))
    }
}

/// Seven bits a byte, the lowest first.
fn varint(mut next: impl FnMut() -> Outcome<u8>) -> Outcome<u64> {
    let mut value = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = next()?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Err(inconsistent())
}

fn table(size: u64) -> Outcome {
    if size > MAX_TABLE {
        return Err(damaged!(
            "a table is damaged, or larger than the limit of {} MiB",
            MAX_TABLE >> 20
        ));
    }
    Ok(())
}

fn ensure(holds: bool) -> Outcome {
    if holds { Ok(()) } else { Err(inconsistent()) }
}

fn inconsistent() -> Fault {
    damaged!("the FST data is damaged or cut short")
}

fn unfinished() -> Fault {
    damaged!("the FST file is cut short; a simulator completes it only when it ends normally")
}
