//! Connects the signals of a waveform file or a design to a device's pins.

mod candidates;
mod colours;
mod matching;
mod names;
mod nesting;
mod nets;
pub(crate) mod pmod;
mod problem;
mod selection;
mod shortlist;
mod signal;

use crate::pins::Pin;
pub(crate) use problem::{Problem, flags};
pub(crate) use shortlist::Shortlist;
pub(crate) use signal::{Signal, Tap, Wiring};

/// `given` holds the `--pin PIN=SIGNAL` pairs. The other pins are matched by their usual names.
fn wire(pins: &[Pin], signals: &[Signal], given: &[(String, String)]) -> Result<Wiring, Problem> {
    let mut shortlist = Shortlist::new(pins, given);
    for signal in signals {
        shortlist.add(signal.clone());
    }
    shortlist.wire()
}

/// As `wire`, for the device called `name`. If that leaves a choice, signals with `name` in theirs are tried alone.
pub(crate) fn wire_for(
    name: &str,
    pins: &[Pin],
    signals: &[Signal],
    given: &[(String, String)],
) -> Result<Wiring, Problem> {
    wire(pins, signals, given).or_else(|problem| {
        let name = name.to_lowercase();
        let mut own = signals.to_vec();
        own.retain(|signal| signal.path.to_lowercase().contains(&name));
        let with_colours = |pairs: Vec<(String, String)>| {
            let wiring = wire(pins, signals, &[given, &pairs].concat()).ok()?;
            Some(Wiring {
                caveat: Some(format!("took {} from the name of the bus", flags(&pairs))),
                ..wiring
            })
        };
        let packed = || {
            colours::on_one_bus(pins, signals)
                .filter(|_| problem.lacks_signals())
                .and_then(with_colours)
        };
        wire(pins, &own, given).ok().or_else(packed).ok_or(problem)
    })
}

/// As [`wire_for`], for a host. Those of its `pins` that are `driven` are among the `inputs`.
pub(crate) fn wire_host(
    name: &str,
    (pins, driven): (&[Pin], &[Pin]),
    (inputs, outputs): (&[Signal], &[Signal]),
    given: &[(String, String)],
) -> Result<Wiring, Problem> {
    let is_for =
        |pin: &Pin, pair: &(String, String)| pin.name().eq_ignore_ascii_case(pair.0.trim());
    let mut given = given.to_vec();
    let own: Vec<_> =
        given.iter().filter(|pair| driven.iter().any(|pin| is_for(pin, pair))).cloned().collect();
    let taps = match wire_for(name, driven, inputs, &own) {
        Err(problem) if problem.lacks_signals() && driven.iter().all(Pin::is_optional) => {
            vec![Vec::new(); driven.len()]
        }
        other => other?.taps,
    };
    // The other pins are then looked for beside these.
    let mut signals = outputs.to_vec();
    for (pin, taps) in driven.iter().zip(taps) {
        let is_tapped =
            |input: &&Signal| matches!(taps[..], [Tap::Bit { id, .. }] if id == input.id);
        let input = inputs.iter().find(is_tapped);
        if !own.iter().any(|pair| is_for(pin, pair)) {
            given.push((
                pin.name().to_owned(),
                input.map_or("none", |input| &input.path).to_owned(),
            ));
        }
        signals.extend(
            input.filter(|input| signals.iter().all(|signal| signal.id != input.id)).cloned(),
        );
    }
    wire_for(name, pins, &signals, &given)
}
