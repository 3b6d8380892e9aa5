//! A pin on which the chip answers: an `inout`, or separate out, enable and in ports.

use super::Circuit;
use super::circuit::NamedPort;
use super::engine::Engine;
use super::verilator::Direction;
use crate::device::{Answer, Spec};
use crate::pins::{Level, Levels, Pin};
use crate::{Error, Result, Time};

/// The clock loop reports the enable in the top bit of its taps.
const ENABLE_SLOT: u32 = 63;

/// A port that goes with the out port: its suffix in `--pin`, and its usual endings.
struct Companion {
    suffix: &'static str,
    direction: Direction,
    endings: &'static [&'static str],
}

const ENABLE: Companion = Companion {
    suffix: "_oe",
    direction: Direction::Output,
    endings: &["_oe", "_oe_o", "_en", "_e", "_out_en", "_oe_n", "_t"],
};
const INPUT: Companion =
    Companion { suffix: "_in", direction: Direction::Input, endings: &["_in", "_i"] };

/// Whether `name` is such as `dio_oe` or `dio_in`.
pub(super) fn is_companion(spec: &Spec, name: &str) -> bool {
    let mut two_way_pins = spec.pins.iter().filter(|pin| pin.answers);
    two_way_pins.any(|pin| [ENABLE, INPUT].iter().any(|companion| companion.is_called(pin, name)))
}

/// The output that tells when `out` drives the pin, if `out` is only the outgoing half of the wire.
pub(super) fn enable_of(circuit: &Circuit, pin: &Pin, out: &str) -> Result<Option<NamedPort>> {
    let name = out.rsplit('.').next().unwrap_or(out).to_ascii_lowercase();
    let is_half = name.ends_with("_o") || name.ends_with("_out") || name.starts_with("o_");
    if is_half || ENABLE.given(circuit, pin).is_some() {
        ENABLE.find(circuit, pin, out)
    } else {
        Ok(None)
    }
}

impl Companion {
    fn is_called(&self, pin: &Pin, name: &str) -> bool {
        name.eq_ignore_ascii_case(&format!("{}{}", pin.name(), self.suffix))
    }

    /// The port's name in its `--pin`, if there is one, and whether a `!` inverts it.
    fn given<'a>(&self, circuit: &'a Circuit, pin: &Pin) -> Option<(&'a str, bool)> {
        let (_, name) = circuit.pins.iter().rfind(|(name, _)| self.is_called(pin, name))?;
        Some(name.strip_prefix(['!', '~']).map_or((name, false), |name| (name, true)))
    }

    fn is_inverted(&self, circuit: &Circuit, pin: &Pin) -> bool {
        matches!(self.given(circuit, pin), Some((_, true)))
    }

    /// The port that was named for it, or else the one that is named like `out`.
    fn find(&self, circuit: &Circuit, pin: &Pin, out: &str) -> Result<Option<NamedPort>> {
        if let Some((name, _)) = self.given(circuit, pin) {
            return circuit.port(name, Some(self.direction)).cloned().map(Some);
        }
        let bare = |name: &str| {
            let name = name.to_ascii_lowercase();
            name.strip_prefix("o_").or(name.strip_prefix("i_")).unwrap_or(&name).to_owned()
        };
        let out_name = bare(out);
        let stem =
            out_name.strip_suffix("_out").or(out_name.strip_suffix("_o")).unwrap_or(&out_name);
        let mut found = circuit.ports.iter().filter(|named| {
            let ending = bare(&named.name).strip_prefix(stem).map(str::to_owned);
            let fits = |ending: String| {
                self.endings.contains(&&*ending)
                    || ending.is_empty() && self.direction == Direction::Input
            };
            named.port.direction == self.direction && named.name != out && ending.is_some_and(fits)
        });
        match (found.next(), found.next()) {
            (Some(one), Some(other)) => Err(Error::Input(format!(
                "both {} and {} could go with {out}; choose with --pin {}{}={}",
                one.name,
                other.name,
                pin.name(),
                self.suffix,
                one.name
            ))),
            (only, _) => Ok(only.cloned()),
        }
    }
}

enum Ports {
    /// The hidden inputs that drive an `inout` from outside.
    Pad { enable: usize, level: usize },
    /// `enabled_by` is the enable's active level, if there is an enable.
    Split { enabled_by: Option<bool>, input: Option<usize>, inverts_input: bool },
}

