//! A trace as FST. The crates that write this format have no text signals, or need a C library.
//!
//! The file is a row of blocks. Each block of values covers a stretch of time, with a packed list for each signal.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};

use super::signals::{HierarchyLine, TraceEncoder, ValueKind};
use crate::Time;

const HEADER: u8 = 0;
const GEOMETRY: u8 = 3;
const HIERARCHY: u8 = 4;
const VALUES: u8 = 8;

/// A block is written once its lists are this long.
const BLOCK_BYTES: usize = 4 << 20;
/// A shorter list is stored as it is.
const WORTH_PACKING: usize = 64;
const PICOSECONDS: i8 = -12;

struct ChangeList {
    kind: ValueKind,
    bytes: Vec<u8>,
    /// The number, in this block, of the instant of its last change.
    last_instant: u64,
    /// The last value, as a block's opening values spell it.
    value: Vec<u8>,
}

pub(super) struct FstEncoder {
    out: BufWriter<File>,
    lists: Vec<ChangeList>,
    /// Of this block: all values as it began, its instants, and how long its lists are.
    opening: Vec<u8>,
    instants: Vec<u64>,
    length: usize,
    /// For the header.
    first_ps: Option<u64>,
    last_ps: u64,
    scopes: u64,
    variables: u64,
    blocks: u64,
}

impl FstEncoder {
    pub(super) fn new(out: BufWriter<File>) -> Self {
        let (lists, opening, instants, length, first_ps) = Default::default();
        let [last_ps, scopes, variables, blocks] = [0; 4];
        Self { out, lists, opening, instants, length, first_ps, last_ps, scopes, variables, blocks }
    }

    fn write_block(&mut self, kind: u8, parts: &[&[u8]]) -> io::Result<()> {
        let length = 8 + parts.iter().map(|part| part.len() as u64).sum::<u64>();
        self.out.write_all(&[kind])?;
        self.out.write_all(&length.to_be_bytes())?;
        parts.iter().try_for_each(|part| self.out.write_all(part))
    }

    fn write_header(&mut self) -> io::Result<()> {
        let times = numbers([self.first_ps.unwrap_or(0), self.last_ps]);
        let byte_order = std::f64::consts::E.to_le_bytes();
        let signals = self.lists.len() as u64;
        let counts =
            numbers([BLOCK_BYTES as u64, self.scopes, self.variables, signals, self.blocks]);
        // The writer's name, and then no date, language or offset of time.
        let mut rest = b"pinframe".to_vec();
        rest.resize(128 + 119 + 1 + 8, 0);
        self.write_block(HEADER, &[&times, &byte_order, &counts, &[PICOSECONDS as u8], &rest])
    }

    fn write_values(&mut self) -> io::Result<()> {
        let (signals, opening) = (self.lists.len() as u64, packed(&self.opening)?);
        let mut head = numbers([self.instants[0], self.last_ps, self.length as u64]);
        for number in [self.opening.len() as u64, opening.len() as u64, signals] {
            push_varint(&mut head, number);
        }
        head.extend(opening);
        push_varint(&mut head, signals);

        // The index has the distance from each list's start to the next, and the lengths of runs of empty lists.
        let (mut lists, mut index, mut last_start) = (b"Z".to_vec(), Vec::new(), 0);
        let is_empty = |list: &ChangeList| list.bytes.is_empty();
        for run in self.lists.chunk_by_mut(|one, next| is_empty(one) && is_empty(next)) {
            if is_empty(&run[0]) {
                push_varint(&mut index, (run.len() as u64) << 1);
                continue;
            }
            push_signed_varint(&mut index, ((lists.len() - last_start) as u64) << 1 | 1);
            last_start = lists.len();
            let bytes = std::mem::take(&mut run[0].bytes);
            let stored = packed(&bytes)?;
            push_varint(
                &mut lists,
                if stored.len() < bytes.len() { bytes.len() as u64 } else { 0 },
            );
            lists.extend(stored);
            run[0].last_instant = 0;
        }

        let (mut steps, mut before) = (Vec::new(), 0);
        for &at in &self.instants {
            push_varint(&mut steps, at - std::mem::replace(&mut before, at));
        }
        let stored_steps = packed(&steps)?;
        let tail =
            numbers([steps.len(), stored_steps.len(), self.instants.len()].map(|it| it as u64));
        let index_length = numbers([index.len() as u64]);
        self.write_block(VALUES, &[&head, &lists, &index, &index_length, &stored_steps, &tail])?;
        self.instants.clear();
        (self.length, self.blocks) = (0, self.blocks + 1);
        Ok(())
    }
}

