//! Gives a compiled design the clock, reset, pins and inputs that the flags of `sim` name.

use super::flags::Sim;
use crate::sim::{Circuit, Design};

pub(super) fn hook_up(mut circuit: Circuit, flags: &Sim) -> Circuit {
    circuit = circuit.clock(&flags.clock.0, flags.clock.1).reset_cycles(flags.reset_cycles);
    circuit = match &flags.reset {
        Some((port, true)) => circuit.reset(port),
        Some((port, false)) => circuit.reset_low(port),
        None => circuit,
    };
    for (pin, signal) in &flags.wiring.pins {
        circuit = circuit.pin(pin, signal);
    }
    for (port, value) in &flags.set {
        circuit = circuit.hold_bytes(port, value);
    }
    if let Some(seed) = flags.seed {
        circuit = circuit.seeded(seed);
    }
    circuit
}
