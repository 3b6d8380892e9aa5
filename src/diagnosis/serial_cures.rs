//! Undoes the mistakes of an SPI host: its mode, its bit order, its word size, and a late D/C.

use super::bytes::{Byte, Frame, hold, is_high};
use super::cures::Cure;
use super::sense::Sense;
use super::trials::Edit;
use crate::device::Serial;
use crate::pins::{Change, Pin};
use crate::rules::Shared;

/// What to do about an SPI mode in which data moves at the rising edge.
pub(super) const MODE_ADVICE: &str = "Use mode 0 or 3, in which it moves at the falling edge";

/// The SPI mode of a host that moves its data at the rising edge.
pub(super) fn wrong_mode(clock_idles_high: bool) -> &'static str {
    if clock_idles_high { "SPI mode 2" } else { "SPI mode 1" }
}

fn cure(cause: Shared, pin: Pin, mistake: String, advice: &str, changes: Vec<Change>) -> Cure {
    let advice = advice.to_owned();
    let undo: Box<Edit> =
        Box::new(move |batch, before| batch.copy_from_slice(&changes[before..][..batch.len()]));
    Cure { cause, pin: Some(pin), mistake, advice, undo, is_proved: Sense::reads_better_than }
}

/// Inverts the clock in the frames whose data moves at its rising edge. On a shared bus, others may be right.
pub(super) fn spi_mode(bus: &Serial, changes: &[Change], frames: &[Frame]) -> Option<Cure> {
    let is_wrong = |frame: &&Frame| data_follows_rises(bus, changes, frame);
    let wrong: Vec<_> = frames.iter().filter(is_wrong).collect();
    let opening = changes[wrong.first()?.span.start];
    let mut cured = changes.to_vec();
    for frame in wrong {
        // It takes its new idle level before the select falls.
        let before = frame.span.start.saturating_sub(1);
        for change in &mut cured[before..frame.span.end] {
            change.levels.ones ^= bus.clock.mask() & !change.levels.undriven;
        }
    }
    let mistake = format!(
        "the host uses {}: {} moves at the rising edge of {}, just as the chip reads it",
        wrong_mode(is_high(opening.levels, &bus.clock)),
        bus.data.name(),
        bus.clock.name()
    );
    // In mode 2 the bits may all arrive, but each with too short a hold.
    let is_proved = |cured: &Sense, seen: &Sense| {
        let holds_data = seen.data_mistimed >= 4 + 4 * cured.data_mistimed;
        cured.reads_better_than(seen) || holds_data && cured.reads_as_well_as(seen)
    };
    Some(Cure { is_proved, ..cure(Shared::SpiMode, bus.data, mistake, MODE_ADVICE, cured) })
}

/// Whether the data line mostly moves while the clock is high, the rising edge included.
pub(super) fn data_follows_rises(bus: &Serial, changes: &[Change], frame: &Frame) -> bool {
    // What follows the first byte may be the chip's answer, and the gap after a byte tells nothing.
    let bytes = frame.rises.chunks(8).take(if bus.data.answers { 1 } else { usize::MAX });
    let moves = bytes.flat_map(|rises| changes[rises[0] - 1..=rises[rises.len() - 1]].windows(2));
    let moves =
        moves.filter(|pair| pair[0].levels.differences(pair[1].levels) & bus.data.mask() != 0);
    let (mut while_high, mut while_low) = (0, 0);
    for pair in moves {
        if is_high(pair[1].levels, &bus.clock) {
            while_high += 1;
        } else {
            while_low += 1;
        }
    }
    // A frame with no move, such as the byte 00, reads the same in any mode.
    while_high > 3 * while_low
}

pub(super) fn bit_order(bus: &Serial, changes: &[Change], bytes: &[Byte]) -> Cure {
    let mut cured = changes.to_vec();
    for byte in bytes {
        for (place, span) in byte.bits.iter().enumerate() {
            hold(&mut cured[span.clone()], &bus.data, byte.value >> place & 1 != 0);
        }
    }
    let (sent, needed) = if bus.lsb_first { ("most", "least") } else { ("least", "most") };
    let mistake = format!("each byte is sent {sent} significant bit first");
    let advice = format!("This chip takes the {needed} significant bit first");
    cure(Shared::BitOrder, bus.data, mistake, &advice, cured)
}

/// Leaves out the half of each 16-bit word that is always zero, if there is one.
pub(super) fn word_size(bus: &Serial, changes: &[Change], bytes: &[Byte]) -> Option<Cure> {
    let halves = |half: usize| bytes.iter().skip(half).step_by(2);
    let padding = (0..2).find(|&half| halves(half).all(|byte| byte.value == 0))?;
    let mut cured = changes.to_vec();
    for byte in halves(padding) {
        hold(&mut cured[byte.span()], &bus.clock, false);
    }
    let mistake = "each byte goes out as a 16-bit word, half of which is 00".to_owned();
    // Some chips take 00 as a command, so the padding may cause very few faults.
    let is_proved = |cured: &Sense, seen: &Sense| {
        cured.reads_better_than(seen)
            || cured.is_convincing() && cured.commands >= 8 && cured.nonsense < seen.nonsense
    };
    Some(Cure {
        is_proved,
        ..cure(Shared::WordSize, bus.clock, mistake, "Set the host's SPI to 8 bits a word", cured)
    })
}

/// Moves the rises of D/C a byte earlier, and its falls too if `both_edges`.
pub(super) fn late_dc(
    bus: &Serial,
    changes: &[Change],
    bytes: &[Byte],
    both_edges: bool,
) -> Option<Cure> {
    let pin = bus.data_command?;
    let meant = |index: usize| {
        let next = bytes.get(index + 1).unwrap_or(&bytes[index]);
        next.is_data || bytes[index].is_data && !both_edges
    };
    let meant: Vec<bool> = (0..bytes.len()).map(meant).collect();
    // A stray opcode before the pixels looks the same, but taken as data it makes their number odd.
    let mut runs = meant.chunk_by(|a, b| a == b).filter(|run| run[0]).peekable();
    runs.peek()?;
    if runs.any(|run| run.len() % 2 == 1) {
        return None;
    }
    let mut cured = changes.to_vec();
    for (byte, is_data) in bytes.iter().zip(meant) {
        hold(&mut cured[byte.span()], &pin, is_data);
    }
    let mistake = format!(
        "{} changes one byte late, so the first byte of the pixels is taken as a command",
        pin.name()
    );
    let advice = "Wait until the last byte has gone out, and set it before the next begins";
    let is_proved = |cured: &Sense, seen: &Sense| {
        let ends_all = cured.is_convincing() && cured.nonsense == 0 && seen.nonsense > 0;
        ends_all || cured.reads_better_than(seen)
    };
    Some(Cure { is_proved, ..cure(Shared::LateDc, pin, mistake, advice, cured) })
}
