//! Tries each mistake on a run's recordings, and picks the one that is proved.

use std::cmp::Reverse;

use super::bytes::{self, Byte, Frame};
use super::cause::Cause;
use super::cures::{Cure, wiring_cures};
use super::edge_order::EdgeOrder;
use super::recording::{Recorder, Recording};
use super::sense::{Sense, is_fault, is_unwritten_ram};
use super::trials::{Traffic, onsets};
use super::{frames, other_chip, serial_cures, stuck};
use crate::device::{Decoding, Serial, Setup, Suspect};
use crate::pins::Time;
use crate::rules::{Finding, Severity, Shared};

/// The mistake behind `findings`, if there is strong evidence of one. The input has reached `now`.
pub(crate) fn find_cause(
    findings: &[Finding],
    suspects: &[Suspect],
    recorder: &Recorder,
    edge_order: Option<&EdgeOrder>,
    setup: &Setup,
    now: Time,
) -> Option<Cause> {
    let mut is_garbled = false;
    if findings.iter().any(|finding| is_fault(finding) || is_unwritten_ram(finding)) {
        let mut recordings = recorder.recordings(setup).peekable();
        while let Some(recording) = recordings.next() {
            let mut end = recording.start.clone();
            end.feed(&recording.changes);
            if recordings.peek().is_none() && recorder.reaches_the_end() {
                end.advance(now);
            }
            is_garbled |= Sense::between(&recording.start, &end).is_senseless();
            let own = suspects.iter().find_map(|suspect| confirm(suspect, &recording, &end));
            if let Some(cause) = own.or_else(|| examine(&recording, &end, setup)) {
                return Some(cause);
            }
        }
    }
    // In garbled traffic that fails anyway, the order of the edges is the least of it.
    let fails = findings.iter().any(|finding| finding.severity == Severity::Error);
    edge_order.filter(|_| !(is_garbled && fails))?.doubt(recorder.rules())
}

/// The decoder's own `suspect` as the cause, if the traffic makes sense without it.
fn confirm(suspect: &Suspect, recording: &Recording, end: &Decoding) -> Option<Cause> {
    let mut cured = recording.start.clone();
    cured.device.undo(suspect);
    cured.feed(&recording.changes);
    cured.advance(end.now);
    let is_mended = cured.was_seen() && Sense::between(&recording.start, &cured).nonsense == 0;
    (is_mended && suspect.at >= recording.start.now).then(|| {
        let traffic = Traffic::new(recording.start.clone(), &recording.changes, end);
        let cause = traffic.blame_on(suspect.rule, None, String::new(), Some(cured));
        Cause { at: suspect.at, message: suspect.message.clone(), ..cause }
    })
}

/// Traffic on an SPI bus, taken apart.
struct Spi {
    bus: Serial,
    frames: Vec<Frame>,
    bytes: Vec<Byte>,
}

impl Spi {
    fn of(traffic: &Traffic) -> Option<Self> {
        let bus = traffic.spec().spi()?;
        let is_sampled = traffic.start.checker.sample_period() > Time::ZERO;
        let frames = bytes::frames(&bus, traffic.changes);
        let bytes = if bus.carries_bytes() {
            bytes::bytes(&bus, traffic.changes, &frames, is_sampled)
        } else {
            Vec::new()
        };
        Some(Self { bus, frames, bytes })
    }
}

fn examine(recording: &Recording, end: &Decoding, setup: &Setup) -> Option<Cause> {
    let (mut start, mut position) = (recording.start.clone(), 0);
    let (mut with_cure, mut without_cure) = (Vec::new(), None);
    let mut onsets = onsets(recording, end);
    onsets.extend(change_of_mode(recording));
    onsets.sort_unstable();
    onsets.dedup();
    for onset in onsets {
        start.feed(&recording.changes[position..onset]);
        position = onset;
        // A mistake cannot begin after the trouble has.
        let before = Sense::counted(&recording.start, &start.checker);
        if before.is_hopeless() {
            break;
        }
        let traffic = Traffic::new(start.clone(), &recording.changes[onset..], end);
        // Serial traffic that is merely too fast needs no trials.
        if traffic.spec().serial.is_some()
            && traffic.seen.is_sound()
            && traffic.seen.data_mistimed == 0
        {
            continue;
        }
        let spi = Spi::of(&traffic);
        match best_cure(&traffic, cures(&traffic, spi.as_ref(), setup)) {
            Some((cause, cured)) if cured.nonsense == 0 && with_cure.is_empty() => {
                return Some(cause);
            }
            Some((cause, cured)) => with_cure.push((before.nonsense + cured.nonsense, cause)),
            None if without_cure.is_none() => {
                without_cure = direct_evidence(&traffic, spi.as_ref(), setup)
            }
            None => {}
        }
        if without_cure.is_some() && onset == 0 {
            break;
        }
    }
    // A cure that makes sense of the traffic outweighs the other kinds of evidence.
    with_cure
        .into_iter()
        .min_by_key(|&(nonsense, _)| nonsense)
        .map(|(_, cause)| cause)
        .or(without_cure)
}

