//! A pin that has to move and never does. What it should have carried is lost, so there is no cured picture.

use super::bytes::Byte;
use super::cause::Cause;
use super::sense::{Sense, is_fault};
use super::trials::Traffic;
use crate::device::{Decoding, Serial, Setup};
use crate::pins::{Change, Pin, Time};
use crate::rules::Shared;

/// With fewer moves than this on the other pins, the input may simply be too short.
const FEWEST_MOVES: usize = 24;
/// More bytes than any chip that needs whole frames takes in one.
const LONGEST_FRAME: usize = 300;
/// Longer than the slowest pin of a scanned display rests: two frames at 50 Hz.
const LONGEST_REST: Time = Time::ms(40);

/// The one pin that rests while all the others that have to move do.
pub(super) fn resting_pin(traffic: &Traffic, setup: &Setup) -> Option<Cause> {
    let spec = traffic.spec();
    let selects = spec.serial.map_or(&[][..], |serial| serial.selects);
    // One of several chips may well be left unselected.
    let is_unused = |pin: &Pin| {
        selects.iter().any(|select| select.mask() == pin.mask())
            && traffic.last_level(pin) == "high"
            && selects.iter().any(|select| traffic.moves_of(select) > 0)
    };
    // A pin that may rest has to move after all if the decoder keeps missing it.
    let is_missed = |pin: &Pin| {
        let mut findings = traffic.end.checker.findings().iter().filter(|it| it.measured.is_none());
        findings.any(|it| it.pin == Some(pin.name()) && it.count >= 8 && is_fault(it))
    };
    let has_to_move = |pin: &&Pin| {
        pin.width() == 1
            && setup.has(pin)
            && (!pin.may_rest && !pin.is_optional() || is_missed(pin))
    };
    let moves: Vec<_> =
        spec.pins.iter().filter(has_to_move).map(|pin| (pin, traffic.moves_of(pin))).collect();
    let resting: Vec<_> =
        moves.iter().filter(|&&(pin, moves)| moves == 0 && !is_unused(pin)).collect();
    let [&(pin, _)] = resting[..] else { return None };

    let seen = traffic.seen;
    let is_proved = match spec.serial.filter(Serial::carries_bytes) {
        _ if is_missed(pin) => true,
        Some(bus) if selects.iter().any(|select| select.mask() == pin.mask()) => {
            let is_faulty = seen.is_senseless() || seen.nonsense > 0;
            is_faulty && (traffic.last_level(pin) != "low" || spans_frames(traffic, &bus))
        }
        Some(_) => seen.is_senseless() || !seen.is_lit,
        // A data bus that keeps changing has words to strobe.
        None if spec.pins.iter().any(|bus| {
            bus.width() > 1 && !bus.may_rest && traffic.moves_of(bus) >= FEWEST_MOVES
        }) =>
        {
            seen.commands <= 1 || moves.len() == 1
        }
        None => {
            let is_long = traffic.end.now - traffic.changes[0].at > LONGEST_REST;
            let is_faulty = seen.nonsense + seen.mistimed >= 8;
            seen.is_senseless() && (is_faulty || is_long) || !seen.is_lit && seen.commands >= 8
        }
    };
    let others = traffic.changes.windows(2).filter(|pair| pair[0].levels != pair[1].levels).count();
    (is_proved && others >= FEWEST_MOVES).then(|| {
        let message = format!(
            "{} stays {} while the other pins change {others} times, and the chip cannot work \
             without it. Check its wire, what drives it, and that it is given the right signal",
            pin.name(),
            traffic.last_level(pin)
        );
        traffic.blame(Shared::StuckPin, Some(pin), message, None)
    })
}

/// Whether the traffic is more than a piece cut from the middle of one frame.
fn spans_frames(traffic: &Traffic, bus: &Serial) -> bool {
    let has_moved =
        |pair: &&[Change]| pair[0].levels.differences(pair[1].levels) & bus.clock.mask() != 0;
    let edges: Vec<_> = traffic.changes.windows(2).filter(has_moved).map(|it| it[1].at).collect();
    let [first, .., last] = edges[..] else { return false };
    // Within a frame, the longest gap of one byte is much like that of another.
    let gaps: Vec<_> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut longest: Vec<_> =
        gaps.chunks_exact(16).filter_map(|byte| byte.iter().max().copied()).collect();
    longest.sort();
    let Some(&usual) = longest.get(longest.len() / 4) else { return false };
    let ends = [first - traffic.changes[0].at, traffic.end.now - last];
    edges.len() > 16 * LONGEST_FRAME
        || longest.into_iter().chain(ends).any(|gap| gap > usual * 3 / 2)
}

/// D/C may rest in a working host. It is stuck if a start-up arrives as pixels, or pixels as commands.
pub(super) fn resting_dc(traffic: &Traffic, bus: &Serial, bytes: &[Byte]) -> Option<Cause> {
    let pin = bus.data_command.filter(|pin| traffic.moves_of(pin) == 0)?;
    let (seen, level) = (traffic.seen, traffic.last_level(&pin));
    let evidence = if level == "high" {
        let lowered = traffic.changes.iter().map(|&(mut change)| {
            change.levels.set_value(&pin, 0);
            change
        });
        let opening = sensible_opening(&traffic.start, lowered);
        // The bytes of a plain colour may be commands too, over and over.
        let mut values: Vec<_> = bytes.iter().take(24).map(|byte| byte.value).collect();
        values.sort_unstable();
        values.dedup();
        let is_start_up = opening.commands >= 8 && values.len() >= 8;
        (is_start_up && !seen.is_lit)
            .then(|| format!("a start-up of {} commands goes in as pixels", opening.commands))?
    } else {
        let opening = sensible_opening(&traffic.start, traffic.changes.iter().copied());
        let began_well = traffic.is_halfway || opening.commands >= 8;
        (began_well && seen.nonsense >= 32 && seen.is_senseless()).then(|| {
            format!("the pixels after the good commands are read as {} bad ones", seen.nonsense)
        })?
    };
    let message = format!(
        "{} stays {level}, so {evidence}. It must be low for commands and high for pixels: check \
         its wire, and what drives it",
        pin.name()
    );
    Some(traffic.blame(Shared::StuckPin, Some(&pin), message, None))
}

/// What `start` makes of `changes` until they stop making sense. The bad commands are not counted.
fn sensible_opening(start: &Decoding, changes: impl Iterator<Item = Change>) -> Sense {
    let (mut decoding, mut sense) = (start.clone(), Sense::default());
    for change in changes {
        decoding.feed(&[change]);
        sense = Sense::counted(start, &decoding.checker);
        if sense.nonsense > 2 {
            break;
        }
    }
    // A decoder may hold bytes back until the input ends.
    sense = Sense { commands: Sense::between(start, &decoding).commands, ..sense };
    Sense { commands: sense.commands.saturating_sub(sense.nonsense), ..sense }
}
