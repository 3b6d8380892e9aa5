//! The wires on which the chip answers. Each is an `inout`, or separate out, enable and in ports.

use super::companions::{ENABLE, Given, INPUT};
use super::pinout::Plug;
use crate::backend::model::TappedBit;
use crate::backend::named_port::NamedPort;
use crate::device::Answer;
use crate::pins::{Level, Levels, Pin};
use crate::sim::engine::Engine;
use crate::{Error, Result, Time};

/// The endings of an enable that is active low.
const LOW_ENABLES: &[&str] = &["_n", "_t", "oen", "oen_o", "_oeb"];

#[derive(PartialEq)]
enum Ports {
    /// The hidden inputs that drive an `inout` from outside.
    Pad { enable: usize, level: usize },
    /// `enabled_by` is the enable's active level, if there is an enable.
    Split { enabled_by: Option<bool>, input: Option<usize>, inverts_input: bool },
}

impl Ports {
    /// Those that go with bit `bit` of `out`, with any enable added to `enables` as bit `place`.
    /// `None` if the design only ever drives it.
    fn find(
        engine: &mut Engine,
        given: &Given,
        pin: &Pin,
        (out, bit): (&NamedPort, u32),
        (enables, place): (&mut Vec<TappedBit>, u32),
    ) -> Result<Option<Self>> {
        if let Some([enable, level]) = out.pad {
            engine.model().expect_answers(out.index, bit);
            return Ok(Some(Self::Pad { enable, level }));
        }
        let circuit = &engine.circuit;
        let (enable, input) = (
            ENABLE.find(circuit, given, pin, &out.name)?,
            INPUT.find(circuit, given, pin, &out.name)?,
        );
        // One enable may serve a whole bus.
        let own_enable = enable.iter().filter(|named| named.port.width() > 1);
        if let Some(odd) = own_enable.chain(&input).find(|it| it.port.width() != out.port.width()) {
            return Err(Error::Input(format!(
                "{} and {} go together, so they need the same width",
                odd.name, out.name
            )));
        }
        // A testbench's net has the testbench's pull-up on it, so a 1 there need not be driven.
        if enable.is_none() && input.is_none() && !(pin.is_open_drain && circuit.is_testbench()) {
            return Ok(None);
        }
        let (inverts_enable, inverts_input) =
            (ENABLE.is_inverted(given, pin), INPUT.is_inverted(given, pin));
        let enabled_by = enable.map(|named| {
            let bit = bit.min(named.port.width() - 1);
            enables.push(TappedBit::level(named.index, bit, place));
            let name = named.name.to_ascii_lowercase();
            !(inverts_enable || LOW_ENABLES.iter().any(|ending| name.ends_with(ending)))
        });
        Ok(Some(Self::Split { enabled_by, input: input.map(|named| named.index), inverts_input }))
    }
}

/// One wire, and what each side drives on it.
struct Line {
    pin: &'static Pin,
    /// Which bit of the pin it is, and which of the ports.
    pin_bit: u32,
    port_bit: u32,
    ports: Ports,
    /// Its bit in the word of enables.
    place: u32,
    host: Level,
    chip: Level,
}

impl Line {
    fn separate(&mut self, enables: u64, levels: &mut Levels) {
        let seen = levels.level(self.pin, self.pin_bit);
        let pulled = self.pin.pull.map(Level::from);
        let driving = match self.ports {
            Ports::Split { enabled_by: Some(active), .. } => {
                (enables >> self.place & 1 == 1) == active
            }
            // With no enable it is open drain: a 1 lets go.
            Ports::Split { enabled_by: None, .. } => Some(seen) != pulled,
            // On one wire the host shows only where it overrules the chip or the pull resistor.
            Ports::Pad { .. } if self.chip == Level::Floating => Some(seen) != pulled,
            Ports::Pad { .. } => seen != self.chip,
        };
        self.host = if driving { seen } else { Level::Floating };
        levels.set_level(self.pin, self.pin_bit, self.host);
    }

