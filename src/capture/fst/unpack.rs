//! The ways in which FST packs its tables. Each must unpack to just the size that the file states.

use std::io::Read;

use flate2::read::{GzDecoder, ZlibDecoder};

use super::bytes::{Bytes, ensure, inconsistent, table_size};
use crate::capture::fault::Outcome;

pub(super) fn zlib(packed: &[u8], size: u64) -> Outcome<Vec<u8>> {
    to_the_end(ZlibDecoder::new(packed), size)
}

/// A table that zlib would not have made smaller is stored as it is.
pub(super) fn zlib_or_stored(packed: &[u8], size: u64) -> Outcome<Vec<u8>> {
    if packed.len() as u64 == size { Ok(packed.to_vec()) } else { zlib(packed, size) }
}

pub(super) fn gzip(packed: &[u8], size: u64) -> Outcome<Vec<u8>> {
    to_the_end(GzDecoder::new(packed), size)
}

/// Asking for one byte more is what makes the decoder compare its checksum.
fn to_the_end(decoder: impl Read, size: u64) -> Outcome<Vec<u8>> {
    let (expected, mut bytes) = (table_size(size)?, Vec::new());
    decoder.take(size + 1).read_to_end(&mut bytes)?;
    ensure(bytes.len() == expected)?;
    Ok(bytes)
}

pub(super) fn lz4(packed: &[u8], size: u64) -> Outcome<Vec<u8>> {
    let mut bytes = vec![0; table_size(size)?];
    let written =
        lz4_flex::block::decompress_into(packed, &mut bytes).map_err(|_| inconsistent())?;
    ensure(written == bytes.len())?;
    Ok(bytes)
}

/// FastLZ is a row of instructions, each either to copy the bytes that follow or to repeat earlier
/// ones. The top three bits of the first give the level: level 2 has longer lengths and distances.
pub(super) fn fastlz(packed: &[u8], size: u64) -> Outcome<Vec<u8>> {
    const FARTHEST_NEAR: usize = 0x1fff;
    let (expected, mut input, mut bytes) = (table_size(size)?, Bytes(packed), Vec::new());
    let first = input.byte()?;
    ensure(first >> 5 <= 1)?;
    let (is_level_2, mut instruction) = (first >> 5 == 1, usize::from(first & 0x1f));
    loop {
        let (mut length, low_bits) = (instruction >> 5, instruction & 0x1f);
        if length == 0 {
            bytes.extend_from_slice(input.take(low_bits + 1)?);
        } else {
            let mut goes_on = length == 7;
            while goes_on {
                let more = input.byte()?;
                length += usize::from(more);
                goes_on = is_level_2 && more == u8::MAX;
            }
            let mut distance = low_bits << 8 | usize::from(input.byte()?);
            if is_level_2 && distance == FARTHEST_NEAR {
                distance += usize::from(u16::from_be_bytes([input.byte()?, input.byte()?]));
            }
            ensure(distance < bytes.len() && bytes.len() + length + 2 <= expected)?;
            for _ in 0..length + 2 {
                bytes.push(bytes[bytes.len() - 1 - distance]);
            }
        }
        if input.is_empty() {
            ensure(bytes.len() == expected)?;
            return Ok(bytes);
        }
        instruction = input.byte()?.into();
    }
}
