//! Chooses the signals of a design that are a device's pins.

use std::sync::Arc;

use super::companions;
use crate::backend::built::{Build, TwoWayBit, Wrappable};
use crate::backend::model::{Startable, TappedBit};
use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::device::{Device, Spec};
use crate::pins::Pin;
use crate::sim::{Circuit, Part, field};
use crate::wiring::{self, Problem, Signal, Tap, Wiring};
use crate::{Error, Result};

/// A circuit that is ready to run, with the taps of each device's pins among its ports.
pub(in crate::sim) struct Pinout {
    pub(in crate::sim) circuit: Circuit,
    pub(in crate::sim) startable: Arc<dyn Startable>,
    pub(in crate::sim) plugs: Vec<Plug>,
}

/// Where one device's pins are.
pub(in crate::sim) struct Plug {
    pub(in crate::sim) spec: &'static Spec,
    pub(super) given: Vec<(String, String)>,
    pub(super) wiring: Wiring,
    /// A host's pins that go into the design.
    pub(super) driven: &'static [Pin],
}

impl Pinout {
    /// Matches the pins by name. A testbench is compiled here, now that its pins and the watched `ports` are known.
    pub(in crate::sim) fn new<V: Device + ?Sized>(
        mut circuit: Circuit,
        parts: &[Part<V>],
        ports: &[String],
    ) -> Result<Self> {
        let plug = |part: &Part<V>| {
            let plug = Plug::outermost(&circuit, part);
            let plug =
                plug.map_err(
                    |problem| if parts.len() > 1 { problem.of_device(&part.name) } else { problem },
                );
            plug.map_err(|problem| Error::Input(problem.message))
        };
        let mut plugs = parts.iter().map(plug).collect::<Result<Vec<_>>>()?;
        let watched: Vec<_> =
            ports.iter().map(|text| field::split(&circuit, text).0.to_owned()).collect();
        circuit.watched.extend(watched);
        let startable: Arc<dyn Startable> = match circuit.built.build.clone() {
            Build::Ready(startable) => startable,
            Build::Testbench(testbench) => bring_out(&*testbench, &mut circuit, &mut plugs)?,
            Build::Vhdl { startable, .. } if circuit.is_testbench() => {
                let (needed, _) = needed_nets(&circuit, &plugs)?;
                circuit.built.ports.retain(|net| needed.contains(&net.index));
                startable
            }
            Build::Vhdl { startable, .. } => startable,
            #[cfg(feature = "rtl")]
            Build::Failed(why) => return Err(crate::Error::Build(why)),
        };
        Ok(Self { circuit, startable, plugs })
    }
}

impl Plug {
    fn outermost<V: Device + ?Sized>(circuit: &Circuit, part: &Part<V>) -> Result<Self, Problem> {
        let driven = V::boxed_clone(&part.device).sender().map(|host| host.driven_pins());
        let among = |outputs: &[Signal]| match driven {
            Some(driven) => Self::of_host(&free_inputs(circuit), outputs, driven, part),
            None => Self::among(outputs, part),
        };
        let outer = outermost_first(circuit).find_map(|signals| among(&signals).ok());
        outer.map_or_else(|| among(&signals(circuit)), Ok)
    }

    /// Connects the pins of `part` among `signals`.
    pub(in crate::sim) fn among<V: Device + ?Sized>(
        signals: &[Signal],
        part: &Part<V>,
    ) -> Result<Self, Problem> {
        let spec = part.device.spec();
        let mut given = part.pins.clone();
        given.retain(|(pin, _)| !companions::is_companion(spec, pin));
        let wiring = wiring::wire_for(&part.name, spec.pins, signals, &given)?;
        Ok(Self { spec, given: part.pins.clone(), wiring, driven: &[] })
    }

    fn of_host<V: Device + ?Sized>(
        inputs: &[Signal],
        outputs: &[Signal],
        driven: &'static [Pin],
        part: &Part<V>,
    ) -> Result<Self, Problem> {
        let (spec, given) = (part.device.spec(), part.pins.clone());
        let wiring = wiring::wire_host(&part.name, (spec.pins, driven), (inputs, outputs), &given)?;
        Ok(Self { spec, given, wiring, driven })
    }

