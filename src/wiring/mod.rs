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
pub(crate) fn wire(
    pins: &[Pin],
    signals: &[Signal],
    given: &[(String, String)],
) -> Result<Wiring, Problem> {
    let mut shortlist = Shortlist::new(pins, given);
    for signal in signals {
        shortlist.add(signal.clone());
    }
    shortlist.wire()
}
