//! A select that rises after every byte. Where the frames were meant to end is lost, so it has no cured picture.

use super::bytes::Burst;
use super::lead::Lead;
use super::sense::Sense;
use super::traffic::Traffic;
use crate::device::Serial;
use crate::pins::Change;
use crate::rules::Shared;

const FEWEST_FRAMES: usize = 6;
/// How many frames on each side of the first bad one may belong to its command.
const REACH: usize = 4;

pub(super) fn select_per_byte(traffic: &Traffic, bus: &Serial, frames: &[Burst]) -> Option<Lead> {
    // The end of the recording may cut the last one.
    let whole = frames.split_last()?.1;
    let are_bytes = whole.len() >= FEWEST_FRAMES && whole.iter().all(|it| it.rises.len() == 8);
    if !bus.whole_frames || !are_bytes || !traffic.seen.is_senseless() {
        return None;
    }
    let has_nonsense = |changes: &[Change]| {
        let mut decoding = traffic.start.clone();
        decoding.feed(changes);
        Sense::counted(&traffic.start, &decoding.checker).nonsense > 0
    };
    let up_to = |frame: &Burst| &traffic.changes[..=frame.span.end];
    let bad = whole.partition_point(|frame| !has_nonsense(up_to(frame)));
    let makes_sense_joined = |first: &Burst, last: &Burst| {
        let mut joined = up_to(last).to_vec();
        let idle = bus.select_wires() & joined[first.span.start].levels.ones;
        for change in &mut joined[first.span.start..last.span.end] {
            change.levels.ones = change.levels.ones & !bus.select_wires() | idle;
        }
        !has_nonsense(&joined)
    };
    let (firsts, lasts) = (whole.get(bad.saturating_sub(REACH)..=bad)?, &whole[bad..]);
    let is_proved = firsts
        .iter()
        .any(|first| lasts.iter().take(REACH + 1).any(|last| makes_sense_joined(first, last)));
    let select = bus.selects.first().filter(|_| is_proved)?;
    let message = format!(
        "{0} rises after every byte, in all {1} frames, so the chip takes data as commands; joined, \
         the first bad bytes make sense. Keep {0} low from a command to its last data byte: drive \
         it yourself, as a hardware select may not",
        select.name(),
        frames.len()
    );
    Some(Lead::of_garbage(traffic, Shared::SelectPerByte, Some(select.name()), message))
}
