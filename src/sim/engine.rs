//! One running model: its ports, its clock and its ways of ending. It knows nothing of displays.

use std::pin::Pin;

use cxx::UniquePtr;

use super::bridge::{self, Model};
use super::circuit::NamedPort;
use super::verilator::Direction;
use super::{Circuit, Seed};
use crate::{Error, Frequency, Result, Time};

pub(super) struct Engine {
    pub(super) circuit: Circuit,
    pub(super) seed: Seed,
    pub(super) rate: Frequency,
    pub(super) now: Time,
    model: UniquePtr<Model>,
    clock: usize,
    /// An input was written since the last evaluation.
    unsettled: bool,
}

impl Engine {
    /// A model with its inputs at their starting values, not yet evaluated.
    pub(super) fn new(circuit: Circuit) -> Result<Self> {
        let Some((clock_name, rate)) = &circuit.clock else {
            return Err(Error::Input(format!(
                "name the clock of {} with Circuit::clock",
                circuit.top
            )));
        };
        let (clock, rate) = (one_bit_input(&circuit, clock_name, "clock")?, *rate);
        let seed = circuit.seed.map_or_else(Seed::replayed_or_new, Ok)?;
        let model = circuit.factory.create(seed.0, &circuit.data_folders)?;
        let mut engine =
            Self { circuit, seed, rate, now: Time::ZERO, model, clock, unsettled: true };
        engine.model().set_clock(clock, rate.as_hz());
        for named in engine.circuit.ports.clone() {
            if named.port.direction == Direction::Input {
                let idles_high =
                    named.name.to_ascii_lowercase().ends_with("_n") && named.index != clock;
                engine.fill(named.index, named.port.width(), idles_high);
            }
            named
                .pad
                .into_iter()
                .flatten()
                .for_each(|hidden| engine.fill(hidden, named.port.width(), false));
        }
        for (name, value) in engine.circuit.held.clone() {
            engine.write(&name, &value)?;
        }
        Ok(engine)
    }

    pub(super) fn model(&mut self) -> Pin<&mut Model> {
        self.model.pin_mut()
    }

    fn fill(&mut self, index: usize, width: u32, ones: bool) {
        let byte = |index: u32| {
            if ones { (0xFF_u32 >> (8 * index + 8).saturating_sub(width)) as u8 } else { 0 }
        };
        let bytes: Vec<u8> = (0..width.div_ceil(8)).map(byte).collect();
        bridge::write_port(self.model(), index, &bytes);
    }

    /// Sets an input. A value that does not fit is an error, never cut down.
    pub(super) fn write(&mut self, name: &str, value: &[u8]) -> Result<()> {
        let NamedPort { index, port, .. } = self.circuit.port(name, Some(Direction::Input))?;
        let (index, width) = (*index, port.width());
        if index == self.clock {
            return Err(driven_by_bench(name));
        }
        check_fit(name, width, value)?;
        if value.len() < width.div_ceil(8) as usize {
            self.fill(index, width, false);
        }
        bridge::write_port(self.model(), index, value);
        self.unsettled = true;
        Ok(())
    }

    pub(super) fn write_bit(&mut self, index: usize, bit: u32, high: bool) {
        let mut bytes = vec![0; bit as usize / 8 + 1];
        bridge::read_port(&self.model, index, &mut bytes);
        let (byte, mask) = (&mut bytes[bit as usize / 8], 1 << (bit % 8));
        if (*byte & mask != 0) != high {
            *byte ^= mask;
            bridge::write_port(self.model(), index, &bytes);
            self.unsettled = true;
        }
    }

    /// Has the clock loop move two one-bit inputs: at each time, to its two bits, the first input's lowest.
    pub(super) fn cue(&mut self, inputs: [&str; 2], cues: &[[u64; 2]]) -> Result<()> {
        let [first, second] =
            inputs.map(|name| match one_bit_input(&self.circuit, name, "serial line") {
                Ok(index) if index == self.clock => Err(driven_by_bench(name)),
                found => found,
            });
        bridge::cue(self.model(), first?, second?, cues.as_flattened());
        Ok(())
    }

    /// Reads a port into `value`, which starts at zero and holds `bits` bits.
    pub(super) fn read(&self, name: &str, value: &mut [u8], bits: u32) -> Result<&NamedPort> {
        let named = self.circuit.port(name, None)?;
        let width = named.port.width();
        if width > bits {
            let bytes = width.div_ceil(8);
            return Err(Error::Input(format!(
                "{name} has {width} bits; read it as an Output of [u8; {bytes}]"
            )));
        }
        bridge::read_port(&self.model, named.index, value);
        Ok(named)
    }

