//! Finds the Pmod port that a display is plugged into, when no signals are named like its pins.

use super::port_trial::{self, Likeness};
use super::{Circuit, pinout};
use crate::device::{Device, Spec};
use crate::wiring::pmod::{self, Candidate};
use crate::{Error, Result};

/// `circuit` with the pins of that port named. It is left as it is if it needs no port, or has none.
pub(super) fn connect(mut circuit: Circuit, device: &dyn Device) -> Result<Circuit> {
    let spec = device.spec();
    let Some(layout) = pmod::layout(spec.pins) else { return Ok(circuit) };
    for signals in pinout::outermost_first(&circuit) {
        match pinout::wire(&circuit, spec, &signals) {
            Ok(_) => break,
            Err(problem) if !problem.lacks_signals() => continue,
            Err(_) => {}
        }
        let mut candidates = pmod::candidates(layout, &signals);
        candidates.retain(|candidate| is_possible(candidate, &circuit, spec));
        if let Some(port) = choose(&candidates, &circuit, device)? {
            circuit.pins = port.complete(&circuit.pins);
            circuit.built.notes.push(port.note());
            break;
        }
    }
    Ok(circuit)
}

/// A testbench is full of bytes, so there the name counts.
fn is_possible(candidate: &Candidate, circuit: &Circuit, spec: &Spec) -> bool {
    candidate.agrees_with(spec.pins, &circuit.pins)
        && (!circuit.is_testbench() || candidate.has_usual_name())
}

/// What the ports do counts first, and then what they are called.
fn choose<'a>(
    candidates: &'a [Candidate],
    circuit: &Circuit,
    device: &dyn Device,
) -> Result<Option<&'a Candidate>> {
    if let [only] = candidates
        && only.has_usual_name()
    {
        return Ok(Some(only));
    }
    let likenesses = port_trial::run(candidates, circuit, device)?;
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
