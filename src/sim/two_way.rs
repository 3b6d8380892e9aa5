//! The wires on which the chip answers. Each is an `inout`, or separate out, enable and in ports.

use super::companions::{ENABLE, INPUT};
use super::engine::Engine;
use crate::backend::named_port::NamedPort;
use crate::device::Answer;
use crate::pins::{Level, Levels, Pin};
use crate::wiring::Tap;
use crate::{Error, Result, Time};

/// The clock loop reports the first line's enable in this bit of its taps, and the others' below.
const TOP_SLOT: u32 = 63;
/// The endings of an enable that is active low.
const LOW_ENABLES: &[&str] = &["_n", "_t", "oen", "oen_o", "_oeb"];

enum Ports {
    /// The hidden inputs that drive an `inout` from outside.
    Pad { enable: usize, level: usize },
    /// `enabled_by` is the enable's active level, if there is an enable.
    Split { enabled_by: Option<bool>, input: Option<usize>, inverts_input: bool },
}

impl Ports {
    /// Those that go with bit `bit` of `out`, with any enable tapped as `slot`. `None` if the design
    /// only ever drives it.
    fn find(
        engine: &mut Engine,
        pin: &Pin,
        (out, bit): (&NamedPort, u32),
        slot: u32,
    ) -> Result<Option<Self>> {
        if let Some([enable, level]) = out.pad {
            engine.model().expect_answers(out.index, bit);
            return Ok(Some(Self::Pad { enable, level }));
        }
        let circuit = &engine.circuit;
        let (enable, input) =
            (ENABLE.find(circuit, pin, &out.name)?, INPUT.find(circuit, pin, &out.name)?);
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
            (ENABLE.is_inverted(circuit, pin), INPUT.is_inverted(circuit, pin));
        let enabled_by = enable.map(|named| {
            engine.model().tap(named.index, bit.min(named.port.width() - 1), slot);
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
    /// Where the taps have its enable.
    slot: u32,
    host: Level,
    chip: Level,
}

impl Line {
    fn separate(&mut self, taps: u64, levels: &mut Levels) {
        let seen = levels.level(self.pin, self.pin_bit);
        let pulled = self.pin.pull.map(Level::from);
        let driving = match self.ports {
            Ports::Split { enabled_by: Some(active), .. } => (taps >> self.slot & 1 == 1) == active,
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
}

impl TwoWay {
    /// `None` if the design only ever drives the `pins`. `inverted` is the wires that pass through an
    /// inverter.
    pub(super) fn connect(
        engine: &mut Engine,
        pins: &'static [Pin],
        taps: &[Vec<Tap>],
        inverted: u32,
    ) -> Result<Option<Self>> {
        let mut lines = Vec::new();
        for (pin, taps) in pins.iter().zip(taps).filter(|(pin, _)| pin.answers) {
            for (pin_bit, tap) in (0..).zip(taps) {
                let Tap::Bit { id, bit: port_bit } = *tap else { continue };
                let out =
                    engine.circuit.built.ports.iter().find(|named| named.index == id).cloned();
                let slot = TOP_SLOT - lines.len() as u32;
                // Nothing comes back through an inverter.
                let is_inverted = inverted & pin.wire(pin_bit) != 0;
                if let Some(out) = out.filter(|out| !(is_inverted && out.pad.is_some()))
                    && let Some(ports) = Ports::find(engine, pin, (&out, port_bit), slot)?
                {
                    let (host, chip) = (Level::Floating, Level::Floating);
                    lines.push(Line { pin, pin_bit, port_bit, ports, slot, host, chip });
                }
            }
        }
        Ok((!lines.is_empty()).then_some(Self { lines, pending: None }))
    }

    /// How many wires there are.
    pub(super) fn len(&self) -> u32 {
        self.lines.len() as u32
    }

    /// Reduces the wires in `levels` to what the host alone drives.
    pub(super) fn separate(&mut self, taps: u64, levels: &mut Levels) {
        self.lines.iter_mut().for_each(|line| line.separate(taps, levels));
    }

    /// Notes the chip's latest decision, and shows the wires to the design.
    pub(super) fn follow(&mut self, answer: Option<Answer>, engine: &mut Engine) {
        self.pending = answer.filter(|answer| answer.at > engine.now);
        let in_force = answer.filter(|answer| answer.at <= engine.now);
        for line in &mut self.lines {
            if let Some(answer) = in_force {
                line.chip = answer.level_on(line.pin.wire(line.pin_bit));
            }
            line.show_to_design(engine);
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