/// The change before the first frame that looks like SPI mode 1 or 2.
fn change_of_mode(Recording { start, changes }: &Recording) -> Option<usize> {
    let bus = start.device.spec().spi()?;
    let frames = bytes::frames(&bus, changes);
    let wrong =
        frames.iter().find(|frame| serial_cures::data_follows_rises(&bus, changes, frame))?;
    Some(wrong.span.start.saturating_sub(1))
}

fn cures(traffic: &Traffic, spi: Option<&Spi>, setup: &Setup) -> Vec<Cure> {
    let mut cures = Vec::from_iter(
        spi.and_then(|spi| serial_cures::spi_mode(&spi.bus, traffic.changes, &spi.frames)),
    );
    // With every byte in order, only the mode can be wrong.
    if spi.is_some() && traffic.seen.is_sound() {
        return cures;
    }
    cures.extend(wiring_cures(traffic, setup));
    if let Some(Spi { bus, bytes, .. }) = spi.filter(|spi| !spi.bytes.is_empty()) {
        cures.push(serial_cures::bit_order(bus, traffic.changes, bytes));
        cures.extend(serial_cures::word_size(bus, traffic.changes, bytes));
        for both_edges in [false, true] {
            cures.extend(serial_cures::late_dc(bus, traffic.changes, bytes, both_edges));
        }
    }
    cures
}

/// The proved cure under which the traffic makes most sense. Two that do equally well prove nothing.
fn best_cure(traffic: &Traffic, cures: Vec<Cure>) -> Option<(Cause, Sense)> {
    let mut proved = Vec::new();
    for cure in cures {
        let trial = traffic.try_with(&cure.undo);
        if let Some((cured, sense)) = trial.filter(|(_, it)| (cure.is_proved)(it, &traffic.seen)) {
            // Two pins that rest at each other's levels are cured by a swap, but so is one that is stuck.
            let is_swap = cure.cause == Shared::SwappedWires;
            let rank = (sense.nonsense, sense.mistimed, Reverse(sense.commands), is_swap);
            proved.push((rank, cure, cured, sense));
        }
    }
    proved.sort_by_key(|&(rank, ..)| rank);
    let mut proved = proved.into_iter();
    let (rank, cure, cured, sense) = proved.next()?;
    if proved.any(|(other, rival, ..)| other == rank && rival.mistake != cure.mistake) {
        return None;
    }
    let message = format!("{}. {}. {}", cure.mistake, evidence(&sense, &traffic.seen), cure.advice);
    Some((traffic.blame(cure.cause, cure.pin.as_ref(), message, Some(cured)), sense))
}

fn evidence(cured: &Sense, seen: &Sense) -> String {
    let mut gains = vec![format!("the chip gets {} commands", cured.commands)];
    if cured.faults() < seen.faults() {
        gains.push(format!("the faults go from {} to {}", seen.faults(), cured.faults()));
    }
    if cured.is_lit && !seen.is_lit {
        gains.push("the display lights".to_owned());
    }
    format!("With that undone, {}", gains.join(", and "))
}

fn direct_evidence(traffic: &Traffic, spi: Option<&Spi>, setup: &Setup) -> Option<Cause> {
    let bytes = spi.map_or(&[][..], |spi| &spi.bytes);
    let wrong_chip = || {
        other_chip::wrong_chip(
            traffic,
            &traffic.spec().serial.filter(Serial::carries_bytes)?,
            bytes,
        )
    };
    let on_spi = || {
        let Spi { bus, frames, bytes } = spi?;
        frames::select_per_byte(traffic, bus, frames)
            .or_else(|| stuck::resting_dc(traffic, bus, bytes))
    };
    wrong_chip().or_else(|| stuck::resting_pin(traffic, setup)).or_else(on_spi)
}
