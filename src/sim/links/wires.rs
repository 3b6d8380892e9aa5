//! The wires between a design's ports and one device's pins.

use super::before_reset::BeforeReset;
use super::companions::companions_of;
use super::driven::DrivenInput;
use super::history::History;
use super::pinout::Plug;
use super::two_way::TwoWay;
use crate::backend::model::TappedBit;
use crate::backend::named_port::NamedPort;
use crate::device::{Answer, Sender, Setup, Spec};
use crate::pins::{Change, Levels, Mask, Pin};
use crate::rules::Severity;
use crate::sim::Circuit;
use crate::sim::engine::Engine;
use crate::wiring::Tap;
use crate::{Result, Time};

pub(in crate::sim) struct Wires {
    /// The connected pins, each with its number of bits.
    pub(in crate::sim) pins: Vec<(Pin, u32)>,
    /// The port of each bit that goes to the device.
    pub(in crate::sim) taken_bits: Vec<usize>,
    pub(in crate::sim) history: History,
    layout: RecordLayout,
    two_way: Option<TwoWay>,
    driven: Vec<DrivenInput>,
    /// When the host will next move one of those.
    next_move: Time,
    before_reset: BeforeReset,
    /// The levels that the device last saw.
    last_fed: Option<Levels>,
    /// The same with its own answers.
    last_on_the_wire: Option<Levels>,
}

/// How a record gives a device's levels.
#[derive(Clone, Copy)]
struct RecordLayout {
    /// Where it has the ones.
    ones: usize,
    /// Where it has the undriven wires, if any can be.
    undriven: Option<usize>,
    /// The wires that are floating, and never unknown, while they are undriven.
    floating: Mask,
    tied_high: Mask,
    /// The wires that pass through an inverter.
    inverted: Mask,
}

impl RecordLayout {
    #[inline]
    fn levels(self, record: &[u64]) -> Levels {
        let ones = record[self.ones] | self.tied_high;
        let undriven = self.undriven.map_or(0, |word| record[word]);
        Levels { ones: ones & !(undriven & self.floating) ^ self.inverted & !undriven, undriven }
    }
}

impl Wires {
    /// Has the model report each pin on its own wire of [`Levels`]. Also gives what the report should say about them.
    pub(in crate::sim) fn connect(
        engine: &mut Engine,
        plug: &Plug,
        before_reset: BeforeReset,
    ) -> Result<(Self, Vec<(Severity, String)>)> {
        let two_way = TwoWay::connect(engine, plug)?;
        // A chip that answers must hear of each change before the design goes on.
        let pauses = two_way.is_some() || plug.spec.is_host();
        let (mut taken_bits, mut undriven, mut floating) = (Vec::new(), Vec::new(), 0);
        for (pin, pin_bit, port, bit) in plug.bits() {
            let place = pin.first_wire + pin_bit;
            if let Some(port) = engine.circuit.port_at(port).floating {
                undriven.push(TappedBit::level(port, bit, place));
                floating |= pin.wire(pin_bit);
            } else if engine.circuit.is_vhdl() {
                undriven.push(TappedBit { port, bit, place, tells_undriven: true });
            }
            if pin.answers && engine.circuit.is_testbench() {
                engine.model().expect_answers(port, bit);
            }
            taken_bits.push(port);
            taken_bits.extend(companions_of(&engine.circuit, &plug.given, pin, port));
        }
        let (mut pins, mut tied_high) = (Vec::new(), 0);
        for (pin, taps) in
            plug.spec.pins.iter().zip(&plug.wiring.taps).filter(|(_, taps)| !taps.is_empty())
        {
            pins.push((*pin, taps.len() as u32));
            let high = (0..).zip(taps).filter(|(_, tap)| **tap == Tap::Constant(true));
            tied_high |= high.map(|(bit, _)| pin.wire(bit)).sum::<Mask>();
        }
        let layout = RecordLayout {
            ones: engine.add_word(&plug.level_bits(), pauses),
            undriven: (!undriven.is_empty()).then(|| engine.add_word(&undriven, pauses)),
            floating,
            tied_high,
            inverted: plug.wiring.inverted,
        };
        let caveats = caveats(&engine.circuit, plug, two_way.as_ref());
        let wires = Self {
            pins,
            taken_bits,
            history: History::default(),
            layout,
            two_way,
            driven: DrivenInput::claim(engine, plug)?,
            next_move: Time::MAX,
            before_reset,
            last_fed: None,
            last_on_the_wire: None,
        };
        Ok((wires, caveats))
    }

    pub(in crate::sim) fn setup(&self, spec: &Spec) -> Setup {
        let width = |pin: &Pin| {
            self.pins.iter().find(|(connected, _)| connected == pin).map_or(0, |&(_, bits)| bits)
        };
        spec.pins
            .iter()
            .fold(Setup::simulation(), |setup, pin| setup.with_width(pin.name(), width(pin)))
    }

