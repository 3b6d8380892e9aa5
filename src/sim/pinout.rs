//! Chooses the signals of a design that are a device's pins.

use std::sync::Arc;

use super::{Circuit, companions};
use crate::backend::built::Build;
use crate::backend::model::Maker;
use crate::backend::named_port::NamedPort;
use crate::backend::verilator::bridge::Factory;
use crate::backend::verilator::testbench::{Testbench, TwoWayBit};
use crate::backend::verilator::toolchain::Direction;
use crate::device::Spec;
use crate::wiring::{self, Problem, Signal, Tap, Wiring};
use crate::{Error, Result};

/// A circuit that is ready to run, with the taps of each pin among its ports.
pub(super) struct Pinout {
    pub(super) circuit: Circuit,
    pub(super) maker: Arc<dyn Maker>,
    pub(super) wiring: Wiring,
}

impl Pinout {
    /// Matches the pins by name. A testbench is compiled here, now that its pins are known.
    pub(super) fn new(mut circuit: Circuit, spec: &Spec) -> Result<Self> {
        let mut wiring = match_outermost(&circuit, spec)?;
        let maker: Arc<dyn Maker> = match circuit.built.build.clone() {
            Build::Loaded(factory) => Arc::new(factory),
            Build::Testbench(testbench) => {
                Arc::new(bring_out(&testbench, &mut circuit, spec, &mut wiring)?)
            }
            Build::Vhdl { maker, .. } if circuit.is_testbench() => {
                let (needed, _) = needed_nets(&circuit, spec, &wiring)?;
                circuit.built.ports.retain(|net| needed.contains(&net.index));
                maker
            }
            Build::Vhdl { maker, .. } => maker,
            #[cfg(feature = "rtl")]
            Build::Failed(why) => return Err(crate::Error::Build(why)),
        };
        Ok(Self { circuit, maker, wiring })
    }
}

fn match_outermost(circuit: &Circuit, spec: &Spec) -> Result<Wiring> {
    let outer = outermost_first(circuit).find_map(|signals| wire(circuit, spec, &signals).ok());
    match outer {
        Some(wiring) => Ok(wiring),
        None => {
            wire(circuit, spec, &signals(circuit)).map_err(|problem| Error::Input(problem.message))
        }
    }
}

/// In a testbench one wire has a name at each level that it passes through. So the nets of the top are tried
/// alone, then with those one level down, and so on. Any other top has only its ports.
pub(super) fn outermost_first(circuit: &Circuit) -> impl Iterator<Item = Vec<Signal>> + use<> {
    let (signals, is_testbench) = (signals(circuit), circuit.is_testbench());
    let depth =
        move |signal: &Signal| if is_testbench { signal.path.matches('.').count() } else { 1 };
    let deepest = signals.iter().map(depth).max().unwrap_or(0);
    (1..=deepest)
        .map(move |level| signals.iter().filter(|signal| depth(signal) <= level).cloned().collect())
}

/// Connects the pins among `signals`.
pub(super) fn wire(circuit: &Circuit, spec: &Spec, signals: &[Signal]) -> Result<Wiring, Problem> {
    let mut given = circuit.pins.clone();
    given.retain(|(pin, _)| !companions::is_companion(spec, pin));
    wiring::wire(spec.pins, signals, &given)
}

/// All that could drive a pin.
fn signals(circuit: &Circuit) -> Vec<Signal> {
    let outputs =
        circuit.built.ports.iter().filter(|named| named.port.direction != Direction::Input);
    let signal = |named: &NamedPort| Signal {
        path: named.name.clone(),
        id: named.index,
        msb: named.port.msb,
        lsb: named.port.lsb,
    };
    outputs.map(signal).collect()
}

/// The nets of a testbench that a bench needs, in order, and the bits on which the chip answers.
fn needed_nets<'a>(
    circuit: &'a Circuit,
    spec: &Spec,
    wiring: &Wiring,
) -> Result<(Vec<usize>, Vec<TwoWayBit<'a>>)> {
    let mut needed = Vec::new();
    let mut two_way_bits = Vec::new();
    for (pin, taps) in spec.pins.iter().zip(&wiring.taps) {
        for tap in taps {
            let Tap::Bit { id, bit } = *tap else { continue };
            let net = &circuit.built.ports[id];
            needed.push(id);
            if pin.answers {
                match companions::enable_of(circuit, pin, &net.name)? {
                    Some(enable) => needed.push(enable.index),
                    None => two_way_bits.push(TwoWayBit { net, bit }),
                }
            }
        }
    }
    for name in &circuit.watched {
        needed.push(circuit.port(name, None)?.index);
    }
    let inputs =
        circuit.built.ports.iter().filter(|named| named.port.direction == Direction::Input);
    needed.extend(inputs.map(|named| named.index));
    needed.sort_unstable();
    needed.dedup();
    Ok((needed, two_way_bits))
}

/// Compiles the testbench with the nets that a bench needs, and makes them the circuit's ports.
fn bring_out(
    testbench: &Testbench,
    circuit: &mut Circuit,
    spec: &Spec,
    wiring: &mut Wiring,
) -> Result<Factory> {
    let (needed, two_way_bits) = needed_nets(circuit, spec, wiring)?;

    let nets: Vec<_> = needed.iter().map(|&id| circuit.built.ports[id].clone()).collect();
    let (factory, ports) = testbench.build(&nets, &two_way_bits)?;
    for tap in wiring.taps.iter_mut().flatten() {
        if let Tap::Bit { id, .. } = tap {
            *id = ports[needed.partition_point(|other| other < id)].index;
        }
    }
    circuit.built.ports = ports;
    Ok(factory)
}
