//! A compiled design, and how to hook it up.

use super::bridge::Factory;
use super::verilator::{Direction, Port};
use super::{Design, Seed};
use crate::rules::Log;
use crate::{Error, Frequency, Result};

/// Long enough to fill a two-stage synchroniser and the register behind it.
const RESET_CYCLES: u64 = 4;

/// A compiled design with its clock, reset and pins named. Cloning it is cheap, and each bench
/// simulates a model of its own.
///
/// Inputs start at 0, or at all ones if their name ends in `_n`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Circuit {
    pub(super) top: String,
    pub(super) factory: Factory,
    pub(super) ports: Vec<NamedPort>,
    pub(super) data_folders: Vec<String>,
    pub(super) clock: Option<(String, Frequency)>,
    /// The port and its active level.
    pub(super) reset: Option<(String, bool)>,
    pub(super) reset_cycles: u64,
    pub(super) pins: Vec<(String, String)>,
    pub(super) held: Vec<(String, Vec<u8>)>,
    pub(super) seed: Option<Seed>,
    pub(super) log: Log,
}

#[derive(Clone, Debug)]
pub(super) struct NamedPort {
    pub(super) name: String,
    /// Its number in the bridge.
    pub(super) index: usize,
    pub(super) port: Port,
    /// For an `inout`: the hidden inputs that enable and give the outside's drive.
    pub(super) pad: Option<[usize; 2]>,
}

impl Circuit {
    pub(crate) fn new(top: &str, factory: Factory, ports: &[Port]) -> Self {
        let named = |(index, port): (usize, &Port)| NamedPort {
            name: port.name(),
            index,
            port: port.clone(),
            pad: None,
        };
        Self {
            top: top.to_owned(),
            factory,
            ports: ports.iter().enumerate().map(named).collect(),
            data_folders: Vec::new(),
            clock: None,
            reset: None,
            reset_cycles: RESET_CYCLES,
            pins: Vec::new(),
            held: Vec::new(),
            seed: None,
            log: Log::Off,
        }
    }

    /// Names the clock input and its rate.
    pub fn clock(self, port: &str, rate: Frequency) -> Self {
        Self { clock: Some((port.to_owned(), rate)), ..self }
    }

    /// Names an active-high reset input.
    pub fn reset(self, port: &str) -> Self {
        Self { reset: Some((port.to_owned(), true)), ..self }
    }

    /// Names an active-low reset input.
    pub fn reset_low(self, port: &str) -> Self {
        Self { reset: Some((port.to_owned(), false)), ..self }
    }

    /// Holds the reset for so many clocks instead of four.
    pub fn reset_cycles(self, cycles: u64) -> Self {
        Self { reset_cycles: cycles.max(1), ..self }
    }

    /// Connects a device's pin to an output, as `--pin PIN=SIGNAL` does. Pins with usual names need no call.
    /// A `!` before the signal inverts it.
    pub fn pin(mut self, pin: &str, signal: &str) -> Self {
        self.pins.push((pin.to_owned(), signal.to_owned()));
        self
    }

    /// Gives an input this value from power-on.
    pub fn hold(self, port: &str, value: u128) -> Self {
        self.hold_bytes(port, &value.to_le_bytes())
    }

    /// As [`Self::hold`], for a little-endian value of any width.
    pub fn hold_bytes(mut self, port: &str, value: &[u8]) -> Self {
        self.held.push((port.to_owned(), value.to_vec()));
        self
    }

    /// Finds a port; with a `direction`, only among those. The error lists what there is.
    pub(super) fn port(&self, name: &str, direction: Option<Direction>) -> Result<&NamedPort> {
        let candidates = || {
            self.ports
                .iter()
                .filter(|named| direction.is_none_or(|way| named.port.direction == way))
        };
        candidates().find(|named| named.name == name).ok_or_else(|| {
            let kind = if direction == Some(Direction::Input) { "input" } else { "port" };
            let names: Vec<_> = candidates().map(|named| named.name.as_str()).collect();
            let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            Error::Input(format!("{} has no {kind} {name:?}; its {kind}s are: {names}", self.top))
        })
    }
}

impl Design for Circuit {
    fn from_circuit(circuit: Circuit) -> Self {
        circuit
    }

    fn into_circuit(self) -> Circuit {
        self
    }
}
