//! Where the frames and bytes of a serial bus lie in a recording, whatever they mean to the chip.

use std::ops::Range;

use crate::device::Serial;
use crate::pins::{Change, Levels, Pin};

/// Eight rising clock edges in one frame.
pub(super) struct Byte {
    /// For each bit, the changes over which a host holds it: up to the fall that follows its rise.
    pub(super) bits: [Range<usize>; 8],
    /// The first bit is the most significant.
    pub(super) value: u8,
    /// D/C was high at the last edge.
    pub(super) is_data: bool,
}

impl Byte {
    pub(super) fn span(&self) -> Range<usize> {
        self.bits[0].start..self.bits[7].end
    }
}

/// A frame of the bus: a time in which the chip is selected.
pub(super) struct Burst {
    /// Its end is the change in which the select rises.
    pub(super) span: Range<usize>,
    /// The changes in which the clock rises.
    pub(super) rises: Vec<usize>,
}

pub(super) fn is_high(levels: Levels, pin: &Pin) -> bool {
    levels.ones & pin.mask() != 0
}

/// The frames in which the clock runs.
pub(super) fn frames(bus: &Serial, changes: &[Change]) -> Vec<Burst> {
    let clock_at = |index: usize| is_high(changes[index].levels, &bus.clock);
    let (mut frames, mut start) = (Vec::new(), 0);
    for run in changes.chunk_by(|a, b| bus.is_selected(a.levels) == bus.is_selected(b.levels)) {
        let span = start..start + run.len();
        start = span.end;
        if bus.is_selected(run[0].levels) {
            let has_risen = |&index: &usize| index > 0 && clock_at(index) && !clock_at(index - 1);
            frames.push(Burst { rises: span.clone().filter(has_risen).collect(), span });
        }
    }
    frames.retain(|frame| !frame.rises.is_empty());
    frames
}

/// The whole bytes of `frames`. In a sampled capture, data that moves with the clock has come first.
pub(super) fn bytes(
    bus: &Serial,
    changes: &[Change],
    frames: &[Burst],
    sampled: bool,
) -> Vec<Byte> {
    let taken = |rise: usize, pin: &Pin| is_high(changes[rise - usize::from(!sampled)].levels, pin);
    let mut bytes = Vec::new();
    for frame in frames {
        let mut start = frame.span.start;
        for rises in frame.rises.as_chunks::<8>().0 {
            let bits = rises.map(|rise| {
                let is_low = |&index: &usize| !is_high(changes[index].levels, &bus.clock);
                let end = (rise..frame.span.end).find(is_low).unwrap_or(frame.span.end);
                std::mem::replace(&mut start, end)..end
            });
            let value =
                rises.iter().fold(0, |value, &rise| value << 1 | u8::from(taken(rise, &bus.data)));
            let is_data = bus.data_command.is_some_and(|pin| taken(rises[7], &pin));
            bytes.push(Byte { bits, value, is_data });
        }
    }
    bytes
}

/// Sets `pin` in each of `changes` in which it is driven.
pub(super) fn hold(changes: &mut [Change], pin: &Pin, high: bool) {
    for change in changes.iter_mut().filter(|change| change.levels.value(pin).is_some()) {
        change.levels.set_value(pin, high.into());
    }
}

/// The last place where `changes` can be cut so that each piece can be taken apart on its own: between two frames,
/// or else after whole words of 16 bits.
pub(super) fn last_cut(bus: &Serial, changes: &[Change]) -> usize {
    let last_rest = changes.iter().rposition(|change| !bus.is_selected(change.levels));
    if let Some(rest @ 1..) = last_rest {
        return rest;
    }
    let rises = frames(bus, changes).pop().map(|frame| frame.rises).unwrap_or_default();
    let fall_after = |word: &[usize; 16]| {
        (word[15]..changes.len()).find(|&index| !is_high(changes[index].levels, &bus.clock))
    };
    rises.as_chunks().0.iter().rev().find_map(fall_after).unwrap_or(changes.len())
}

/// Whether the data line mostly moves while the clock is high, the rising edge included.
pub(super) fn data_follows_rises(bus: &Serial, changes: &[Change], frame: &Burst) -> bool {
    is_late(data_moves(bus, changes, frame))
}

/// A frame with no move, such as the byte 00, reads the same in any mode.
pub(super) fn is_late((while_high, while_low): (usize, usize)) -> bool {
    while_high > 3 * while_low
}

/// How often the data line moves while the clock is high, and how often while it is low.
pub(super) fn data_moves(bus: &Serial, changes: &[Change], frame: &Burst) -> (usize, usize) {
    // What follows the first byte may be the chip's answer, and the gap after a byte tells nothing.
    let bytes = frame.rises.chunks(8).take(if bus.data.answers { 1 } else { usize::MAX });
    let pairs = bytes.flat_map(|rises| changes[rises[0] - 1..=rises[rises.len() - 1]].windows(2));
    let moves =
        pairs.filter(|pair| pair[0].levels.differences(pair[1].levels) & bus.data.mask() != 0);
    moves.fold((0, 0), |(high, low), pair| match is_high(pair[1].levels, &bus.clock) {
        true => (high + 1, low),
        false => (high, low + 1),
    })
}

/// Which of `bytes` are data if the rises of D/C come a byte late, and its falls too if `both_edges`.
pub(super) fn meant_as_data(bytes: &[Byte], both_edges: bool) -> Vec<bool> {
    let meant = |index: usize| {
        let next = bytes.get(index + 1).unwrap_or(&bytes[index]);
        next.is_data || bytes[index].is_data && !both_edges
    };
    (0..bytes.len()).map(meant).collect()
}