    /// The word that has each pin's level on the pin's own wires.
    pub(super) fn level_bits(&self) -> Vec<TappedBit> {
        let tap = |(pin, pin_bit, port, bit): (&Pin, u32, _, _)| {
            TappedBit::level(port, bit, pin.first_wire + pin_bit)
        };
        self.bits().map(tap).collect()
    }

    /// Each bit of a pin that is on a port: the pin, its bit, the port, and the port's bit.
    pub(super) fn bits(&self) -> impl Iterator<Item = (&'static Pin, u32, usize, u32)> {
        self.spec.pins.iter().zip(&self.wiring.taps).flat_map(|(pin, taps)| {
            (0..).zip(taps).filter_map(move |(pin_bit, tap)| match *tap {
                Tap::Bit { id, bit } => Some((pin, pin_bit, id, bit)),
                Tap::Constant(_) => None,
            })
        })
    }
}

/// In a testbench one wire has a name at each level that it passes through. So the nets of the top are tried
/// alone, then with those one level down, and so on. Any other top has only its ports.
pub(in crate::sim) fn outermost_first(
    circuit: &Circuit,
) -> impl Iterator<Item = Vec<Signal>> + use<> {
    let (signals, is_testbench) = (signals(circuit), circuit.is_testbench());
    let depth =
        move |signal: &Signal| if is_testbench { signal.path.matches('.').count() } else { 1 };
    let deepest = signals.iter().map(depth).max().unwrap_or(0);
    (1..=deepest)
        .map(move |level| signals.iter().filter(|signal| depth(signal) <= level).cloned().collect())
}

/// All that could drive a pin.
fn signals(circuit: &Circuit) -> Vec<Signal> {
    let ports = circuit.built.ports.iter();
    ports.filter(|named| named.port.direction != Direction::Input).map(signal).collect()
}

/// All that a host could drive.
fn free_inputs(circuit: &Circuit) -> Vec<Signal> {
    let is_free = |named: &&NamedPort| {
        (named.port.direction == Direction::Input || named.pad.is_some())
            && !circuit.is_clock_or_reset(named)
    };
    circuit.built.ports.iter().filter(is_free).map(signal).collect()
}

fn signal(named: &NamedPort) -> Signal {
    Signal { path: named.name.clone(), id: named.index, msb: named.port.msb, lsb: named.port.lsb }
}

/// The nets of a testbench that a bench needs, in order, and the bits on which the chip answers.
fn needed_nets<'a>(
    circuit: &'a Circuit,
    plugs: &[Plug],
) -> Result<(Vec<usize>, Vec<TwoWayBit<'a>>)> {
    let mut needed = Vec::new();
    let mut two_way_bits: Vec<TwoWayBit> = Vec::new();
    for plug in plugs {
        for (pin, _, id, bit) in plug.bits() {
            let net = &circuit.built.ports[id];
            needed.push(id);
            if pin.answers {
                match companions::enable_of(circuit, &plug.given, pin, &net.name)? {
                    Some(enable) => needed.push(enable.index),
                    // Devices may share a bus.
                    None if two_way_bits.iter().any(|it| (it.net.index, it.bit) == (id, bit)) => {}
                    None => two_way_bits.push(TwoWayBit { net, bit }),
                }
            }
        }
    }
    for name in &circuit.watched {
        needed.push(circuit.port(name, None)?.index);
    }
    needed.extend(circuit.built.inputs().map(|named| named.index));
    needed.sort_unstable();
    needed.dedup();
    Ok((needed, two_way_bits))
}

/// Compiles the testbench with the nets that a bench needs, and makes them the circuit's ports.
fn bring_out(
    testbench: &dyn Wrappable,
    circuit: &mut Circuit,
    plugs: &mut [Plug],
) -> Result<Arc<dyn Startable>> {
    let (needed, two_way_bits) = needed_nets(circuit, plugs)?;

    let nets: Vec<_> = needed.iter().map(|&id| circuit.built.ports[id].clone()).collect();
    let (startable, ports) = testbench.with_ports(&nets, &two_way_bits)?;
    for tap in plugs.iter_mut().flat_map(|plug| &mut plug.wiring.taps).flatten() {
        if let Tap::Bit { id, .. } = tap {
            *id = ports[needed.partition_point(|other| other < id)].index;
        }
    }
    circuit.built.ports = ports;
    Ok(startable)
}