impl TraceEncoder for FstEncoder {
    fn declare(&mut self, hierarchy: &[HierarchyLine], kinds: &[ValueKind]) -> io::Result<()> {
        let (mut names, mut sizes) = (Vec::new(), Vec::new());
        for line in hierarchy {
            match line {
                HierarchyLine::Enter(name) => {
                    names.extend([&[254, 0], name.as_bytes(), &[0, 0]].concat());
                    self.scopes += 1;
                }
                HierarchyLine::Leave => names.push(255),
                HierarchyLine::Variable(variable) => {
                    let (kind, is_new) =
                        (kinds[variable.signal], variable.signal == self.lists.len());
                    // Its type's number, its length here, and its size in the geometry.
                    let (number, length, size) = match kind {
                        ValueKind::Event => (0, 1, 1),
                        ValueKind::Integer(bits) => (1, bits, bits),
                        ValueKind::Real => (3, 8, 0),
                        ValueKind::Bits(bits) => (16, bits, bits),
                        ValueKind::Text => (21, 0, u32::MAX),
                    };
                    names.extend([&[number, 0], variable.label().as_bytes(), &[0]].concat());
                    push_varint(&mut names, length.into());
                    push_varint(&mut names, if is_new { 0 } else { variable.signal as u64 + 1 });
                    self.variables += 1;
                    if is_new {
                        push_varint(&mut sizes, size.into());
                        let (bytes, value) = (Vec::new(), vec![b'x'; length as usize]);
                        self.lists.push(ChangeList { kind, bytes, last_instant: 0, value });
                    }
                }
            }
        }
        self.write_header()?;
        let counts = numbers([sizes.len() as u64, self.lists.len() as u64]);
        self.write_block(GEOMETRY, &[&counts, &packed(&sizes)?])?;
        let mut packed_names =
            GzEncoder::new(numbers([names.len() as u64]), Compression::default());
        packed_names.write_all(&names)?;
        self.write_block(HIERARCHY, &[&packed_names.finish()?])
    }

    fn begin_instant(&mut self, at: Time) -> io::Result<()> {
        if self.length >= BLOCK_BYTES {
            self.write_values()?;
        }
        if self.instants.is_empty() {
            self.opening = self.lists.iter().flat_map(|list| &list.value).copied().collect();
        }
        self.last_ps = at.as_ps();
        self.first_ps.get_or_insert(self.last_ps);
        self.instants.push(self.last_ps);
        self.length += size_of::<u64>();
        Ok(())
    }

    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()> {
        let list = &mut self.lists[signal];
        let (instant, length_before) = (self.instants.len() as u64 - 1, list.bytes.len());
        let step = instant - std::mem::replace(&mut list.last_instant, instant);
        list.push(step, value);
        self.length += list.bytes.len() - length_before;
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.write_values()?;
        self.out.rewind()?;
        self.write_header()?;
        self.out.flush()
    }
}

impl ChangeList {
    /// Adds a change that comes `step` instants after the last.
    fn push(&mut self, step: u64, value: &[u8]) {
        let bytes = &mut self.bytes;
        match (self.kind, value) {
            (ValueKind::Text, _) => {
                push_varint(bytes, step << 1);
                push_varint(bytes, value.len() as u64);
                return bytes.extend(value);
            }
            (ValueKind::Real, _) => {
                let number = String::from_utf8_lossy(value).parse().unwrap_or(f64::NAN);
                self.value = number.to_le_bytes().into();
                push_varint(bytes, step << 1 | 1);
                return bytes.extend(&self.value);
            }
            (_, &[bit @ (b'0' | b'1')]) => push_varint(bytes, step << 2 | u64::from(bit & 1) << 1),
            (_, [letter]) => {
                let place = b"xzhuwl-".iter().position(|known| known == letter).unwrap_or(0);
                push_varint(bytes, step << 4 | (place as u64) << 1 | 1);
            }
            _ if value.iter().all(|letter| matches!(letter, b'0' | b'1')) => {
                push_varint(bytes, step << 1);
                let byte = |bits: &[u8]| {
                    bits.iter().fold(0, |byte, bit| byte << 1 | bit & 1) << (8 - bits.len())
                };
                bytes.extend(value.chunks(8).map(byte));
            }
            _ => {
                push_varint(bytes, step << 1 | 1);
                bytes.extend(value);
            }
        }
        self.value.copy_from_slice(value);
    }
}

fn numbers<const COUNT: usize>(numbers: [u64; COUNT]) -> Vec<u8> {
    numbers.map(u64::to_be_bytes).concat()
}

fn push_varint(bytes: &mut Vec<u8>, number: u64) {
    push_groups_of_seven(bytes, number, 0x7F);
}

/// The top bit of the last group is the sign.
fn push_signed_varint(bytes: &mut Vec<u8>, positive: u64) {
    push_groups_of_seven(bytes, positive, 0x3F);
}

fn push_groups_of_seven(bytes: &mut Vec<u8>, mut number: u64, largest_last: u64) {
    while number > largest_last {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// With zlib if that is shorter. Readers tell by the length.
fn packed(bytes: &[u8]) -> io::Result<Vec<u8>> {
    if bytes.len() < WORTH_PACKING {
        return Ok(bytes.to_vec());
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(bytes)?;
    Ok(Some(encoder.finish()?)
        .filter(|it| it.len() < bytes.len())
        .unwrap_or_else(|| bytes.to_vec()))
}
