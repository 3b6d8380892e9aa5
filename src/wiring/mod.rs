//! Connects the signals of a waveform file or a design to a device's pins.

mod candidates;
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
pub(crate) use problem::Problem;
pub(crate) use shortlist::Shortlist;
pub(crate) use signal::{Signal, Tap, Wiring, split_range};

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
        wire(pins, &own, given).map_err(|_| problem)
    })
}
