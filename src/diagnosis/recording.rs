//! Pin changes that were kept, and the places in them where a mistake may begin.

use super::bytes::{self, data_follows_rises};
use super::sense::is_fault;
use crate::device::{Decoding, Setup, Spec};
use crate::pins::{Change, Level, Mask, Pin};

/// How far before a fault its mistake may begin, in changes.
pub(super) const LOOK_BACK: usize = 4096;
/// About how many places are tried.
const MOST_ONSETS: usize = 12;

#[derive(Clone)]
pub(super) struct Recording {
    /// The decoder as it was before them.
    pub(super) start: Decoding,
    pub(super) changes: Vec<Change>,
    /// No change came before them.
    pub(super) opens_the_run: bool,
}

impl Recording {
    /// In order: the start, and the rests shortly before the first faults that `end` has found.
    pub(super) fn onsets(&self, end: &Decoding) -> Vec<usize> {
        let changes = &self.changes;
        let selects = end.device.spec().serial.map_or(0, |serial| serial.select_wires());
        let faults = end.checker.findings().iter().filter(|finding| is_fault(finding));
        let mut times: Vec<_> =
            faults.map(|it| it.first).filter(|&at| at >= changes[0].at).collect();
        times.sort();

        // Darkness alone is no reason to suspect a later part of the run.
        let is_suspect = self.opens_the_run || end.concluded().findings().iter().any(is_fault);
        let mut onsets = Vec::from_iter(is_suspect.then_some(0));
        let mut covered = 0;
        for at in times {
            let fault = changes.partition_point(|change| change.at < at).min(changes.len() - 1);
            if onsets.len() > MOST_ONSETS || covered > 0 && fault < covered + 64 {
                continue;
            }
            let nearby = fault.saturating_sub(LOOK_BACK).max(2)..=fault;
            let follows_a_frame = |&index: &usize| {
                changes[index - 1].levels.ones & !changes[index - 2].levels.ones & selects != 0
            };
            onsets.extend(nearby.clone().rev().filter(follows_a_frame).take(3));
            let mut by_rest: Vec<_> = nearby.collect();
            by_rest.sort_by_key(|&index| changes[index].at - changes[index - 1].at);
            onsets.extend(by_rest.iter().rev().take(2));
            // With no select to mark out transfers, it may have begun with any of the last few changes.
            onsets.extend(fault.saturating_sub(if selects == 0 { 3 } else { 0 })..=fault);
            covered = fault.max(1);
        }
        onsets.extend(self.change_of_mode());
        onsets.sort_unstable();
        onsets.dedup();
        onsets
    }

    /// The change before the first frame that looks like SPI mode 1 or 2.
    fn change_of_mode(&self) -> Option<usize> {
        let bus = self.start.device.spec().spi()?;
        let frames = bytes::frames(&bus, &self.changes);
        let wrong = frames.iter().find(|frame| data_follows_rises(&bus, &self.changes, frame))?;
        Some(wrong.span.start.saturating_sub(1))
    }
}

/// Gives floating pins the level of their resistors, so that a cure can invert or move it.
pub(super) fn apply_pulls(changes: &mut [Change], spec: &Spec, setup: &Setup) {
    // In a simulation it matters whether the host has let go of a two-way pin.
    let pins = spec.pins.iter().filter(|pin| !(pin.answers && setup.simulated));
    let pulled =
        |high| pins.clone().filter(|pin| pin.pull == Some(high)).map(Pin::mask).sum::<Mask>();
    let (up, down) = (pulled(true), pulled(false));
    for Change { levels, .. } in changes {
        let floating = levels.undriven & !levels.ones;
        levels.set_wires(floating & up, Level::High);
        levels.set_wires(floating & down, Level::Low);
    }
}
