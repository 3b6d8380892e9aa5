//! Tables that hold something other than levels, and what to export instead.

use super::cells;
use crate::capture::fault::{Fault, Outcome};
use crate::capture::text::decode;

const ANALOG: &str = "analog values, such as an oscilloscope's volts, are not read; \
    export the channels as digital ones, or turn each value into 0 or 1 with a threshold";
const DECODED: &str = "a protocol analyser's table of bytes does not show what the pins did; \
    export the raw data instead";

/// Refuses a table that `line` shows to be a protocol analyser's.
pub(super) fn refuse_decoded_title(line: &[u8]) -> Outcome {
    let line = decode(line).to_lowercase();
    let has = |title: &str| line.split([',', ';', '"']).any(|cell| cell.trim() == title);
    let is_saleae = has("packet id")
        || has("packetid")
        || has("parity error")
        || has("decoded protocol result")
        || has("start_time") && has("duration");
    // DSView heads a column `0:SPI: MOSI data`, and sigrok-cli begins a line with `spi-1: `.
    let is_sigrok = ["spi", "i2c", "i²c", "uart"].iter().any(|bus| {
        line.contains(&format!(":{bus}: "))
            || line.split(' ').take(2).any(|word| word == format!("{bus}-1:"))
    });
    if is_saleae || is_sigrok { Err(Fault::unsupported(DECODED)) } else { Ok(()) }
}

/// What to do about `cell`, where a single wire's level should be.
pub(super) fn for_cell(cell: &[u8]) -> Option<&'static str> {
    if is_byte(cell) { Some(DECODED) } else { cells::number(cell).map(|_| ANALOG) }
}

/// Whether `cell` is like `0x3F` or `3F`.
fn is_byte(cell: &[u8]) -> bool {
    match cell {
        [b'0', b'x' | b'X', digits @ ..] => digits.iter().all(u8::is_ascii_hexdigit),
        [_, _] => cell.iter().all(u8::is_ascii_hexdigit),
        _ => false,
    }
}

/// Refuses a table that has no logic signal at all. `columns` holds the first cells of each that is
/// meant for a single wire.
pub(super) fn refuse_without_levels(columns: &[&[&[u8]]]) -> Outcome {
    // An oscilloscope's `0.00` is no sign of a logic channel.
    let is_level = |cell: &&[u8]| cells::letter(cell).is_some();
    let is_logic = |cells: &&[&[u8]]| match cells {
        [] => false,
        [only] if only.len() > 1 && cells::number(only).is_some() => false,
        _ => cells.iter().filter(|cell| is_level(cell)).count() * 4 >= cells.len() * 3,
    };
    if columns.iter().any(is_logic) {
        return Ok(());
    }
    let mut others = columns.iter().copied().flatten().filter(|cell| !is_level(cell));
    match others.find_map(|cell| for_cell(cell)) {
        Some(advice) => Err(Fault::unsupported(format!("no column holds logic levels: {advice}"))),
        None => Ok(()),
    }
}
