//! A netlist of single gates, read from Yosys's JSON.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::Result;
use crate::files::read_json;

#[derive(Deserialize)]
pub struct Gates {
    pub ports: BTreeMap<String, Port>,
    pub cells: BTreeMap<String, Cell>,
    netnames: BTreeMap<String, Wire>,
    attributes: BTreeMap<String, Value>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(untagged)]
pub enum Bit {
    Net(u32),
    /// `0` or `1`.
    Constant(char),
}

#[derive(Deserialize)]
pub struct Port {
    pub direction: String,
    pub bits: Vec<Bit>,
}

#[derive(Deserialize)]
pub struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    pub connections: BTreeMap<String, Vec<Bit>>,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    parameters: BTreeMap<String, Value>,
    attributes: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
struct Wire {
    bits: Vec<Bit>,
    attributes: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
struct File {
    modules: BTreeMap<String, Gates>,
}

impl Gates {
    /// The one module in `file`.
    pub fn read(file: &str) -> Result<Self> {
        let module = read_json::<File>(file)?.modules.into_values().next();
        module.ok_or_else(|| format!("{file} holds no module"))
    }

    /// The top module in `file`, with its name. The others there are the family's cells.
    pub fn read_top(file: &str) -> Result<(String, Self)> {
        let mut modules = read_json::<File>(file)?.modules.into_iter();
        let top = modules.find(|(_, module)| module.attributes.contains_key("top"));
        top.ok_or_else(|| format!("{file} has no top module"))
    }

    /// The wires that `bit` is part of.
    pub fn names_of(&self, bit: Bit) -> Vec<&str> {
        let wires = self.netnames.iter().filter(|(_, wire)| wire.bits.contains(&bit));
        wires.map(|(name, _)| name.as_str()).collect()
    }

    /// Whether one of those wires has this attribute, set to `TRUE`.
    pub fn has_attribute(&self, bit: Bit, name: &str) -> bool {
        let is_set = |wire: &Wire| wire.attributes.get(name).is_some_and(|value| value == "TRUE");
        self.netnames.values().any(|wire| is_set(wire) && wire.bits.contains(&bit))
    }

    /// The flip-flop outputs that the RTL gives a value at power-on, with that constant.
    pub fn initial_values(&self) -> BTreeMap<Bit, Bit> {
        let mut values = BTreeMap::new();
        for wire in self.netnames.values() {
            let digits = wire.attributes.get("init").and_then(Value::as_str).unwrap_or_default();
            for (&bit, digit) in wire.bits.iter().zip(digits.chars().rev()) {
                if digit == '0' || digit == '1' {
                    values.insert(bit, Bit::Constant(digit));
                }
            }
        }
        values
    }
}

impl Cell {
    /// The nets that it reads, without constants.
    pub fn inputs(&self) -> impl Iterator<Item = Bit> {
        self.nets("input")
    }

    pub fn outputs(&self) -> impl Iterator<Item = Bit> {
        self.nets("output")
    }

    fn nets(&self, direction: &str) -> impl Iterator<Item = Bit> {
        let pins = self.port_directions.iter().filter(move |pin| pin.1 == direction);
        let bits = pins.filter_map(|(name, _)| self.connections.get(name)).flatten();
        bits.copied().filter(|bit| matches!(bit, Bit::Net(_)))
    }

    /// Where in the RTL it comes from, with the instances around that place.
    pub fn source(&self) -> Option<&str> {
        self.attributes.get("src")?.as_str()
    }

    /// The bit on a one-bit pin.
    pub fn pin(&self, name: &str) -> Bit {
        self.connections[name][0]
    }

    /// The number on a pin, if all its bits are constants.
    pub fn constant(&self, name: &str) -> Option<u32> {
        self.connections[name].iter().rev().try_fold(0, |number, bit| match bit {
            Bit::Constant(digit) => Some(2 * number + digit.to_digit(2)?),
            Bit::Net(_) => None,
        })
    }

    /// A parameter's value, which Yosys writes in binary.
    pub fn parameter(&self, name: &str) -> Result<usize> {
        let digits = self.parameters.get(name).and_then(Value::as_str).unwrap_or_default();
        usize::from_str_radix(digits, 2).map_err(|_| format!("{} has no number {name}", self.kind))
    }
}
