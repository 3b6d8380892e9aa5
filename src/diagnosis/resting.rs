//! A wire that has to move and never does. A piece cut from legal traffic has resting wires too, so each kind of
//! pin needs evidence of its own.

use std::collections::BTreeSet;

use super::bytes::{Burst, Byte, is_high};
use super::lead::Lead;
use super::sense::{Sense, is_fault};
use super::traffic::{PinWire, Traffic};
use crate::device::Serial;
use crate::pins::{Change, Mask, Time};
use crate::rules::{Finding, Shared};

/// With fewer moves than this on the other pins, the input may simply be too short.
const FEWEST_MOVES: usize = 24;
/// Longer than the slowest pin of a scanned display rests: a frame at 30 Hz.
const LONGEST_REST: Time = Time::us(33_400);

pub(super) fn resting_wire(traffic: &Traffic, frames: &[Burst], bytes: &[Byte]) -> Option<Lead> {
    let others = traffic.changes.windows(2).filter(|pair| pair[0].levels != pair[1].levels).count();
    if others < FEWEST_MOVES || traffic.seen.is_sound() {
        return None;
    }
    let mut resting = traffic.wires();
    resting.retain(|wire| traffic.moves_of(wire.mask()) == 0);
    let needed =
        format!(" while the other pins change {others} times, and the chip cannot work without it");
    let evidence = |wire: &PinWire| {
        if is_missed(traffic, wire) || is_needed(traffic, wire, frames, bytes) {
            return Some(needed.clone());
        }
        mixes_up_commands_and_data(traffic, wire, bytes)
    };
    let mut blamed = resting.iter().filter_map(|wire| Some((wire, evidence(wire)?)));
    let ((wire, evidence), None) = (blamed.next()?, blamed.next()) else { return None };
    let message = format!(
        "{} stays {}{evidence}. Check its wire, what drives it, and that it is given the right signal",
        wire.name(),
        traffic.last_level(wire.mask())
    );
    Some(Lead::of_rest(traffic, wire.pin.name(), wire.mask(), message))
}

/// Whether the decoder keeps finding fault with this very pin.
fn is_missed(traffic: &Traffic, wire: &PinWire) -> bool {
    let unknown_level = traffic.spec().rule_set.shared(Shared::UnknownLevel).name;
    let is_undriven = traffic.last_level(wire.mask()) == "undriven";
    let checker = traffic.end.concluded();
    let on_pin = |it: &&Finding| is_fault(it) && it.pin == Some(wire.pin.name());
    checker.findings().iter().filter(on_pin).any(|it| match it.rule == unknown_level {
        true => is_undriven,
        false => !wire.is_of_bus() && it.measured.is_none() && it.count >= 8,
    })
}

/// Whether the other pins do what no legal traffic does while this one rests.
fn is_needed(traffic: &Traffic, wire: &PinWire, frames: &[Burst], bytes: &[Byte]) -> bool {
    let (spec, seen, pin) = (traffic.spec(), traffic.seen, wire.pin);
    if pin.width() > 1 || pin.is_optional() {
        return false;
    }
    if traffic.last_level(wire.mask()) == "undriven" && !pin.answers {
        return true;
    }
    if let Some(bus) = spec.serial.filter(Serial::carries_bytes) {
        return is_needed_on(&bus, traffic, wire, frames, bytes);
    }
    if pin.may_rest {
        return false;
    }
    // Buses that keep changing have words to strobe. One alone may be filling from a shift register.
    if spec.is_parallel() {
        let buses = spec.pins.iter().filter(|bus| bus.width() > 1 && !bus.is_optional());
        let moves: Vec<_> = buses.map(|bus| traffic.moves_of(bus.mask())).collect();
        let is_strobe = pin.pull.is_none();
        return is_strobe
            && moves.iter().all(|&it| it >= 4)
            && moves.iter().sum::<usize>() >= FEWEST_MOVES;
    }
    let partners = spec.pins.iter().filter(|it| *it != pin && !it.may_rest && !it.is_optional());
    let cycles = partners.map(|it| traffic.moves_of(it.mask()) / 2).min().unwrap_or(0);
    if spec.logs_whole_frames {
        // Either the other sync is the slow one, or there was time for this one.
        let span = traffic.end.now - traffic.changes[0].at;
        return cycles > 0 && (span / cycles as u64 > Time::ms(5) || span > LONGEST_REST);
    }
    cycles >= 4 && (seen.faults() >= 8 || seen.commands == 0 || !seen.was_switched_on)
}

