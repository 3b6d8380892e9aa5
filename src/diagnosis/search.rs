//! Tries each mistake on a recording, and picks the one that is proved.

use std::cmp::Ordering;

use super::bytes::{self, Burst, Byte};
use super::cure::{Cure, Gain};
use super::lead::{Lead, try_out};
use super::recording::Recording;
use super::sense::Sense;
use super::traffic::Traffic;
use super::undo::Undo;
use super::wiring_cures::wiring_cures;
use super::{frames, other_chip, resting, serial_cures};
use crate::device::{Serial, Setup};
use crate::pins::{Mask, Pin, Time};
use crate::rules::Shared;

/// The mistake behind the trouble in `recording`, which reaches up to `now`, if there is strong evidence of one.
pub(super) fn search(recording: &Recording, now: Time, setup: &Setup) -> Option<Lead> {
    let Recording { start, changes, .. } = recording;
    changes.first()?;
    let mut end = start.clone();
    end.feed(changes);
    end.advance(now);

    let whole = Traffic::new(start.clone(), changes, &end, setup);
    // A stuck wire can mimic a slip. On a bus that takes its words in parts every wire moves, and on any the top one.
    let has_to_move = |pin: &Pin| match pin.width() {
        1 => 0,
        width if setup.width(pin) < width => pin.mask(),
        width => pin.wire(width - 1),
    };
    let may_be_stuck =
        whole.spec().pins.iter().any(|pin| has_to_move(pin) & whole.idle_wires() != 0);
    let suspects = end.device.suspects().into_iter();
    let suspects = suspects.filter(|suspect| suspect.at >= start.now && !may_be_stuck);
    let own = suspects.filter_map(|suspect| Lead::of_cure(&whole, Cure::of(suspect))).next();
    // The decoder's own suspect stands unless a wire does as well.
    if let Some((own, sense)) = own {
        let rival = best_cure(&whole, cures(&whole, Spi::of(&whole).as_ref()));
        return match rival.map(|(lead, its)| (lead, its.faults().cmp(&sense.faults()))) {
            Some((lead, Ordering::Less)) => Some(lead),
            Some((_, Ordering::Equal)) => None,
            Some((_, Ordering::Greater)) => Some(own),
            // Several wires that do as well as each other are rivals too.
            None => {
                let is_as_good = |(_, its): (_, Sense)| {
                    its.is_mended()
                        && its.saw_set_up
                        && (its.faults(), its.oddities) <= (sense.faults(), sense.oddities)
                };
                let wires =
                    if whole.spec().is_parallel() { wiring_cures(&whole) } else { Vec::new() };
                (!wires.iter().filter_map(|cure| try_out(&whole, cure)).any(is_as_good))
                    .then_some(own)
            }
        };
    }
    let (mut best, mut is_doubtful): (Option<(Lead, u64)>, bool) = (None, false);
    let (mut before, mut position, mut without_cure) = (start.clone(), 0, None);
    for onset in recording.onsets(&end) {
        before.feed(&changes[position..onset]);
        position = onset;
        // A mistake that begins after an error does not explain the whole run.
        let earlier = Sense::counted(start, &before.checker);
        if earlier.is_hopeless() || best.as_ref().is_some_and(|best| best.1 <= earlier.faults()) {
            break;
        }
        let traffic = Traffic::new(before.clone(), &changes[onset..], &end, setup);
        // Serial traffic that is merely too fast needs no trials.
        let seen = traffic.seen;
        if traffic.spec().serial.is_some() && seen.is_sound() && seen.data_mistimed == 0 {
            continue;
        }
        let spi = Spi::of(&traffic);
        if let Some((lead, sense)) = best_cure(&traffic, cures(&traffic, spi.as_ref())) {
            let faults = earlier.faults() + sense.faults();
            best = best.filter(|best| best.1 <= faults).or(Some((lead, faults)));
        } else if best.is_none() && without_cure.is_none() {
            without_cure = direct_evidence(&traffic, spi.as_ref());
            // A wire can come loose only from a display that has worked.
            let has_worked = match traffic.spec().is_parallel() {
                true => before.has_flashed() || before.was_seen(),
                false => before.device.was_switched_on(),
            };
            is_doubtful =
                onset > 0 && !has_worked && without_cure.as_ref().is_some_and(Lead::is_of_rest);
            if without_cure.is_some() && onset == 0 {
                break;
            }
        }
    }
    // A cure that mends the traffic outweighs the other kinds of evidence.
    best.map(|(lead, _)| lead).or(without_cure.filter(|_| !is_doubtful))
}

/// Traffic on an SPI bus, taken apart.
struct Spi {
    bus: Serial,
    frames: Vec<Burst>,
    bytes: Vec<Byte>,
}

impl Spi {
    fn of(traffic: &Traffic) -> Option<Self> {
        let bus = traffic.spec().spi()?;
        let is_sampled = traffic.setup.sample_period > Time::ZERO;
        let frames = bytes::frames(&bus, traffic.changes);
        let bytes = if bus.carries_bytes() {
            bytes::bytes(&bus, traffic.changes, &frames, is_sampled)
        } else {
            Vec::new()
        };
        Some(Self { bus, frames, bytes })
    }
}

