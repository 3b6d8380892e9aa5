//! The wires between a design's outputs and a device's pins.

use super::Circuit;
use super::companions::companions_of;
use super::engine::Engine;
use super::two_way::TwoWay;
use crate::Result;
use crate::backend::model::UNDRIVEN_SLOT;
use crate::backend::named_port::NamedPort;
use crate::device::{Setup, Spec};
use crate::pins::{Levels, Pin};
use crate::rules::Severity;
use crate::wiring::{Tap, Wiring};

pub(super) struct Wires {
    /// The connected pins, each with its number of bits.
    pub(super) pins: Vec<(Pin, u32)>,
    pub(super) two_way: Option<TwoWay>,
    /// What the report should say about them.
    pub(super) caveats: Vec<(Severity, String)>,
    /// The port of each bit that goes to the display.
    pub(super) taken_bits: Vec<usize>,
    tied_high: u32,
    /// The wires that pass through an inverter.
    inverted: u32,
    /// The wires whose slot for that is not given to an enable.
    may_be_undriven: u32,
}

impl Wires {
    /// Has the clock loop report each pin on its own wire of [`Levels`].
    pub(super) fn connect(
        engine: &mut Engine,
        spec: &'static Spec,
        wiring: Wiring,
    ) -> Result<Self> {
        let Wiring { taps, inverted, .. } = wiring;
        let two_way = TwoWay::connect(engine, spec.pins, &taps, inverted)?;
        let enables = two_way.as_ref().map_or(0, TwoWay::len);
        let may_be_undriven = u32::MAX.checked_shr(enables).unwrap_or(0);
        let mut wires = Self {
            pins: Vec::new(),
            two_way,
            caveats: Vec::new(),
            taken_bits: Vec::new(),
            tied_high: 0,
            inverted,
            may_be_undriven,
        };
        for (pin, taps) in spec.pins.iter().zip(taps) {
            for (pin_bit, tap) in (0..).zip(&taps) {
                match *tap {
                    Tap::Bit { id, bit } => {
                        engine.model().tap(id, bit, pin.first_wire + pin_bit);
                        wires.check_driven(&engine.circuit, pin, id, bit);
                        if pin.answers && engine.circuit.is_testbench() {
                            engine.model().expect_answers(id, bit);
                        }
                        wires.taken_bits.push(id);
                        wires.taken_bits.extend(companions_of(&engine.circuit, pin, id));
                    }
                    Tap::Constant(high) => {
                        wires.tied_high |= if high { pin.wire(pin_bit) } else { 0 }
                    }
                }
            }
            // No chip here answers on a clock, even if it is open drain.
            let is_clock = spec.serial.is_some_and(|bus| bus.clock.mask() == pin.mask());
            let is_heard = wires.two_way.as_ref().is_some_and(|it| it.reaches_design(pin));
            if pin.answers && !is_clock && !is_heard && engine.circuit.is_testbench() {
                let cure = if engine.circuit.is_vhdl() {
                    "make the entity inside it the top"
                } else {
                    "make the pin its two-way wire"
                };
                let note = format!(
                    "the chip's answers on {} do not reach the testbench; for that, {cure}",
                    pin.name()
                );
                wires.caveats.push((Severity::Note, note));
            }
            if !taps.is_empty() {
                wires.pins.push((*pin, taps.len() as u32));
            }
        }
        Ok(wires)
    }

    /// Verilator has no floating level, so a pin that nothing drives would pass for a steady one.
    fn check_driven(&mut self, circuit: &Circuit, pin: &Pin, id: usize, bit: u32) {
        let Some(NamedPort { name, port, .. }) =
            circuit.built.ports.iter().find(|it| it.index == id)
        else {
            return;
        };
        let index = port.lsb + (port.msb - port.lsb).signum() * i64::from(bit);
        let path = if circuit.is_testbench() {
            name.clone()
        } else {
            format!("{}.{name}", circuit.built.top)
        };
        if let Some(undriven) = circuit.built.undriven.iter().find(|it| it.covers(&path, index)) {
            let signal =
                if undriven.bits.is_empty() { name.clone() } else { format!("{name}[{index}]") };
            let warning = format!(
                "nothing drives {signal} ({}), which is pin {}; connect it, and look for an assignment that \
                 points the wrong way",
                undriven.place,
                pin.name()
            );
            self.caveats.push((Severity::Warning, warning));
        }
    }

    pub(super) fn setup(&self, spec: &Spec) -> Setup {
        let width = |pin: &Pin| {
            self.pins.iter().find(|(connected, _)| connected == pin).map_or(0, |&(_, bits)| bits)
        };
        spec.pins
            .iter()
            .fold(Setup::simulation(), |setup, pin| setup.with_width(pin.name(), width(pin)))
    }

    /// The levels that the clock loop's `taps` stand for.
    #[inline]
    pub(super) fn levels(&self, taps: u64) -> Levels {
        let undriven = (taps >> UNDRIVEN_SLOT) as u32 & self.may_be_undriven;
        Levels { ones: (taps as u32 | self.tied_high) ^ (self.inverted & !undriven), undriven }
    }
}
