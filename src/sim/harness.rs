//! The wires between a design's outputs and a device's pins.

use super::engine::Engine;
use super::two_way::{self, TwoWay};
use super::verilator::Direction;
use crate::Result;
use crate::device::{Setup, Spec};
use crate::pins::{Levels, Pin};
use crate::wiring::{self, Signal, Tap, Wiring};

pub(super) struct Harness {
    /// The connected pins, each with its number of bits.
    pub(super) pins: Vec<(Pin, u32)>,
    pub(super) two_way: Option<TwoWay>,
    tied_high: u32,
    /// The wires that pass through an inverter.
    inverted: u32,
}

impl Harness {
    /// Matches the pins, and has the clock loop report each on its own wire of [`Levels`].
    pub(super) fn connect(engine: &mut Engine, spec: &'static Spec) -> Result<Self> {
        let outputs =
            engine.circuit.ports.iter().filter(|named| named.port.direction != Direction::Input);
        let signals: Vec<_> = outputs
            .map(|named| Signal {
                path: named.name.clone(),
                id: named.index,
                msb: named.port.msb,
                lsb: named.port.lsb,
            })
            .collect();
        let plain: Vec<_> = engine
            .circuit
            .pins
            .iter()
            .filter(|(pin, _)| !two_way::is_companion(spec, pin))
            .cloned()
            .collect();
        let Wiring { taps, inverted, .. } = wiring::wire(spec.pins, &signals, &plain)?;
        let mut harness = Self { pins: Vec::new(), two_way: None, tied_high: 0, inverted };
        for (pin, taps) in spec.pins.iter().zip(taps) {
            for (pin_bit, tap) in (0..).zip(&taps) {
                match *tap {
                    Tap::Bit { id, bit } => engine.model().tap(id, bit, pin.first_wire + pin_bit),
                    Tap::Constant(high) => {
                        harness.tied_high |= if high { pin.wire(pin_bit) } else { 0 }
                    }
                }
            }
            if let (true, &[Tap::Bit { id, bit }]) = (pin.answers, &taps[..]) {
                harness.two_way =
                    TwoWay::connect(engine, pin, id, bit, inverted & pin.mask() != 0)?;
            }
            if !taps.is_empty() {
                harness.pins.push((*pin, taps.len() as u32));
            }
        }
        Ok(harness)
    }

    pub(super) fn setup(&self, spec: &Spec) -> Setup {
        let width = |pin: &Pin| {
            self.pins.iter().find(|(connected, _)| connected == pin).map_or(0, |&(_, bits)| bits)
        };
        spec.pins
            .iter()
            .fold(Setup::simulation(), |setup, pin| setup.with_width(pin.name(), width(pin)))
    }

    /// The levels that the clock loop's `taps` stand for, with every pin driven.
    #[inline]
    pub(super) fn levels(&self, taps: u64) -> Levels {
        Levels { ones: (taps as u32 | self.tied_high) ^ self.inverted, undriven: 0 }
    }
}
