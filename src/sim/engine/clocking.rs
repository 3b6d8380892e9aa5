//! The clocks and the reset that the bench drives.

use super::Engine;
use crate::error::names_or_none;
use crate::sim::Circuit;
use crate::sim::field::{Field, check_one_bit};
use crate::{Error, Frequency, Result, Time};

/// Long enough to fill a synchroniser, and a pipeline behind it.
const RESET_CYCLES: u64 = 16;
/// Long enough for a PLL to lock, and then to clock the logic behind it.
const RESET_CYCLES_WITH_DELAYS: u64 = 64;

impl Engine {
    /// Whether the bench drives a clock. If not, the design keeps its own time.
    pub(in crate::sim) fn has_clock(&self) -> bool {
        !self.clocks.is_empty()
    }

    /// Drives the reset, if there is one, and returns whether there is.
    pub(in crate::sim) fn hold_reset(&mut self, asserted: bool) -> Result<bool> {
        let Some((name, active)) = &self.circuit.clocking.reset else { return Ok(false) };
        let field = Field::input(&self.circuit, name)?;
        if !name.ends_with(']') {
            check_one_bit(name, field.width, "reset")?;
        }
        if let Some(driver) = self.driver_of(field) {
            return Err(Error::Input(format!("{name} cannot be both {driver} and the reset")));
        }
        let value = if *active == asserted { field.ones() } else { Vec::new() };
        self.write_field(field, &value);
        Ok(true)
    }

    /// For how many cycles of the first clock the reset is held, so that the slowest has enough of its own.
    pub(in crate::sim) fn reset_cycles(&self) -> u64 {
        let usual =
            if self.circuit.built.has_delays { RESET_CYCLES_WITH_DELAYS } else { RESET_CYCLES };
        let slowest = self.clocks.iter().map(|(_, rate)| rate.as_hz()).min();
        let slowdown = slowest.map_or(1, |slowest| self.rate.as_hz().div_ceil(slowest));
        self.circuit.clocking.reset_cycles.unwrap_or(usual).saturating_mul(slowdown)
    }

    /// Before time zero: asserts the reset with an edge, for asynchronous ones, and gives each clock one cycle.
    pub(in crate::sim) fn power_on(&mut self) -> Result<()> {
        let has_reset = self.hold_reset(false)?;
        self.settle()?;
        if has_reset {
            self.hold_reset(true)?;
            for level in [0, 1, 0] {
                for (clock, _) in self.clocks.clone() {
                    self.write_field(clock, &[level]);
                }
                self.settle()?;
            }
        }
        let can_move = self.has_clock() || !self.circuit.has_inputs() || self.has_events();
        if can_move || self.has_ended() { Ok(()) } else { Err(no_clock(&self.circuit)) }
    }

    /// The time of the `count`th rising edge from now.
    pub(in crate::sim) fn rising_edge(&self, count: u64) -> Time {
        // Edge n is at n / edge_rate, rounded down, and the odd ones rise.
        let (edge_rate, second) =
            (2 * u128::from(self.rate.as_hz()), u128::from(Time::ms(1000).as_ps()));
        let edges_so_far = ((u128::from(self.now.as_ps()) + 1) * edge_rate - 1) / second;
        let edge = ((edges_so_far + 1) | 1) + 2 * u128::from(count.saturating_sub(1));
        u64::try_from(edge * second / edge_rate).map_or(Time::MAX, Time::ps)
    }
}

pub(super) fn clocks(circuit: &Circuit) -> Result<Vec<(Field, Frequency)>> {
    let mut clocks: Vec<(Field, Frequency)> = Vec::new();
    for (name, rate) in circuit.clocking.clocks() {
        let field = Field::input(circuit, name)?;
        check_one_bit(name, field.width, "clock")?;
        if clocks.iter().any(|(earlier, _)| earlier.overlaps(field)) {
            return Err(Error::Input(format!(
                "{name} is named as a clock twice; give it one rate"
            )));
        }
        clocks.push((field, *rate));
    }
    if clocks.is_empty() && !circuit.makes_its_own_clock() {
        Err(no_clock(circuit))
    } else {
        Ok(clocks)
    }
}

fn no_clock(circuit: &Circuit) -> Error {
    let names = names_or_none(circuit.built.inputs().map(|named| &named.name));
    Error::Input(format!(
        "name the clock of {} with --clock PORT=RATE, or Circuit::clock in Rust; its inputs are: {names}",
        circuit.built.top
    ))
}
