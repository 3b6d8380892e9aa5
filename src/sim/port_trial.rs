//! Runs a design with a copy of the display on each of several ports, to see which of them it drives.

use super::pinout::Pinout;
use super::{Bench, Circuit};
use crate::device::{Decoder, Device, Monitor, Setup, Spec};
use crate::pins::{Change, Edges, Levels, Pin};
use crate::rules::Checker;
use crate::wiring::pmod::Candidate;
use crate::{Frame, Result, Time};

/// As many as fit on the 32 wires of [`Levels`].
const PORTS_IN_ONE_RUN: usize = 4;
/// How long the design runs between two looks at the displays.
const STEP: Time = Time::us(500);

/// How much a port behaves like the display's bus.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    None,
    SendsSomething,
    SwitchesItOn,
}

/// The likeness of each of `ports`.
pub(super) fn run(
    ports: &[Candidate],
    circuit: &Circuit,
    device: &dyn Device,
) -> Result<Vec<Likeness>> {
    let (mut likenesses, mut end) = (Vec::new(), circuit.trial_length);
    for some_ports in ports.chunks(PORTS_IN_ONE_RUN) {
        let plug_in = |port| Display::new(port, device);
        let mut displays = some_ports.iter().map(plug_in).collect::<Result<Vec<_>>>()?;
        let mut bench = probing(some_ports, circuit)?;
        // If the design fails, the real run will say so.
        while bench.now() < end
            && !bench.has_ended()
            && bench.run_until(end.min(bench.now() + STEP)).is_ok()
        {
            let changes = std::mem::take(&mut bench.device_mut().changes);
            for (place, display) in (0..).zip(&mut displays) {
                display.feed(&changes, place, bench.now())?;
                if display.likeness() == Likeness::SwitchesItOn {
                    // A second display gets as long again to start.
                    end = end.min(bench.now() * 2);
                }
            }
        }
        let _ = bench.finish();
        likenesses.extend(displays.iter().map(Display::likeness));
    }
    Ok(likenesses)
}

/// A bench that has the first port on the probe's wires 0 to 7, the second on 8 to 15, and so on.
fn probing(ports: &[Candidate], circuit: &Circuit) -> Result<Bench<Circuit, Probe>> {
    let wires = ports.iter().flat_map(|port| &port.wires).rev();
    let wires: Vec<_> = wires.map(|wire| wire.as_deref().unwrap_or("1'b0")).collect();
    let pins = vec![(WIRES.name().to_owned(), wires.join(","))];
    let circuit = Circuit { pins, presses: Vec::new(), ..circuit.clone().quiet() };
    Bench::start(Pinout::new(circuit, &SPEC)?, Box::default())
}

/// A copy of the display, plugged into one port.
struct Display {
    monitor: Monitor,
    /// The mask of the display's wire that each of the port's drives.
    masks: [u32; 8],
    last_ones: Option<u32>,
}

impl Display {
    fn new(port: &Candidate, device: &dyn Device) -> Result<Self> {
        let (mut setup, mut masks) = (Setup::simulation(), [0; 8]);
        for pin in device.spec().pins {
            let mut width = 0;
            for (mask, role) in masks.iter_mut().zip(port.layout.bits) {
                if let Some((name, bit)) = role
                    && name == pin.name()
                {
                    *mask = pin.wire(bit);
                    width += 1;
                }
            }
            setup = setup.with_width(pin.name(), width);
        }
        Ok(Self {
            monitor: Monitor::from_box(device.boxed_clone(), &setup)?,
            masks,
            last_ones: None,
        })
    }

    /// Shows it byte `place` of the probe's `changes`.
    fn feed(&mut self, changes: &[Change], place: u32, now: Time) -> Result<()> {
        let mut own = Vec::new();
        for change in changes {
            let byte = change.levels.ones >> (8 * place);
            let ones = (0..8).filter(|bit| byte >> bit & 1 == 1).map(|bit| self.masks[bit]).sum();
            if self.last_ones.replace(ones) != Some(ones) {
                own.push(Change { at: change.at, levels: Levels { ones, undriven: 0 } });
            }
        }
        self.monitor.feed(&own)?;
        self.monitor.advance(now);
        Ok(())
    }

    fn likeness(&self) -> Likeness {
        match self.monitor.device() {
            device if !device.saw_traffic() => Likeness::None,
            device if device.was_switched_on() => Likeness::SwitchesItOn,
            _ => Likeness::SendsSomething,
        }
    }
}

/// A device that only keeps what its wires do.
#[derive(Clone, Default)]
struct Probe {
    changes: Vec<Change>,
}

mod table {
    crate::rules! { "probe"; }
}

const WIRES: Pin = Pin::new("wires", 0, &[]).bus(32, &[8, 16, 24]);
static SPEC: Spec = Spec::new("probe", "Several ports", &[WIRES], &table::RULES);

impl Device for Probe {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for Probe {
    fn step(&mut self, edges: &Edges, _checker: &mut Checker) {
        self.changes.push(Change { at: edges.at, levels: edges.now });
    }

    fn saw_traffic(&self) -> bool {
        false
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        Frame::new(1, 1)
    }
}