fn is_needed_on(
    bus: &Serial,
    traffic: &Traffic,
    wire: &PinWire,
    frames: &[Burst],
    bytes: &[Byte],
) -> bool {
    let (mask, clocks) = (wire.mask(), traffic.moves_of(bus.clock.mask()) / 2);
    let longest = traffic.end.device.longest_frame();
    if mask == bus.clock.mask() {
        traffic.moves_of(bus.data.mask()) >= FEWEST_MOVES
    } else if mask == bus.data.mask() && bus.is_i2c {
        has_i2c_transfers(bus, traffic.changes)
    } else if mask == bus.data.mask() {
        // Pixels may all be the same, but commands are not.
        match bus.data_command {
            Some(_) => bytes.iter().filter(|byte| !byte.is_data).count() >= 12,
            None => frames.len() >= 3,
        }
    } else if mask & bus.select_wires() == 0 || traffic.moves_of(bus.data.mask()) == 0 {
        false
    } else if traffic.last_level(mask) == "low" {
        // One frame may be all that was captured.
        let other_frames = traffic.moves_of(bus.select_wires()) / 2;
        bus.whole_frames && (clocks > 8 * longest || other_frames >= 3)
    } else {
        // One of several chips may well be left unselected, and a short capture may show only another's turn.
        let fewest = if traffic.setup.is_from_power_on() { 32 } else { 8 * longest };
        bus.selects.len() == 1 && clocks > fewest && !wire.pin.may_rest
    }
}

/// Whether the clock comes in bursts of whole bytes with their acknowledges, and one more rise for the stop.
fn has_i2c_transfers(bus: &Serial, changes: &[Change]) -> bool {
    let moves = changes
        .windows(2)
        .filter(|it| it[0].levels.differences(it[1].levels) & bus.clock.mask() != 0);
    let edges: Vec<_> =
        moves.map(|pair| pair[1]).skip_while(|it| !is_high(it.levels, &bus.clock)).collect();
    let highs: Vec<_> = edges.chunks_exact(2).map(|pulse| pulse[1].at - pulse[0].at).collect();
    let mut sorted = highs.clone();
    sorted.sort();
    let Some(&usual) = sorted.get(sorted.len() / 2) else { return false };
    let pauses: Vec<_> = (0..highs.len()).filter(|&index| highs[index] > usual * 2).collect();
    let transfers =
        pauses.windows(2).filter(|pair| pair[1] - pair[0] > 9 && (pair[1] - pair[0]) % 9 == 1);
    transfers.count() >= (pauses.len() / 2).max(2)
}

/// A pin that tells commands from data may rest in a working host. It is stuck if a start-up arrives as data, or
/// pixels as commands.
fn mixes_up_commands_and_data(traffic: &Traffic, wire: &PinWire, bytes: &[Byte]) -> Option<String> {
    let (spec, seen) = (traffic.spec(), traffic.seen);
    let is_dc =
        spec.serial.and_then(|bus| bus.data_command).is_some_and(|pin| pin.mask() == wire.mask());
    let may_be_dc = is_dc || spec.serial.is_none() && !wire.is_of_bus() && !wire.pin.is_optional();
    let evidence = match traffic.last_level(wire.mask()) {
        "high" if may_be_dc && !seen.was_switched_on => {
            let opening = sensible_opening(traffic, wire.mask());
            // The bytes of a plain colour may be commands too, over and over.
            let values: BTreeSet<_> = bytes.iter().take(24).map(|byte| byte.value).collect();
            let is_varied = if is_dc {
                values.len() >= 8 && opening.commands >= 8
            } else {
                opening.commands >= 4
            };
            let is_start_up = is_varied
                && opening.saw_set_up
                && opening.was_switched_on
                && opening.nonsense * 8 <= opening.commands;
            is_start_up
                .then(|| format!("a start-up of {} commands goes in as data", opening.commands))?
        }
        "low" if is_dc && seen.nonsense >= 32 && seen.is_senseless() => {
            let began_well = traffic.is_halfway || sensible_opening(traffic, 0).commands >= 8;
            began_well.then(|| {
                format!("the pixels after the good commands are read as {} bad ones", seen.nonsense)
            })?
        }
        _ => return None,
    };
    Some(format!(", so {evidence}; it must be low for commands and high for data"))
}

/// What the decoder makes of the traffic, with the wires `lowered`, before it first makes no sense.
fn sensible_opening(traffic: &Traffic, lowered: Mask) -> Sense {
    let mut decoding = traffic.start.clone();
    for batch in traffic.changes.chunks(16).take(1024) {
        let before = decoding.clone();
        let mut batch = batch.to_vec();
        batch.iter_mut().for_each(|change| change.levels.ones &= !lowered);
        decoding.feed(&batch);
        if Sense::counted(&traffic.start, &decoding.checker).nonsense > 0 {
            decoding = before;
            break;
        }
    }
    // A decoder may hold bytes back until the input ends.
    Sense::between(&traffic.start, &decoding)
}