fn cures(traffic: &Traffic, spi: Option<&Spi>) -> Vec<Cure> {
    let rules = traffic.spec().rule_set;
    let mut cures = Vec::from_iter(
        spi.and_then(|spi| serial_cures::spi_mode(rules, &spi.bus, traffic.changes, &spi.frames)),
    );
    // With every byte in order, only the mode can be wrong.
    if spi.is_some() && traffic.seen.is_sound() {
        return cures;
    }
    cures.extend(wiring_cures(traffic));
    if let Some(Spi { bus, bytes, .. }) = spi.filter(|spi| !spi.bytes.is_empty()) {
        cures.push(serial_cures::bit_order(rules, bus));
        cures.extend(serial_cures::word_size(rules, bus, bytes));
        for both_edges in [false, true] {
            cures.extend(serial_cures::late_dc(rules, bus, bytes, both_edges));
        }
    }
    cures
}

/// The proved cure that leaves the fewest faults. Two that do equally well prove nothing.
fn best_cure(traffic: &Traffic, cures: Vec<Cure>) -> Option<(Lead, Sense)> {
    // A cure that could not be named is still a rival.
    let prove = |cure: Cure| {
        let gain = match cure.gain {
            Gain::OnBus | Gain::NoneIsEnough => Gain::InTime,
            gain => gain,
        };
        Some((Lead::of_cure(traffic, Cure { gain, ..cure.clone() })?, cure))
    };
    let mut proved: Vec<_> = cures.into_iter().filter_map(prove).collect();
    let idle = traffic.idle_wires();
    let faults = |((_, sense), cure): &((Lead, Sense), Cure)| {
        // Better than one that leaves a needed wire idle is one that gives it its signal.
        (sense.nonsense, sense.mistimed, cure.undo.wires() & idle == 0)
    };
    let fewest = proved.iter().map(faults).min()?;
    proved.retain(|it| faults(it) == fewest);
    // A reading in which most commands vanish has few notes for that reason alone.
    let most = proved.iter().map(|((_, sense), _)| sense.commands).max()?;
    proved.retain(|((_, sense), _)| sense.commands * 4 >= most);
    let has_rivals = proved.len() > 1;
    let fewest = proved.iter().map(|((_, sense), _)| sense.oddities).min()?;
    proved.retain(|((_, sense), _)| sense.oddities == fewest);

    // A wire that rests at the wrong level is also cured by a swap with any that rests at the right one.
    let stuck = traffic.spec().rule_set.shared(Shared::StuckPin).name;
    let stuck_wire = |(_, cure): &(_, Cure)| match cure.undo {
        Undo::Invert(wire) if cure.rule.name == stuck => wire,
        _ => 0,
    };
    let resting = proved.iter().map(stuck_wire).fold(0, |all: Mask, wire| all | wire);
    let has_inversion = proved.iter().any(|(_, cure)| matches!(cure.undo, Undo::Invert(_)));
    proved.retain(|(_, cure)| match &cure.undo {
        Undo::Swap(_) if has_inversion && cure.gain == Gain::NoneIsEnough => false,
        Undo::Swap(_) => cure.undo.wires() & resting == 0,
        _ => true,
    });
    let (best, cure) = proved.pop()?;
    // Notes are too weak to choose a wire of a bus by.
    let is_alone = proved.iter().all(|(_, rival)| rival.mistake == cure.mistake)
        && !(has_rivals && cure.gain == Gain::OnBus && cure.pin.is_none());
    let is_proved = is_alone && cure.is_proved(&best.1, &traffic.seen, traffic.setup.is_running());
    (is_proved && !(cure.gain == Gain::OnBus && may_be_meant_dark(traffic))).then_some(best)
}

/// Whether some cure gives a faultless run of a blank display. On a bus, a wrong one may then light it.
fn may_be_meant_dark(traffic: &Traffic) -> bool {
    let mut readings = wiring_cures(traffic).into_iter().filter_map(|cure| try_out(traffic, &cure));
    let is_blank =
        |it: Sense| !it.is_lit && it.faults() == 0 && it.was_switched_on && it.saw_set_up;
    traffic.seen.faults() > 0
        && readings.any(|(_, it)| is_blank(it) && it.commands >= traffic.seen.commands)
}

fn direct_evidence(traffic: &Traffic, spi: Option<&Spi>) -> Option<Lead> {
    let bytes = spi.map_or(&[][..], |spi| &spi.bytes);
    let bursts = spi.map_or(&[][..], |spi| &spi.frames);
    let wrong_chip = || {
        let bus = traffic.spec().serial.filter(Serial::carries_bytes)?;
        other_chip::wrong_chip(traffic, &bus, bytes)
    };
    let select_per_byte = || frames::select_per_byte(traffic, &spi?.bus, bursts);
    wrong_chip().or_else(|| resting::resting_wire(traffic, bursts, bytes)).or_else(select_per_byte)
}
