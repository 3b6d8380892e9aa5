//! Hides the levels that a testbench's pins have before its reset first acts.
//!
//! A four-state simulator shows them as `x`, and a pin's first known level is no edge. Verilator shows some level
//! instead, and the step from there would break a timing limit. Such a pin is told by running the start from several
//! power-on states: they disagree about it at first, and agree once it has moved.

use super::engine::Engine;
use super::pinout::Pinout;
use super::{Circuit, Seed};
use crate::backend::built::Build;
use crate::device::Spec;
use crate::wiring::Tap;
use crate::{Result, Time};

/// A later first move is taken as it is.
const WINDOW: Time = Time::us(2);
/// So many that they do not agree on a free-running pin by chance.
const OTHER_STATES: i32 = 16;
const MOST_CHANGES: usize = 512;

/// Wires that are shown from time zero with the level that the reset gives them.
#[derive(Default)]
pub(super) struct BeforeReset {
    /// Each wire's mask, and the picosecond at which it first moves.
    wires: Vec<(u64, u64)>,
}

impl BeforeReset {
    /// For a run that starts from `seed`.
    pub(super) fn find(pinout: &Pinout, spec: &Spec, seed: Seed) -> Self {
        let circuit = &pinout.circuit;
        if !matches!(circuit.built.build, Build::Testbench(_)) || circuit.has_reset() {
            return Self::default();
        }
        // If the design fails so early, the real run says so.
        let Ok(own) = Trace::record(pinout, spec, seed) else { return Self::default() };
        if own.0.len() < 2 {
            return Self::default();
        }
        let record = |number| Trace::record(pinout, spec, Seed(number)).ok();
        let others: Vec<_> = (1..=OTHER_STATES).filter_map(record).collect();
        let all_agree =
            |mask: u64, at: u64| others.iter().all(|other| (other.at(at) ^ own.at(at)) & mask == 0);

        let mut wires = Vec::new();
        for mask in (0..u32::BITS).map(|wire| 1 << wire) {
            let first_move = own.0.iter().find(|(_, taps)| (taps ^ own.at(0)) & mask != 0);
            if let Some(&(at, _)) = first_move
                && !all_agree(mask, 0)
                && all_agree(mask, at)
            {
                wires.push((mask, at));
            }
        }
        Self { wires }
    }

    /// Corrects the clock loop's (time, taps) `pairs`, which reach up to `now`.
    pub(super) fn correct(&mut self, pairs: &mut [u64], now: Time) {
        for &(mask, first_move) in &self.wires {
            for pair in pairs.chunks_exact_mut(2).filter(|pair| pair[0] < first_move) {
                pair[1] ^= mask;
            }
        }
        self.wires.retain(|&(_, first_move)| first_move > now.as_ps());
    }
}

/// The taps at time zero and after each change, with its picosecond.
struct Trace(Vec<(u64, u64)>);

impl Trace {
    fn record(pinout: &Pinout, spec: &Spec, seed: Seed) -> Result<Self> {
        let circuit = pinout.circuit.clone().quiet();
        let mut engine = Engine::new(Circuit { seed: Some(seed), ..circuit }, &*pinout.maker)?;
        for (pin, taps) in spec.pins.iter().zip(&pinout.wiring.taps) {
            for (wire, tap) in (pin.first_wire..).zip(taps) {
                if let Tap::Bit { id, bit } = *tap {
                    engine.model().tap(id, bit, wire);
                }
            }
        }
        engine.power_on()?;
        let mut trace = vec![(0, engine.model().sample())];
        let mut pairs = vec![0; 2 * MOST_CHANGES];
        let (count, _) = engine.run(WINDOW, &mut pairs)?;
        trace.extend(pairs.chunks_exact(2).take(count).map(|pair| (pair[0], pair[1])));
        Ok(Self(trace))
    }

    fn at(&self, picosecond: u64) -> u64 {
        self.0.iter().rfind(|&&(at, _)| at <= picosecond).map_or(0, |&(_, taps)| taps)
    }
}
