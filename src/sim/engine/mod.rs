//! One running model: its ports, its clock and its ways of ending. It knows nothing of displays.

mod clocking;
mod inputs;

use super::field::Field;
use super::tracing::Tracer;
use super::{Circuit, Seed};
use crate::backend::built::Ending;
use crate::backend::model::{Model, Run, Start, Startable, TappedBit};
use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::backend::verilator::pads;
use crate::hdl::verilog::with_spaces;
use crate::{Error, Frequency, Result, Time};

/// What cycles are counted in if the bench drives no clock.
const NOMINAL_RATE: Frequency = Frequency::mhz(1);

pub(in crate::sim) struct Engine {
    pub(in crate::sim) circuit: Circuit,
    pub(in crate::sim) seed: Seed,
    /// That of the first clock.
    pub(in crate::sim) rate: Frequency,
    pub(in crate::sim) now: Time,
    /// Until the trace has been written.
    pub(in crate::sim) tracer: Option<Tracer>,
    model: Box<dyn Model>,
    clocks: Vec<(Field, Frequency)>,
    /// An input was written since the last evaluation.
    unsettled: bool,
    /// The clocks, and the inputs that hosts drive, each with its role.
    reserved: Vec<(Field, String)>,
    /// Room for [`Self::write_bit`], which runs at each change of a two-way wire.
    port_bytes: Vec<u8>,
    /// How many words a record has.
    words: usize,
    /// The values that [`Self::write`] must leave alone.
    given: Vec<(Field, Vec<u8>)>,
}

impl Engine {
    /// A model with its inputs at their starting values, not yet evaluated.
    pub(in crate::sim) fn new(circuit: Circuit, startable: &dyn Startable) -> Result<Self> {
        let clocks = clocking::clocks(&circuit)?;
        let rate = clocks.first().map_or(NOMINAL_RATE, |&(_, rate)| rate);
        let seed = circuit.power_on.seed()?;
        let (print, in_wrapper) = (circuit.surroundings.print.clone(), format!("{}.", pads::TOP));
        let print = move |text: &str| print(&text.replace(&in_wrapper, ""));
        let start = Start {
            seed: seed.0,
            data_folders: circuit.built.data_folders.clone(),
            patience: circuit.patience,
            ports: circuit.built.ports.iter().map(|named| named.index).collect(),
            surroundings: circuit.surroundings.clone().printing_with(print),
        };
        let (tracer, model) = match circuit.trace.clone() {
            Some(request) => Tracer::new(request, startable, &circuit.built.top, &start)
                .map(|(tracer, model)| (Some(tracer), model))?,
            None => (None, startable.new_model(&start)?),
        };
        let mut engine = Self {
            circuit,
            seed,
            rate,
            now: Time::ZERO,
            tracer,
            model,
            clocks,
            unsettled: true,
            reserved: Vec::new(),
            port_bytes: Vec::new(),
            words: 0,
            given: Vec::new(),
        };
        for named in engine.circuit.built.ports.clone() {
            let whole =
                Field { port: named.index, offset: 0, width: named.port.width(), enable: None };
            if named.port.direction == Direction::Input {
                let idles_high = named.name.to_ascii_lowercase().ends_with("_n");
                engine.write_field(whole, &if idles_high { whole.ones() } else { Vec::new() });
            }
            for port in named.pad.into_iter().flatten() {
                engine.write_field(Field { port, ..whole }, &[]);
            }
        }
        for (name, value) in engine.circuit.built.defaults.clone() {
            engine.write_field(Field::input(&engine.circuit, &name)?, &value);
        }
        for (clock, rate) in engine.clocks.clone() {
            engine.reserve(clock, "the clock".to_owned());
            engine.write_field(clock, &[0]);
            engine.model().add_clock(clock.port, clock.offset, rate.as_hz());
        }
        Ok(engine)
    }

    /// Adds a word to each record, and returns its place there.
    pub(in crate::sim) fn add_word(&mut self, bits: &[TappedBit], pauses: bool) -> usize {
        self.model.add_word(bits, pauses);
        self.words += 1;
        self.words
    }

    /// A record is a time in picoseconds, and then the words.
    pub(in crate::sim) fn record_length(&self) -> usize {
        1 + self.words
    }

    pub(in crate::sim) fn model(&mut self) -> &mut dyn Model {
        &mut *self.model
    }

    /// Reads a port into `value`, which starts at zero and holds `bits` bits.
    pub(in crate::sim) fn read(
        &self,
        name: &str,
        value: &mut [u8],
        bits: u32,
    ) -> Result<&NamedPort> {
        let named = self.circuit.port(name, None)?;
        let width = named.port.width();
        if width > bits {
            let bytes = width.div_ceil(8);
            return Err(Error::Input(format!(
                "{name} has {width} bits; read it as an Output of [u8; {bytes}]"
            )));
        }
        self.model.read(named.index, value);
        Ok(named)
    }

    /// Whether one of the design's own delays is running.
    pub(in crate::sim) fn has_events(&mut self) -> bool {
        Time::ps(self.model.next_event_ps()) <= Time::MAX / 2
    }

    /// Evaluates the design if an input has changed, and returns whether one had.
    pub(in crate::sim) fn settle(&mut self) -> Result<bool> {
        let unsettled = std::mem::take(&mut self.unsettled);
        if unsettled {
            self.model().evaluate();
        }
        self.check_running().map(|()| unsettled)
    }

    /// Clocks through `until`, or until `records` is full, or the awaited value comes.
    /// Returns how many records there are, and whether it came.
    pub(in crate::sim) fn run(
        &mut self,
        until: Time,
        records: &mut [u64],
    ) -> Result<(usize, bool)> {
        let Run { records: count, now, awaited } = self.model.run(until.as_ps(), records);
        self.now = Time::ps(now);
        self.check_running().map(|()| (count, awaited))
    }

    pub(in crate::sim) fn finish(&mut self) -> Result<()> {
        if !self.has_failed() {
            self.model().finish();
        }
        self.check_running()
    }

    /// Whether a testbench has called `$finish` or `$stop`.
    pub(in crate::sim) fn has_ended(&self) -> bool {
        self.circuit.built.ending != Ending::Never
            && matches!(self.model.stopped(), Some((_, false)))
    }

    pub(in crate::sim) fn has_failed(&self) -> bool {
        self.model.stopped().is_some() && !self.has_ended()
    }

    /// Passes on what the design printed, and turns its failure into an error.
    pub(in crate::sim) fn check_running(&mut self) -> Result<()> {
        if self.model.is_silent() {
            return Ok(());
        }

        // The wrapper around the top is no part of the user's hierarchy.
        let printed = self.model.take_printed().replace(&format!("{}.", pads::TOP), "");

        if !self.has_failed() {
            if !printed.is_empty() {
                (self.circuit.surroundings.print)(&printed);
            }
            return Ok(());
        }
        let (top, now) = (&self.circuit.built.top, self.now);
        let (reason, _) = self.model.stopped().unwrap_or_default();
        let (reason, printed) = (with_spaces(&reason), with_spaces(&printed));
        Err(Error::Stopped(format!(
            "{top} stopped the simulation at {now}: {reason}{}\n{printed}",
            self.seed.in_brackets()
        )))
    }
}
