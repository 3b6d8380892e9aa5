//! Ports that could carry all of a display's pins in a standard order, as a Pmod's do.

use std::collections::BTreeMap;

use super::signal::Signal;
use crate::pins::{Pin, PortLayout};

/// The ways in which boards number the eight wires. The last counts the header's supply pins too.
const NUMBERINGS: [[i64; 8]; 3] =
    [[0, 1, 2, 3, 4, 5, 6, 7], [1, 2, 3, 4, 5, 6, 7, 8], [1, 2, 3, 4, 7, 8, 9, 10]];
/// Words in a port's name that only tell its direction.
const DIRECTIONS: [&str; 6] = ["o", "io", "out", "obuf", "pin", "pins"];

/// A Pmod header of a board, with the signals that the constraints put on it.
#[derive(Clone, Debug)]
pub(crate) struct PmodHeader {
    pub(crate) name: String,
    pub(crate) wires: [Option<String>; 8],
    /// The constraints file.
    pub(crate) origin: String,
}

/// A bus such as `JC[7:0]`, numbered wires such as `P1A1` to `P1A10`, or a header.
pub(crate) struct PmodPort {
    pub(crate) name: String,
    pub(crate) layout: &'static PortLayout,
    /// Each of its wires that the layout uses, as `--pin` would name it.
    pub(crate) wires: [Option<String>; 8],
    /// That of a header.
    origin: Option<String>,
}

/// The standard port of the display with these `pins`.
pub(crate) fn layout(pins: &[Pin]) -> Option<&'static PortLayout> {
    pins.first()?.port
}

/// Whether `path` is named like such a port: `JC`, `o_pmod_a` and `oled` are, and `oled_data` is not.
pub(super) fn is_usual_name(path: &str, layout: &PortLayout) -> bool {
    let name = path.rsplit(['.', '/']).next().unwrap_or_default().to_ascii_lowercase();
    let bare: String = name.split('_').filter(|word| !DIRECTIONS.contains(word)).collect();
    let is_usual = |name: &str| {
        let mut endings = layout.usual_names.iter().map(|usual| name.strip_prefix(usual));
        endings.any(|ending| ending.is_some_and(|ending| ending.len() <= 2))
    };
    // The iCEBreaker calls its ports P1A and P1B.
    let is_numbered = matches!(bare.as_bytes(), [b'p', b'1'..=b'9', b'a' | b'b']);
    name.contains("pmod") || is_numbered || is_usual(&bare) || is_usual(&name.replace('_', ""))
}

/// The `headers` that have the wires of that port, and all else among `signals` that has its shape.
pub(crate) fn candidates(
    layout: &'static PortLayout,
    signals: &[Signal],
    headers: &[PmodHeader],
) -> Vec<PmodPort> {
    let mut groups: BTreeMap<&str, BTreeMap<i64, String>> = BTreeMap::new();
    for Signal { path, msb, lsb, .. } in signals {
        let (low, high) = (*msb.min(lsb), *msb.max(lsb));
        let stem = path.trim_end_matches(|letter: char| letter.is_ascii_digit());
        if NUMBERINGS.iter().any(|numbers| (numbers[0], numbers[7]) == (low, high)) {
            groups.insert(path, (low..=high).map(|bit| (bit, format!("{path}[{bit}]"))).collect());
        } else if low == high
            && let Ok(number) = path[stem.len()..].parse()
        {
            groups.entry(stem).or_default().insert(number, path.clone());
        } else if low == high {
            // Some simulators dump a bus bit by bit.
            groups.entry(path).or_default().insert(low, format!("{path}[{low}]"));
        }
    }
    let on_header = |PmodHeader { name, wires, origin }: &PmodHeader| {
        let wires = (0..).zip(wires).filter_map(|(place, wire)| Some((place, wire.clone()?)));
        let candidate = PmodPort::new(name, layout, &wires.collect())?;
        Some(PmodPort { origin: Some(origin.clone()), ..candidate })
    };
    let mut found = Vec::from_iter(headers.iter().filter_map(on_header));
    // The constraints know better than the numbers of its bits.
    let is_placed =
        |wire: &String| headers.iter().any(|it| it.wires.iter().flatten().any(|it| it == wire));
    let by_shape = groups.iter().filter_map(|(name, wires)| PmodPort::new(name, layout, wires));
    found.extend(by_shape.filter(|port| !port.wires.iter().flatten().any(is_placed)));
    found
}

impl PmodPort {
    fn new(name: &str, layout: &'static PortLayout, wires: &BTreeMap<i64, String>) -> Option<Self> {
        let (&highest, _) = wires.last_key_value()?;
        let numbers = NUMBERINGS.iter().find(|numbers| numbers[7] == highest)?;
        let mut used = [const { None }; 8];
        for (place, number) in numbers.iter().enumerate() {
            if layout.bits[place].is_some() {
                used[place] = Some(wires.get(number)?.clone());
            }
        }
        Some(Self {
            name: name.trim_end_matches('_').to_owned(),
            layout,
            wires: used,
            origin: None,
        })
    }

    pub(crate) fn has_usual_name(&self) -> bool {
        is_usual_name(&self.name, self.layout)
    }

    /// Whether the design can have no other way to the display. That never holds for just any Pmod.
    pub(crate) fn is_only_way(&self) -> bool {
        let name = self.name.to_ascii_lowercase().replace('_', "");
        self.layout.is_only_way && self.layout.usual_names.iter().any(|usual| name.contains(usual))
    }

    /// False if one of the required `pins` is `given` a signal of something else.
    pub(crate) fn agrees_with(&self, pins: &[Pin], given: &[(String, String)]) -> bool {
        let own_name = self.name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
        given.iter().all(|(name, signal)| {
            let pin = pins.iter().find(|pin| pin.name().eq_ignore_ascii_case(name));
            pin.is_none_or(Pin::is_optional)
                || self.wires.iter().flatten().any(|wire| wire == signal)
                || signal.to_ascii_lowercase().contains(&own_name)
        })
    }

    /// The `given` pairs, and this port's for the other pins.
    pub(crate) fn complete(&self, given: &[(String, String)]) -> Vec<(String, String)> {
        let mut own = self.pins();
        own.retain(|(pin, _)| !given.iter().any(|(name, _)| name.eq_ignore_ascii_case(pin)));
        [given, &own].concat()
    }

    /// The `--pin PIN=SIGNAL` pairs that connect it.
    pub(crate) fn pins(&self) -> Vec<(String, String)> {
        let mut pins: BTreeMap<&str, BTreeMap<u32, &str>> = BTreeMap::new();
        for (role, wire) in self.layout.bits.iter().zip(&self.wires) {
            if let (Some((pin, bit)), Some(wire)) = (role, wire) {
                pins.entry(pin).or_default().insert(*bit, wire);
            }
        }
        let top_bit_first =
            |bits: BTreeMap<u32, &str>| Vec::from_iter(bits.into_values().rev()).join(",");
        pins.into_iter().map(|(pin, bits)| (pin.to_owned(), top_bit_first(bits))).collect()
    }

    /// For the report.
    pub(crate) fn note(&self) -> String {
        let place =
            self.origin.as_ref().map_or(String::new(), |it| format!(" and with the pins of {it}"));
        format!(
            "took {} for the display's port, in the standard order{place}; --pin overrides that",
            self.name
        )
    }
}
