//! The blocks of an FST file, and the small ones that describe the rest.

use std::fs::File;
use std::io::{Read, Seek};
use std::ops::Range;

use flate2::read::GzDecoder;

use super::bytes::{self, Bytes, ensure};
use super::unpack;
use crate::capture::fault::{Fault, Outcome, damaged};
use crate::capture::hierarchy::{MAX_SIGNALS, MAX_WIDTH, too_many_signals};
use crate::capture::source::spool;
use crate::capture::timebase::Timebase;

const HEADER: u8 = 0;
const FIRST_VALUES: u8 = 1;
const BLACKOUTS: u8 = 2;
const GEOMETRY: u8 = 3;
pub(super) const GZIP_HIERARCHY: u8 = 4;
const SECOND_VALUES: u8 = 5;
pub(super) const LZ4_HIERARCHY: u8 = 6;
const TWICE_PACKED_HIERARCHY: u8 = 7;
/// The third form of a block of values. They differ only in how the index is written.
pub(super) const VALUES: u8 = 8;
const GZIP_WRAPPER: u8 = 254;
const UNFINISHED: u8 = 255;

/// A block begins with its kind and its length.
const BLOCK_HEAD: u64 = 9;
const HEADER_END: u64 = 330;

pub(in crate::capture) fn is_fst(start: &[u8]) -> bool {
    matches!(start, [HEADER, 0, 0, 0, 0, 0, 0, 0x01, 0x49, ..] | [GZIP_WRAPPER, 0, 0, 0, ..])
}

/// The file itself, or what its gzip wrapper holds.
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

pub(super) struct Layout {
    pub timescale: Timebase,
    pub last_tick: u64,
    /// The kind of each block of values, and where its content is.
    pub values: Vec<(u8, Range<u64>)>,
    /// How many letters each signal's value has: 8 for a real, and none for a string.
    pub widths: Vec<u32>,
    pub switches: Vec<Switch>,
    /// The kind of the block with the names, and where its content is.
    pub hierarchy: (u8, Range<u64>),
}

impl Layout {
    pub fn read(file: &File) -> Outcome<Self> {
        let size = file.metadata()?.len();
        if size < HEADER_END {
            return Err(unfinished());
        }
        let (mut layout, value_blocks) =
            Self::from_header(&bytes::read(file, BLOCK_HEAD..HEADER_END)?)
                .map_err(|fault| fault.at(|| "header".into()))?;
        let (mut start, mut kinds_seen) = (HEADER_END, Vec::new());
        while start < size {
            let end = layout.add_block(file, start..size, &mut kinds_seen);
            start = end.map_err(|fault| fault.at(|| format!("block at byte {start}")))?;
        }
        if !kinds_seen.contains(&GEOMETRY) || layout.hierarchy.1.is_empty() {
            return Err(unfinished());
        }
        if value_blocks > layout.values.len() as u64 {
            return Err(damaged!("the FST data is damaged: a block of values is missing"));
        }
        Ok(layout)
    }

    /// Also returns how many blocks of values there should be.
    fn from_header(header: &[u8]) -> Outcome<(Self, u64)> {
        let mut header = Bytes(header);
        let [_first_tick, last_tick, byte_order_mark] =
            [header.number()?, header.number()?, header.number()?];
        let e = std::f64::consts::E.to_bits();
        ensure(byte_order_mark == e || byte_order_mark == e.swap_bytes())?;
        // The writer's memory, and its counts of scopes, names and signals.
        header.take(32)?;
        let (value_blocks, exponent) = (header.number()?, header.byte()? as i8);
        let timescale = Timebase::decimal(1, exponent.into())
            .ok_or_else(|| damaged!("1e{exponent} s is not a usable timescale"))?;
        let (values, widths, switches, hierarchy) = Default::default();
        Ok((Self { timescale, last_tick, values, widths, switches, hierarchy }, value_blocks))
    }

    /// Takes note of the first block in the `rest` of the file, and returns where it ends.
    fn add_block(
        &mut self,
        file: &File,
        rest: Range<u64>,
        kinds_seen: &mut Vec<u8>,
    ) -> Outcome<u64> {
        if rest.end - rest.start < BLOCK_HEAD {
            return Err(unfinished());
        }
        let head = bytes::read(file, rest.start..rest.start + BLOCK_HEAD)?;
        let (kind, length) = (head[0], Bytes(&head[1..]).number()?);
        if kind == UNFINISHED || length >= rest.end - rest.start {
            return Err(unfinished());
        }
        ensure(length >= 8 && !kinds_seen.contains(&kind))?;
        let content = rest.start + BLOCK_HEAD..rest.start + 1 + length;
        match kind {
            FIRST_VALUES | SECOND_VALUES | VALUES => {
                self.values.push((kind, content.clone()));
                return Ok(content.end);
            }
            GEOMETRY => self.widths = widths(&bytes::read(file, content.clone())?)?,
            BLACKOUTS => self.switches = switches(&bytes::read(file, content.clone())?)?,
            GZIP_HIERARCHY | LZ4_HIERARCHY | TWICE_PACKED_HIERARCHY => {
                self.hierarchy = (kind, content.clone())
            }
            _ => ensure(false)?,
        }
        kinds_seen.push(kind);
        Ok(content.end)
    }
}

fn widths(geometry: &[u8]) -> Outcome<Vec<u32>> {
    const REAL: u64 = 0;
    const STRING: u64 = u32::MAX as u64;
    let mut geometry = Bytes(geometry);
    let (size, count) = (geometry.number()?, geometry.number()?);
    if count > MAX_SIGNALS as u64 {
        return Err(too_many_signals());
    }
    ensure(size <= 5 * count)?;
    let table = unpack::zlib_or_stored(geometry.0, size)?;
    let (mut table, mut widths) = (Bytes(&table), Vec::new());
    while !table.is_empty() {
        widths.push(match table.varint()? {
            REAL => 8,
            STRING => 0,
            width if width <= MAX_WIDTH.into() => width as u32,
            width => {
                return Err(damaged!(
                    "a signal of {width} bits is beyond the limit of {MAX_WIDTH}"
                ));
            }
        });
    }
    ensure(widths.len() as u64 == count)?;
    Ok(widths)
}

/// The times of `$dumpoff` and `$dumpon`.
fn switches(blackouts: &[u8]) -> Outcome<Vec<Switch>> {
    let (mut blackouts, mut switches, mut tick) = (Bytes(blackouts), Vec::new(), 0_u64);
    for _ in 0..blackouts.varint()? {
        let is_on = blackouts.byte()?;
        ensure(is_on <= 1)?;
        tick = tick.saturating_add(blackouts.varint()?);
        switches.push(Switch { tick, is_on: is_on == 1 });
    }
    ensure(blackouts.is_empty())?;
    Ok(switches)
}

fn unfinished() -> Fault {
    damaged!("the FST file is cut short; a simulator completes it only when it ends normally")
}
