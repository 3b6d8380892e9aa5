//! Finds the Pmod port that a display is plugged into, when no signals are named like its pins.

use super::board::Board;
use super::links::{Plug, outermost_first};
use super::{Circuit, Part};
use crate::device::{Device, Monitor};
use crate::wiring::pmod::{self, PmodPort};
use crate::{Error, Result, Time};

/// How long the design runs between two looks at the displays on trial.
const STEP: Time = Time::us(500);

/// How much a port behaves like the display's bus.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    None,
    SendsSomething,
    SwitchesItOn,
}

/// Gives `part` the pins of that port, and returns a note on it. Does nothing if it needs no port, or has none.
pub(super) fn plug_in<V: Device + ?Sized>(
    circuit: &Circuit,
    part: &mut Part<V>,
) -> Result<Option<String>> {
    let pins = part.device.spec().pins;
    let Some(layout) = pmod::layout(pins) else { return Ok(None) };
    for signals in outermost_first(circuit) {
        match Plug::among(&signals, part) {
            Ok(_) => break,
            Err(problem) if !problem.lacks_signals() => continue,
            Err(_) => {}
        }
        let mut candidates = pmod::candidates(layout, &signals, &circuit.headers);
        // A testbench is full of bytes, so there the name counts.
        candidates.retain(|port| {
            port.agrees_with(pins, &part.pins) && (!circuit.is_testbench() || port.has_usual_name())
        });
        if let Some(port) = choose(&candidates, circuit, &*V::boxed_clone(&part.device))? {
            part.pins = port.complete(&part.pins);
            return Ok(Some(port.note()));
        }
    }
    Ok(None)
}

/// What the ports do counts first, and then what they are called.
fn choose<'a>(
    candidates: &'a [PmodPort],
    circuit: &Circuit,
    device: &dyn Device,
) -> Result<Option<&'a PmodPort>> {
    if let [only] = candidates
        && only.has_usual_name()
    {
        return Ok(Some(only));
    }
    let likenesses = try_out(candidates, circuit, device)?;
    let mut ranked: Vec<_> = likenesses.into_iter().zip(candidates).collect();
    // A counter or a data bus can spell a byte by chance.
    ranked.retain(|(likeness, port)| *likeness == Likeness::SwitchesItOn || port.has_usual_name());
    let Some(best) = ranked.iter().map(|&(likeness, _)| likeness).max() else { return Ok(None) };
    ranked.retain(|&(likeness, _)| likeness == best);
    if let [(_, only)] = ranked[..] {
        return Ok(Some(only));
    }

    let names: Vec<_> = ranked.iter().map(|(_, port)| port.name.as_str()).collect();
    let why = match best {
        Likeness::None => "none of them sends it anything",
        Likeness::SendsSomething | Likeness::SwitchesItOn => "each behaves like its bus",
    };
    let mut pins = ranked[0].1.pins().into_iter();
    let example = pins.find(|(pin, _)| device.spec().pin(pin).is_ok_and(|pin| !pin.is_optional()));
    let (pin, signal) = example.unwrap_or_default();
    Err(Error::Input(format!(
        "the display could be on {}: {why}; name one pin on the right port, such as --pin '{pin}={signal}'",
        names.join(" or ")
    )))
}

/// Runs the design with a copy of the display on each of `ports`.
fn try_out(ports: &[PmodPort], circuit: &Circuit, device: &dyn Device) -> Result<Vec<Likeness>> {
    if ports.is_empty() {
        return Ok(Vec::new());
    }
    let on_port = |port: &PmodPort| {
        let mut pins = port.pins();
        let is_off_port = |name: &&str| !pins.iter().any(|(pin, _)| pin == name);
        let others: Vec<_> =
            device.spec().pins.iter().map(|pin| pin.name()).filter(is_off_port).collect();
        pins.extend(others.into_iter().map(|pin| (pin.to_owned(), "none".to_owned())));
        Part { pins, ..Part::from_box(&port.name, device.boxed_clone()) }
    };
    let mut board =
        Board::start(circuit.clone().quiet(), ports.iter().map(on_port).collect(), &[], None)?;
    let mut end = circuit.trial_length;
    // If the design fails, the real run will say so.
    while board.now() < end
        && !board.has_ended()
        && board.run_until(end.min(board.now() + STEP)).is_ok()
    {
        if board.monitors().iter().any(|display| likeness(display) == Likeness::SwitchesItOn) {
            // A second display gets as long again to start.
            end = end.min(board.now() * 2);
        }
    }
    let _ = board.finish();
    Ok(board.monitors().iter().map(likeness).collect())
}

fn likeness(display: &Monitor) -> Likeness {
    match display.device() {
        device if !device.saw_traffic() => Likeness::None,
        device if device.was_switched_on() => Likeness::SwitchesItOn,
        _ => Likeness::SendsSomething,
    }
}
