//! Gives a compiled design the clocks, reset, pins, inputs and power-on state that the flags of `sim` name.

use std::time::Duration;

use super::flags::{Press, Setting, Sim};
use crate::Result;
use crate::sim::{Circuit, Design, Seed};

const RESET_CYCLES: u64 = 16;

pub(super) fn hook_up(mut circuit: Circuit, flags: &Sim) -> Result<Circuit> {
    if !circuit.is_testbench() || circuit.has_inputs() {
        for (port, rate) in &flags.clock {
            circuit = circuit.extra_clock(port, *rate);
        }
    } else if !flags.clock.is_empty() {
        circuit = circuit
            .note("the top is a testbench, which makes its own clocks, so --clock is not used");
    }
    circuit = match &flags.reset {
        Some((port, true)) => circuit.reset(port),
        Some((port, false)) => circuit.reset_low(port),
        None => circuit,
    };
    if let Some(cycles) = flags.reset_cycles {
        circuit = circuit.reset_cycles(cycles);
    } else if !circuit.has_delays() {
        circuit = circuit.reset_cycles(RESET_CYCLES);
    }
    for (pin, signal) in &flags.wiring.pins {
        circuit = circuit.pin(pin, signal);
    }
    circuit = with_stimulus(circuit, &flags.set, &flags.press);
    if let Some(duration) = flags.duration {
        circuit = circuit.trial_length(duration);
    }
    circuit = circuit.patience(Duration::from_nanos(flags.patience.as_ns()));
    with_power_on_state(circuit, flags)
}

/// Applies `--set` and `--press`.
pub(super) fn with_stimulus(
    mut circuit: Circuit,
    settings: &[Setting],
    presses: &[Press],
) -> Circuit {
    for setting in settings {
        circuit = circuit.set_bytes_at(&setting.port, &setting.value, setting.at);
    }
    for (key, span) in presses {
        circuit = circuit.press(*key, span.clone());
    }
    circuit
}

/// Only a design with a reset can be expected to start from any state.
fn with_power_on_state(circuit: Circuit, flags: &Sim) -> Result<Circuit> {
    let chosen = if flags.seed.is_some() { flags.seed } else { Seed::replayed()? };
    Ok(match chosen {
        Some(seed) => circuit.seeded(seed),
        None if circuit.has_reset() => circuit.seeded(Seed::random()),
        None => circuit.seeded(Seed::ZEROS).note(
            "with no --reset, registers and memories start at zero, as on an FPGA; --seed 1 starts them at random",
        ),
    })
}