    /// Puts into `changes` what the device sees in `records`, which have `length` numbers each and reach up to `now`.
    pub(in crate::sim) fn read(
        &mut self,
        records: &mut [u64],
        length: usize,
        now: Time,
        changes: &mut Vec<Change>,
    ) {
        let layout = self.layout;
        self.before_reset.correct(records.chunks_exact_mut(length), layout.ones, now);
        let change =
            |record: &[u64]| Change { at: Time::ps(record[0]), levels: layout.levels(record) };
        changes.clear();
        match (&mut self.two_way, records.rchunks_exact(length).next()) {
            // The model pauses at this device's changes, so earlier records are of others.
            (Some(two_way), Some(record)) => {
                changes.push(change(record));
                two_way.separate(record, &mut changes[0].levels);
            }
            _ => changes.extend(records.chunks_exact(length).map(change)),
        }
        let mut last = self.last_fed;
        changes.retain(|change| last.replace(change.levels) != Some(change.levels));
        self.last_fed = last;
    }

    /// Takes the chip's `answer`, and makes `changes` what a logic analyser would see.
    pub(in crate::sim) fn add_answer(
        &mut self,
        answer: impl FnOnce() -> Option<Answer>,
        now: Time,
        changes: &mut Vec<Change>,
    ) {
        let (Some(two_way), Some(last)) = (&mut self.two_way, self.last_fed) else { return };
        two_way.follow(answer(), now);
        let levels = two_way.on_the_wire(last);
        changes.clear();
        if self.last_on_the_wire.replace(levels) != Some(levels) {
            changes.push(Change { at: now, levels });
        }
    }

    /// Puts what `host` drives now on the design's inputs.
    pub(in crate::sim) fn drive(
        &mut self,
        host: &mut dyn Sender,
        engine: &mut Engine,
    ) -> Result<()> {
        let levels = host.drive(engine.now)?;
        self.driven.iter().for_each(|input| input.drive(levels, engine));
        self.next_move = host.next_move();
        Ok(())
    }

    /// When the device will next move a pin.
    pub(in crate::sim) fn next_due(&self) -> Time {
        self.two_way.as_ref().map_or(self.next_move, TwoWay::due)
    }
}

/// Shows the design what the chips answer.
pub(in crate::sim) fn show_answers(all: &[Wires], engine: &mut Engine) {
    let answering = all.iter().filter_map(|wires| wires.two_way.as_ref());
    answering.clone().for_each(|two_way| two_way.show_to_design(answering.clone(), engine));
}

fn caveats(circuit: &Circuit, plug: &Plug, two_way: Option<&TwoWay>) -> Vec<(Severity, String)> {
    let undriven =
        plug.bits().filter_map(|(pin, _, port, bit)| never_driven(circuit, pin, port, bit));
    let mut caveats: Vec<_> = undriven.map(|warning| (Severity::Warning, warning)).collect();
    // Among a design's own ports, a choice by usual names needs no word. The order of bits on a bus does.
    let taken = plug.wiring.caveat.clone().filter(|note| note.contains("took --pin"));
    caveats.extend(taken.map(|note| (Severity::Note, note)));
    for pin in plug.spec.pins.iter().filter(|pin| pin.answers && circuit.is_testbench()) {
        // No chip here answers on a clock, even if it is open drain.
        let is_clock = plug.spec.serial.is_some_and(|bus| bus.clock.mask() == pin.mask());
        if !is_clock && !two_way.is_some_and(|two_way| two_way.reaches_design(pin)) {
            let cure = if circuit.is_vhdl() {
                "make the entity inside it the top"
            } else {
                "make the pin its two-way wire"
            };
            let note = format!(
                "the chip's answers on {} do not reach the testbench; for that, {cure}",
                pin.name()
            );
            caveats.push((Severity::Note, note));
        }
    }
    caveats
}

/// Verilator has no floating level, so a pin that nothing drives would pass for a steady one.
fn never_driven(circuit: &Circuit, pin: &Pin, port: usize, bit: u32) -> Option<String> {
    let NamedPort { name, port, .. } = circuit.port_at(port);
    let index = port.index_of(bit);
    let path =
        if circuit.is_testbench() { name.clone() } else { format!("{}.{name}", circuit.built.top) };
    let undriven = circuit.built.undriven.iter().find(|it| it.covers(&path, index))?;
    let signal = if undriven.bits.is_empty() { name.clone() } else { format!("{name}[{index}]") };
    Some(format!(
        "nothing drives {signal} ({}), which is pin {}; connect it, and look for an assignment that points the wrong way",
        undriven.place,
        pin.name()
    ))
}
