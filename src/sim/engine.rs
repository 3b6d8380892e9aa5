//! One running model: its ports, its clock and its ways of ending. It knows nothing of displays.

use super::field::Field;
use super::tracing::Tracer;
use super::{Circuit, Seed};
use crate::backend::built::Ending;
use crate::backend::model::{Model, Run, Start, Startable, TappedBit};
use crate::backend::named_port::{Direction, NamedPort};
use crate::backend::verilator::pads;
use crate::hdl::verilog::with_spaces;
use crate::{Error, Frequency, Result, Time};

/// Long enough to fill a synchroniser, and a pipeline behind it.
const RESET_CYCLES: u64 = 16;
/// Long enough for a PLL to lock, and then to clock the logic behind it.
const RESET_CYCLES_WITH_DELAYS: u64 = 64;
/// What cycles are counted in if the bench drives no clock.
const NOMINAL_RATE: Frequency = Frequency::mhz(1);

pub(super) struct Engine {
    pub(super) circuit: Circuit,
    pub(super) seed: Seed,
    /// That of the first clock.
    pub(super) rate: Frequency,
    pub(super) now: Time,
    /// Until the trace has been written.
    pub(super) tracer: Option<Tracer>,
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
    pub(super) fn new(circuit: Circuit, startable: &dyn Startable) -> Result<Self> {
        let clocks = clocks(&circuit)?;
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
            if named.port.direction == Direction::Input {
                let idles_high = named.name.to_ascii_lowercase().ends_with("_n");
                engine.fill(named.index, named.port.width(), idles_high);
            }
            for hidden in named.pad.into_iter().flatten() {
                engine.fill(hidden, named.port.width(), false);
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

    /// Gives the inputs the values that the user wants from power-on.
    pub(super) fn hold_given_inputs(&mut self) -> Result<()> {
        for (name, value) in self.circuit.inputs.held.clone() {
            self.give(self.field_for(&name, &value)?, value);
        }
        Ok(())
    }

    /// Sets bits to a value that the user gave.
    pub(super) fn give(&mut self, field: Field, value: Vec<u8>) {
        self.write_field(field, &value);
        if self.circuit.inputs.always_win {
            self.given.retain(|&(earlier, _)| earlier != field);
            self.given.push((field, value));
        }
    }

    /// Adds a word to each record, and returns its place there.
    pub(super) fn add_word(&mut self, bits: &[TappedBit], pauses: bool) -> usize {
        self.model.add_word(bits, pauses);
        self.words += 1;
        self.words
    }

    /// A record is a time in picoseconds, and then the words.
    pub(super) fn record_length(&self) -> usize {
        1 + self.words
    }

    /// Whether the bench drives a clock. If not, the design keeps its own time.
    pub(super) fn has_clock(&self) -> bool {
        !self.clocks.is_empty()
    }

    pub(super) fn model(&mut self) -> &mut dyn Model {
        &mut *self.model
    }

    fn fill(&mut self, index: usize, width: u32, ones: bool) {
        let byte = |index: u32| {
            if ones { (0xFF_u32 >> (8 * index + 8).saturating_sub(width)) as u8 } else { 0 }
        };
        let bytes: Vec<u8> = (0..width.div_ceil(8)).map(byte).collect();
        self.model.write(index, &bytes);
    }

    /// Sets an input, or some bits of one.
    pub(super) fn write(&mut self, name: &str, value: &[u8]) -> Result<()> {
        let field = self.field_for(name, value)?;
        self.write_field(field, value);
        for (given, value) in
            self.given.clone().into_iter().filter(|(given, _)| given.overlaps(field))
        {
            self.write_field(given, &value);
        }
        Ok(())
    }

    /// The input bits called `name`, if they may be given `value`. One that does not fit is never cut down.
    pub(super) fn field_for(&self, name: &str, value: &[u8]) -> Result<Field> {
        let field = Field::input(&self.circuit, name)?;
        if let Some(driver) = self.driver_of(field) {
            return Err(Error::Input(format!("{name} is {driver}, which the bench drives")));
        }
        check_fit(name, field.width, value)?;
        Ok(field)
    }

    /// What some of these bits are, if they are not free to be set.
    pub(super) fn driver_of(&self, field: Field) -> Option<&str> {
        self.reserved.iter().find(|(bits, _)| bits.overlaps(field)).map(|(_, role)| role.as_str())
    }

    pub(super) fn reserve(&mut self, field: Field, role: String) {
        self.reserved.push((field, role));
    }

    /// `value` is little-endian, and may be shorter or longer than the field.
    pub(super) fn write_field(&mut self, field: Field, value: &[u8]) {
        let mut bytes = vec![0; (field.offset + field.width).div_ceil(8) as usize];
        self.model.read(field.port, &mut bytes);
        field.insert(value, &mut bytes);
        self.model.write(field.port, &bytes);
        if let Some(enable) = field.enable {
            self.write_field(Field { port: enable, enable: None, ..field }, &field.ones());
        }
        self.unsettled = true;
    }

    pub(super) fn write_bit(&mut self, index: usize, bit: u32, high: bool) {
        let bytes = &mut self.port_bytes;
        bytes.resize(bit as usize / 8 + 1, 0);
        self.model.read(index, bytes);
        let (byte, mask) = (&mut bytes[bit as usize / 8], 1 << (bit % 8));
        if (*byte & mask != 0) != high {
            *byte ^= mask;
            self.model.write(index, bytes);
            self.unsettled = true;
        }
    }

    /// Two inputs of one bit each.
    pub(super) fn serial_lines(&self, names: [&str; 2]) -> Result<[Field; 2]> {
        let [first, second] = names.map(|name| {
            let field = self.field_for(name, &[])?;
            check_one_bit(name, field.width, "serial line").map(|()| field)
        });
        Ok([first?, second?])
    }

    /// Has the clock loop move the `lines`: at each time to its two bits, the first line's lowest. False if it cannot.
    pub(super) fn queue_moves(&mut self, lines: [Field; 2], moves: &[[u64; 2]]) -> bool {
        let is_whole_input = |line: &Field| {
            let mut ports = self.circuit.built.ports.iter();
            ports.any(|named| named.index == line.port && named.port.width() == 1)
        };
        lines.iter().all(is_whole_input)
            && self.model.queue_moves(lines.map(|line| line.port), moves.as_flattened())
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
        self.model.read(named.index, value);
        Ok(named)
    }

    /// Drives the reset, if there is one, and returns whether there is.
    pub(super) fn hold_reset(&mut self, asserted: bool) -> Result<bool> {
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
    pub(super) fn reset_cycles(&self) -> u64 {
        let usual =
            if self.circuit.built.has_delays { RESET_CYCLES_WITH_DELAYS } else { RESET_CYCLES };
        let slowest = self.clocks.iter().map(|(_, rate)| rate.as_hz()).min();
        let slowdown = slowest.map_or(1, |slowest| self.rate.as_hz().div_ceil(slowest));
        self.circuit.clocking.reset_cycles.unwrap_or(usual).saturating_mul(slowdown)
    }

    /// Before time zero: asserts the reset with an edge, for asynchronous ones, and gives each clock one cycle.
    pub(super) fn power_on(&mut self) -> Result<()> {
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

    /// Whether one of the design's own delays is running.
    pub(super) fn has_events(&mut self) -> bool {
        self.next_event() <= Time::MAX / 2
    }

    pub(super) fn next_event(&mut self) -> Time {
        Time::ps(self.model().next_event_ps())
    }

    /// Evaluates the design if an input has changed, and returns whether one had.
    pub(super) fn settle(&mut self) -> Result<bool> {
        let unsettled = std::mem::take(&mut self.unsettled);
        if unsettled {
            self.model().evaluate();
        }
        self.check_running().map(|()| unsettled)
    }

    /// Clocks through `until`, or until `records` is full, or the awaited value comes.
    /// Returns how many records there are, and whether it came.
    pub(super) fn run(&mut self, until: Time, records: &mut [u64]) -> Result<(usize, bool)> {
        let Run { records: count, now, awaited } = self.model.run(until.as_ps(), records);
        self.now = Time::ps(now);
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
        if !self.has_failed() {
            self.model().finish();
        }
        self.check_running()
    }

    /// Whether a testbench has called `$finish` or `$stop`.
    pub(super) fn has_ended(&self) -> bool {
        self.circuit.built.ending != Ending::Never
            && matches!(self.model.stopped(), Some((_, false)))
    }

    pub(super) fn has_failed(&self) -> bool {
        self.model.stopped().is_some() && !self.has_ended()
    }

    /// Passes on what the design printed, and turns its failure into an error.
    pub(super) fn check_running(&mut self) -> Result<()> {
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

fn clocks(circuit: &Circuit) -> Result<Vec<(Field, Frequency)>> {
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
    let makes_its_own_time = circuit.built.has_delays || circuit.is_testbench();
    if clocks.is_empty() && !makes_its_own_time { Err(no_clock(circuit)) } else { Ok(clocks) }
}

fn no_clock(circuit: &Circuit) -> Error {
    let inputs =
        circuit.built.ports.iter().filter(|named| named.port.direction == Direction::Input);
    let names: Vec<_> = inputs.map(|named| named.name.as_str()).collect();
    let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
    Error::Input(format!(
        "name the clock of {} with --clock PORT=RATE, or Circuit::clock in Rust; its inputs are: {names}",
        circuit.built.top
    ))
}

fn check_one_bit(name: &str, width: u32, role: &str) -> Result<()> {
    if width == 1 {
        return Ok(());
    }
    Err(Error::Input(format!(
        "{name} has {width} bits, and a {role} has one; name the bit in square brackets"
    )))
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
