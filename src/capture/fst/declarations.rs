//! The block of an FST file that names the scopes and the variables.

use std::fs::File;

use super::bytes::{self, Bytes, ensure};
use super::layout::{GZIP_HIERARCHY, LZ4_HIERARCHY, Layout};
use super::unpack;
use crate::capture::fault::Outcome;
use crate::capture::hierarchy::Hierarchy;
use crate::capture::text::decode;

/// Entries up to this one are variables, by their type.
const LAST_TYPE: u8 = 29;
const ATTRIBUTE: u8 = 252;
const ATTRIBUTE_END: u8 = 253;
const SCOPE: u8 = 254;
const SCOPE_END: u8 = 255;
/// Event, parameter, real, real parameter, port of an extended dump, realtime, string, shortreal.
const NOT_LOGIC: [u8; 8] = [0, 2, 3, 4, 18, 20, 21, 29];

pub(super) fn read(file: &File, layout: &Layout, hierarchy: &mut Hierarchy) -> Outcome {
    let entries = unpacked(file, layout)?;
    let (mut entries, mut signals) = (Bytes(&entries), 0);
    while !entries.is_empty() {
        match entries.byte()? {
            SCOPE => {
                let (_kind, name, _module) =
                    (entries.byte()?, entries.string()?, entries.string()?);
                hierarchy.enter(&decode(name))?;
            }
            SCOPE_END => hierarchy.leave(),
            ATTRIBUTE => {
                let (_kinds, _name, _argument) =
                    (entries.take(2)?, entries.string()?, entries.varint()?);
            }
            ATTRIBUTE_END => {}
            kind => {
                let (_direction, name) = (entries.byte()?, entries.string()?);
                // Zero for a new signal; otherwise the number, from 1, of the one it is an alias of.
                let (width, alias) = (entries.varint()?, entries.varint()?);
                ensure(kind <= LAST_TYPE && alias <= signals)?;
                signals += u64::from(alias == 0);
                let id = if alias == 0 { signals - 1 } else { alias - 1 } as usize;
                ensure(id < layout.widths.len())?;
                let is_logic = !NOT_LOGIC.contains(&kind) && width > 0;
                ensure(!is_logic || width == u64::from(layout.widths[id]))?;
                hierarchy.declare(&decode(name), id, is_logic.then_some(layout.widths[id]))?;
            }
        }
    }
    ensure(signals == layout.widths.len() as u64)
}

fn unpacked(file: &File, layout: &Layout) -> Outcome<Vec<u8>> {
    let (kind, place) = layout.hierarchy.clone();
    let block = bytes::read(file, place)?;
    let mut block = Bytes(&block);
    let size = block.number()?;
    match kind {
        GZIP_HIERARCHY => unpack::gzip(block.0, size),
        LZ4_HIERARCHY => unpack::lz4(block.0, size),
        _ => {
            let size_between = block.varint()?;
            unpack::lz4(&unpack::lz4(block.0, size_between)?, size)
        }
    }
}