    fn show_to_design(&self, engine: &mut Engine) {
        match self.ports {
            Ports::Pad { enable, level } => {
                engine.write_bit(enable, self.port_bit, self.chip != Level::Floating);
                engine.write_bit(level, self.port_bit, self.chip == Level::High);
            }
            Ports::Split { input: Some(input), inverts_input, .. } => {
                engine.write_bit(input, self.port_bit, (self.wire() != Level::Low) != inverts_input)
            }
            Ports::Split { input: None, .. } => {}
        }
    }

    fn wire(&self) -> Level {
        match (self.host, self.chip) {
            (Level::Floating, Level::Floating) => {
                self.pin.pull.map_or(Level::Floating, Level::from)
            }
            (Level::Floating, level) | (level, Level::Floating) => level,
            (host, chip) => (host == Level::High && chip == Level::High).into(),
        }
    }
}

/// All of a device's two-way wires.
pub(super) struct TwoWay {
    lines: Vec<Line>,
    pending: Option<Answer>,
    /// Where a record has the lines' enables.
    word: usize,
}

impl TwoWay {
    /// `None` if the design only ever drives the pins.
    pub(super) fn connect(engine: &mut Engine, plug: &Plug) -> Result<Option<Self>> {
        let (mut lines, mut enables) = (Vec::new(), Vec::new());
        for (pin, pin_bit, id, port_bit) in plug.bits().filter(|(pin, ..)| pin.answers) {
            let out = engine.circuit.port_at(id).clone();
            // Nothing comes back through an inverter.
            if plug.wiring.inverted & pin.wire(pin_bit) != 0 && out.pad.is_some() {
                continue;
            }
            let place = lines.len() as u32;
            if let Some(ports) =
                Ports::find(engine, &plug.given, pin, (&out, port_bit), (&mut enables, place))?
            {
                let (host, chip) = (Level::Floating, Level::Floating);
                lines.push(Line { pin, pin_bit, port_bit, ports, place, host, chip });
            }
        }
        Ok((!lines.is_empty()).then(|| Self {
            lines,
            pending: None,
            word: engine.add_word(&enables, true),
        }))
    }

    /// Reduces the wires in `levels`, which are those of `record`, to what the host alone drives.
    pub(super) fn separate(&mut self, record: &[u64], levels: &mut Levels) {
        self.lines.iter_mut().for_each(|line| line.separate(record[self.word], levels));
    }

    /// Notes the chip's latest decision.
    pub(super) fn follow(&mut self, answer: Option<Answer>, now: Time) {
        self.pending = answer.filter(|answer| answer.at > now);
        if let Some(answer) = answer.filter(|answer| answer.at <= now) {
            for line in &mut self.lines {
                line.chip = answer.level_on(line.pin.wire(line.pin_bit));
            }
        }
    }

    /// Shows the wires to the design, except those that one of the `others` on the same bus has a stronger say on.
    pub(super) fn show_to_design<'a>(
        &self,
        others: impl Iterator<Item = &'a Self> + Clone,
        engine: &mut Engine,
    ) {
        let strength = |line: &Line| (line.chip == Level::Low, line.chip != Level::Floating);
        for line in &self.lines {
            let overrules = |other: &Line| {
                strength(other) > strength(line)
                    && (&other.ports, other.port_bit) == (&line.ports, line.port_bit)
            };
            if !others.clone().flat_map(|other| &other.lines).any(overrules) {
                line.show_to_design(engine);
            }
        }
    }

    /// Whether the design can read what the chip answers on `pin`.
    pub(super) fn reaches_design(&self, pin: &Pin) -> bool {
        let is_read = |line: &Line| !matches!(line.ports, Ports::Split { input: None, .. });
        self.lines.iter().any(|line| line.pin == pin && is_read(line))
    }

    /// When the chip's output will next move.
    pub(super) fn due(&self) -> Time {
        self.pending.map_or(Time::MAX, |answer| answer.at)
    }

    /// `levels` with the wires as a logic analyser would see them.
    pub(super) fn on_the_wire(&self, mut levels: Levels) -> Levels {
        self.lines.iter().for_each(|line| levels.set_level(line.pin, line.pin_bit, line.wire()));
        levels
    }
}