    /// Drives the reset, if there is one, and returns whether there is.
    pub(super) fn hold_reset(&mut self, asserted: bool) -> Result<bool> {
        let Some((name, active)) = &self.circuit.reset else { return Ok(false) };
        let (index, level) = (one_bit_input(&self.circuit, name, "reset")?, *active == asserted);
        if index == self.clock {
            return Err(Error::Input(format!("{name} cannot be both the clock and the reset")));
        }
        self.write_bit(index, 0, level);
        Ok(true)
    }

    /// Before time zero: asserts the reset with an edge, for asynchronous ones, and gives one whole clock.
    pub(super) fn power_on(&mut self) -> Result<()> {
        let has_reset = self.hold_reset(false)?;
        self.settle()?;
        if has_reset {
            self.hold_reset(true)?;
            for level in [false, true, false] {
                self.write_bit(self.clock, 0, level);
                self.settle()?;
            }
        }
        Ok(())
    }

    /// Evaluates the design if an input has changed, and returns whether one had.
    pub(super) fn settle(&mut self) -> Result<bool> {
        let unsettled = std::mem::take(&mut self.unsettled);
        if unsettled {
            self.model().evaluate();
        }
        self.check_running().map(|()| unsettled)
    }

    /// Clocks through `until`, or until `pairs` is full of (time, taps), or the awaited value comes.
    /// Returns how many pairs there are, and whether it came.
    pub(super) fn run(&mut self, until: Time, pairs: &mut [u64]) -> Result<(usize, bool)> {
        let (mut reached, mut awaited) = (until.as_ps(), false);
        let count = bridge::run(self.model(), &mut reached, &mut awaited, pairs);
        self.now = Time::ps(reached);
        self.check_running().map(|()| (count, awaited))
    }

    /// The time of the `count`th rising edge from now.
    pub(super) fn rising_edge(&self, count: u64) -> Time {
        // Edge n is at n / edge_rate, rounded down, and the odd ones rise.
        let (edge_rate, second) =
            (2 * u128::from(self.rate.as_hz()), u128::from(Time::ms(1000).as_ps()));
        let edges_so_far = ((u128::from(self.now.as_ps()) + 1) * edge_rate - 1) / second;
        let edge = ((edges_so_far + 1) | 1) + 2 * u128::from(count.saturating_sub(1));
        u64::try_from(edge * second / edge_rate).map_or(Time::MAX, Time::ps)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.model().finish();
        self.check_running()
    }

    pub(super) fn has_stopped(&self) -> bool {
        !bridge::stopped(&self.model).is_empty()
    }

    /// Passes on what the design printed, and turns its stop into an error.
    pub(super) fn check_running(&mut self) -> Result<()> {
        if bridge::is_silent(&self.model) {
            return Ok(());
        }
        let printed = bridge::printed(&self.model).to_string_lossy().into_owned();
        bridge::clear_printed(self.model());
        if !self.has_stopped() {
            eprint!("{printed}");
            return Ok(());
        }
        let (top, now, reason) = (&self.circuit.top, self.now, bridge::stopped(&self.model));
        Err(Error::Stopped(format!(
            "{top} stopped the simulation at {now}: {reason}\n{printed}({})",
            self.seed.replay_hint()
        )))
    }
}

fn driven_by_bench(clock: &str) -> Error {
    Error::Input(format!("{clock} is the clock, which the bench drives"))
}

fn one_bit_input(circuit: &Circuit, name: &str, role: &str) -> Result<usize> {
    let named = circuit.port(name, Some(Direction::Input))?;
    match named.port.width() {
        1 => Ok(named.index),
        width => Err(Error::Input(format!("{name} has {width} bits, and a {role} has one"))),
    }
}

pub(super) fn check_fit(name: &str, width: u32, value: &[u8]) -> Result<()> {
    let top_byte = value.iter().rposition(|&byte| byte != 0);
    let needed = top_byte.map_or(0, |index| 8 * index as u32 + value[index].ilog2() + 1);
    if needed > width {
        return Err(Error::Input(format!(
            "the value for {name} needs {needed} bits, and the port has {width}"
        )));
    }
    Ok(())
}