pub(super) struct TwoWay {
    pin: &'static Pin,
    ports: Ports,
    /// Which bit of the ports it is.
    bit: u32,
    host: Level,
    chip: Level,
    pending: Option<Answer>,
}

impl TwoWay {
    /// `None` if the design only ever drives the pin.
    pub(super) fn connect(
        engine: &mut Engine,
        pin: &'static Pin,
        out: usize,
        bit: u32,
        is_inverted: bool,
    ) -> Result<Option<Self>> {
        let Some(out) = engine.circuit.ports.iter().find(|named| named.index == out).cloned()
        else {
            return Ok(None);
        };
        let ports = if let Some([enable, level]) = out.pad {
            // Nothing comes back through an inverter.
            if is_inverted {
                return Ok(None);
            }
            engine.model().expect_answers(out.index, bit);
            Ports::Pad { enable, level }
        } else {
            let (enable, input) = (
                ENABLE.find(&engine.circuit, pin, &out.name)?,
                INPUT.find(&engine.circuit, pin, &out.name)?,
            );
            if let Some(odd) =
                enable.iter().chain(&input).find(|named| named.port.width() != out.port.width())
            {
                return Err(Error::Input(format!(
                    "{} and {} go together, so they need the same width",
                    odd.name, out.name
                )));
            }
            if enable.is_none() && input.is_none() {
                return Ok(None);
            }
            let enabled_by = enable.map(|named| {
                engine.model().tap(named.index, bit, ENABLE_SLOT);
                let name = named.name.to_ascii_lowercase();
                !(name.ends_with("_n")
                    || name.ends_with("_t")
                    || ENABLE.is_inverted(&engine.circuit, pin))
            });
            let inverts_input = INPUT.is_inverted(&engine.circuit, pin);
            Ports::Split { enabled_by, input: input.map(|named| named.index), inverts_input }
        };
        Ok(Some(Self {
            pin,
            ports,
            bit,
            host: Level::Floating,
            chip: Level::Floating,
            pending: None,
        }))
    }

    /// Reduces the pin in `levels` to what the host alone drives.
    pub(super) fn separate(&mut self, taps: u64, levels: &mut Levels) {
        let seen = levels.level(self.pin, 0);
        let pulled = self.pin.pull.map(Level::from);
        let driving = match self.ports {
            Ports::Split { enabled_by: Some(active), .. } => (taps >> ENABLE_SLOT == 1) == active,
            // With no enable it is open drain: a 1 lets go.
            Ports::Split { enabled_by: None, .. } => Some(seen) != pulled,
            // On one wire the host shows only where it overrules the chip or the pull resistor.
            Ports::Pad { .. } if self.chip == Level::Floating => Some(seen) != pulled,
            Ports::Pad { .. } => seen != self.chip,
        };
        self.host = if driving { seen } else { Level::Floating };
        levels.set_level(self.pin, 0, self.host);
    }

    /// Notes the chip's latest decision, and shows the wire to the design.
    pub(super) fn follow(&mut self, answer: Option<Answer>, engine: &mut Engine) {
        self.pending = answer.filter(|answer| answer.at > engine.now);
        if let Some(answer) = answer.filter(|answer| answer.at <= engine.now) {
            self.chip = answer.level;
        }
        match self.ports {
            Ports::Pad { enable, level } => {
                engine.write_bit(enable, self.bit, self.chip != Level::Floating);
                engine.write_bit(level, self.bit, self.chip == Level::High);
            }
            Ports::Split { input: Some(input), inverts_input, .. } => {
                engine.write_bit(input, self.bit, (self.wire() != Level::Low) != inverts_input)
            }
            Ports::Split { input: None, .. } => {}
        }
    }

    /// Whether the design can read what the chip answers.
    pub(super) fn reaches_design(&self) -> bool {
        !matches!(self.ports, Ports::Split { input: None, .. })
    }

    /// When the chip's output will next move.
    pub(super) fn due(&self) -> Time {
        self.pending.map_or(Time::MAX, |answer| answer.at)
    }

    /// `levels` with the pin as a logic analyser would see it.
    pub(super) fn on_the_wire(&self, mut levels: Levels) -> Levels {
        levels.set_level(self.pin, 0, self.wire());
        levels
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
