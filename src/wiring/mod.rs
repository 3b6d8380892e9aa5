//! Connects the signals of a waveform file or a design to a device's pins.

mod matching;
mod names;
mod nets;
mod selection;

use crate::pins::Pin;
use crate::{Error, Result};
use nets::Nets;
pub(crate) use nets::split_range;

/// A wire or a bus that a source offers.
#[derive(Clone, Debug)]
pub(crate) struct Signal {
    /// Its scopes and its name, joined by dots.
    pub path: String,
    /// Aliases of one net share it.
    pub id: usize,
    /// The index of its leftmost bit.
    pub msb: i64,
    /// The index of its rightmost bit.
    pub lsb: i64,
}

/// Where one bit of a pin gets its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tap {
    /// A bit of the signal `id`; 0 is the least significant.
    Bit {
        id: usize,
        bit: u32,
    },
    Constant(bool),
}

/// How a source's signals reach a device's pins.
pub(crate) struct Wiring {
    /// For each pin its taps, least significant first; none for an absent optional pin.
    pub taps: Vec<Vec<Tap>>,
    /// The mask of the device's wires that carry the inverse of their tap.
    pub inverted: u32,
    /// Names the signals that were preferred to others with a pin's usual name.
    pub caveat: Option<String>,
}

/// `given` holds the `--pin PIN=SIGNAL` pairs. The other pins are matched by their usual names.
pub(crate) fn wire(pins: &[Pin], signals: &[Signal], given: &[(String, String)]) -> Result<Wiring> {
    let nets = Nets::new(signals);
    let mut chosen = vec![None; pins.len()];
    for (name, text) in given {
        let index = pins.iter().position(|pin| pin.name().eq_ignore_ascii_case(name.trim()));
        let index = index.ok_or_else(|| {
            let names: Vec<_> = pins.iter().map(Pin::name).collect();
            Error::Input(format!(
                "--pin {name}={text}: there is no such pin; the pins are {}",
                names.join(", ")
            ))
        })?;
        let selection = selection::select(&nets, &pins[index], text)
            .map_err(|why| Error::Input(format!("--pin {name}={text}: {why}")))?;
        if chosen[index].replace(selection).is_some() {
            return Err(Error::Input(format!("--pin {name} is given twice")));
        }
    }
    matching::complete(&nets, pins, chosen).map_err(Error::Input)
}

/// `items` joined by commas, cut short so that a large design does not flood the terminal.
fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 40;
    let hidden = items.len().saturating_sub(MOST);
    let shown = items.take(MOST).collect::<Vec<_>>().join(", ");
    if hidden > 0 { format!("{shown} and {hidden} more") } else { shown }
}

/// A `--pin` flag that a shell takes as it stands.
fn flag(pin: &Pin, signal: &str) -> String {
    let pair = format!("{}={signal}", pin.name());
    if signal.chars().all(|c| c.is_ascii_alphanumeric() || "_.,".contains(c)) {
        format!("--pin {pair}")
    } else {
        format!("--pin '{}'", pair.replace('\'', r"'\''"))
    }
}
