//! The enable and the input that go with an output, where a design splits a two-way wire into three.

use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::device::Spec;
use crate::pins::Pin;
use crate::sim::Circuit;
use crate::{Error, Result};

/// A device's `--pin PIN=SIGNAL` pairs.
pub(super) type Given = [(String, String)];

/// A port that goes with the out port: its suffix in `--pin`, and its usual endings.
pub(super) struct Companion {
    suffix: &'static str,
    direction: Direction,
    endings: &'static [&'static str],
}

pub(super) const ENABLE: Companion = Companion {
    suffix: "_oe",
    direction: Direction::Output,
    endings: &["_oe", "_oe_o", "_en", "_e", "_out_en", "_oe_n", "_t", "_oen", "oen_o", "_oeb"],
};
pub(super) const INPUT: Companion =
    Companion { suffix: "_in", direction: Direction::Input, endings: &["_in", "_i"] };

/// Whether `name` is such as `dio_oe` or `dio_in`.
pub(super) fn is_companion(spec: &Spec, name: &str) -> bool {
    let mut two_way_pins = spec.pins.iter().filter(|pin| pin.answers);
    two_way_pins.any(|pin| [ENABLE, INPUT].iter().any(|companion| companion.is_called(pin, name)))
}

/// The output that tells when `out` drives the pin, if `out` is only the outgoing half of the wire.
pub(super) fn enable_of(
    circuit: &Circuit,
    given: &Given,
    pin: &Pin,
    out: &str,
) -> Result<Option<NamedPort>> {
    let name = out.rsplit('.').next().unwrap_or(out).to_ascii_lowercase();
    let is_half = name.ends_with("_o") || name.ends_with("_out") || name.starts_with("o_");
    if is_half || ENABLE.given(given, pin).is_some() {
        ENABLE.find(circuit, given, pin, out)
    } else {
        Ok(None)
    }
}

/// The enable and the input that go with the port `out`, if `pin` is two-way and they exist.
pub(super) fn companions_of(circuit: &Circuit, given: &Given, pin: &Pin, out: usize) -> Vec<usize> {
    let out = circuit.built.ports.iter().find(|named| named.index == out && pin.answers);
    let find = |companion: &Companion| companion.find(circuit, given, pin, &out?.name).ok()?;
    [ENABLE, INPUT].iter().filter_map(find).map(|named| named.index).collect()
}

impl Companion {
    fn is_called(&self, pin: &Pin, name: &str) -> bool {
        name.eq_ignore_ascii_case(&format!("{}{}", pin.name(), self.suffix))
    }

    /// The port's name in its `--pin`, if there is one, and whether a `!` inverts it.
    fn given<'a>(&self, given: &'a Given, pin: &Pin) -> Option<(&'a str, bool)> {
        let (_, name) = given.iter().rfind(|(name, _)| self.is_called(pin, name))?;
        Some(name.strip_prefix(['!', '~']).map_or((name, false), |name| (name, true)))
    }

    pub(super) fn is_inverted(&self, given: &Given, pin: &Pin) -> bool {
        matches!(self.given(given, pin), Some((_, true)))
    }

    /// The port that was named for it, or else the one that is named like `out`.
    pub(super) fn find(
        &self,
        circuit: &Circuit,
        given: &Given,
        pin: &Pin,
        out: &str,
    ) -> Result<Option<NamedPort>> {
        if let Some((name, _)) = self.given(given, pin) {
            return circuit.port(name, Some(self.direction)).cloned().map(Some);
        }
        let bare = |name: &str| {
            let name = name.to_ascii_lowercase();
            name.strip_prefix("o_").or(name.strip_prefix("i_")).unwrap_or(&name).to_owned()
        };
        let out_name = bare(out);
        let stem =
            out_name.strip_suffix("_out").or(out_name.strip_suffix("_o")).unwrap_or(&out_name);
        let mut found = circuit.built.ports.iter().filter(|named| {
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
