//! A netlist in Yosys's JSON, with what drives and what reads each net.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::Value;

use super::tool::read_json;
use crate::{Error, Result};

/// One bit of a port, a wire or a cell's pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(untagged)]
pub enum LogicBit {
    /// By Yosys's number.
    Net(u32),
    /// `0`, `1`, `x` or `z`.
    Constant(char),
}

/// A port or a named net.
#[derive(Deserialize)]
pub struct NamedBits {
    /// Of a port: `input`, `output` or `inout`.
    #[serde(default)]
    pub direction: String,
    /// From the lowest.
    pub bits: Vec<LogicBit>,
    #[serde(default)]
    offset: i64,
    #[serde(default)]
    upto: u8,
    #[serde(default)]
    attributes: BTreeMap<String, Value>,
}

/// A gate, a flip-flop, a memory or a primitive.
#[derive(Deserialize)]
pub struct LogicCell {
    /// Such as `$_AND_` or `SB_LUT4`.
    #[serde(rename = "type")]
    pub kind: String,
    /// The bits on each pin.
    pub connections: BTreeMap<String, Vec<LogicBit>>,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    parameters: BTreeMap<String, Value>,
    attributes: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
struct JsonModule {
    ports: BTreeMap<String, NamedBits>,
    cells: BTreeMap<String, LogicCell>,
    netnames: BTreeMap<String, NamedBits>,
    attributes: BTreeMap<String, Value>,
}

/// A flat netlist, with what drives and what reads each net.
pub struct Logic {
    pub(super) file: PathBuf,
    /// Yosys's log.
    pub(super) printed: String,
    /// By their names.
    pub ports: BTreeMap<String, NamedBits>,
    /// In the order of Yosys's names for them.
    pub cells: Vec<LogicCell>,
    /// By their names. A net can be part of several.
    pub wires: BTreeMap<String, NamedBits>,
    /// Indices of cells.
    pub(super) drivers: BTreeMap<LogicBit, Vec<usize>>,
    readers: HashMap<LogicBit, Vec<usize>>,
    names: HashMap<LogicBit, String>,
}

impl Logic {
    /// The top module, or the only one, of what Yosys's `write_json` wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or holds no such module.
    pub fn read(file: impl Into<PathBuf>) -> Result<Self> {
        #[derive(Deserialize)]
        struct JsonFile {
            modules: BTreeMap<String, JsonModule>,
        }
        let file = file.into();
        let modules = read_json::<JsonFile>(&file)?.modules;
        let is_alone = modules.len() == 1;
        let top = modules.into_values().find(|it| is_alone || it.attributes.contains_key("top"));
        let JsonModule { ports, cells, netnames: wires, .. } =
            top.ok_or_else(|| Error::Build(format!("{} has no top module", file.display())))?;
        let cells = Vec::from_iter(cells.into_values());
        let (mut drivers, mut readers) =
            (BTreeMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, cell) in cells.iter().enumerate() {
            cell.nets("output").for_each(|net| drivers.entry(net).or_default().push(index));
            for net in BTreeSet::from_iter(cell.nets("input").chain(cell.nets("inout"))) {
                readers.entry(net).or_default().push(index);
            }
        }
        // Of a net's names, a port's or else the outermost is the one that a user knows best.
        let mut written = Vec::from_iter(wires.iter().filter(|(name, _)| !name.contains('$')));
        written.sort_by_key(|(name, _)| {
            (!ports.contains_key(*name), name.matches('.').count(), name.len())
        });
        let named = written
            .iter()
            .rev()
            .flat_map(|(name, wire)| wire.nets().map(|net| (net, (*name).clone())));
        let names = named.collect();
        Ok(Self { file, printed: String::new(), ports, cells, wires, drivers, readers, names })
    }

    pub(super) fn log(&self) -> PathBuf {
        self.file.with_file_name("yosys.log")
    }

    /// Each cell that has an input or a two-way pin on `net`.
    pub fn readers(&self, net: LogicBit) -> impl Iterator<Item = &LogicCell> {
        self.readers.get(&net).into_iter().flatten().map(|&index| &self.cells[index])
    }

    /// The first, if there are several.
    pub fn driver(&self, net: LogicBit) -> Option<&LogicCell> {
        self.drivers.get(&net).map(|cells| &self.cells[cells[0]])
    }

    /// The name that its author is likeliest to know.
    pub fn name(&self, net: LogicBit) -> Option<&str> {
        self.names.get(&net).map(String::as_str)
    }

    /// The nets of a port, or of a bit of one such as `key[0]`.
    pub(super) fn nets_of(&self, name: &str) -> Vec<LogicBit> {
        let of_port = |(port, bits): (&String, &NamedBits)| {
            let each = bits.bit_names(port).into_iter().zip(bits.bits.clone());
            Vec::from_iter(
                each.filter(|(bit, _)| port == name || bit == name)
                    .filter_map(|(_, bit)| bit.net()),
            )
        };
        self.ports.iter().flat_map(of_port).collect()
    }

    /// `start`, and all that changes with it in the same instant.
    pub(super) fn fan_out(&self, start: impl IntoIterator<Item = LogicBit>) -> HashSet<LogicBit> {
        let (mut seen, mut next) = (HashSet::new(), Vec::from_iter(start));
        while let Some(net) = next.pop() {
            if seen.insert(net) {
                let passing = self.readers(net).filter(|cell| cell.passes_on().contains(&net));
                next.extend(passing.flat_map(|cell| cell.nets("output")));
            }
        }
        seen
    }
}

impl LogicBit {
    fn net(self) -> Option<Self> {
        matches!(self, Self::Net(_)).then_some(self)
    }
}

impl NamedBits {
    pub(super) fn nets(&self) -> impl Iterator<Item = LogicBit> {
        self.bits.iter().filter_map(|bit| bit.net())
    }

    /// As constraints name them, from the lowest.
    pub fn bit_names(&self, name: &str) -> Vec<String> {
        let last = self.bits.len() as i64 - 1;
        let index = |place| self.offset + if self.upto == 0 { place } else { last - place };
        if last == 0 {
            vec![name.to_owned()]
        } else {
            (0..=last).map(|place| format!("{name}[{}]", index(place))).collect()
        }
    }

    /// The nets that have an initial value, each with that constant.
    pub fn initial_values(&self) -> impl Iterator<Item = (LogicBit, LogicBit)> {
        let digits = self.attribute("init").unwrap_or_default().chars().rev();
        let pairs = self.bits.iter().zip(digits).filter(|(_, digit)| *digit != 'x');
        pairs.filter_map(|(bit, digit)| Some((bit.net()?, LogicBit::Constant(digit))))
    }

    /// Such as `TRUE` for `ASYNC_REG`.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name)?.as_str()
    }

    pub(super) fn place(&self) -> Option<String> {
        place(&self.attributes)
    }
}

impl LogicCell {
    /// Those on its pins of one direction: `input`, `output` or `inout`.
    pub fn nets(&self, direction: &str) -> impl Iterator<Item = LogicBit> {
        let pins = self.port_directions.iter().filter(move |(_, it)| *it == direction);
        pins.flat_map(|(pin, _)| self.on(pin))
    }

    /// The nets on a pin, without constants.
    pub fn on(&self, pin: &str) -> impl Iterator<Item = LogicBit> {
        self.connections.get(pin).into_iter().flatten().filter_map(|bit| bit.net())
    }

    /// The lowest bit on a pin.
    ///
    /// # Panics
    /// If it has no such pin.
    pub fn pin(&self, name: &str) -> LogicBit {
        self.connections[name][0]
    }

    /// A parameter that is a number.
    pub fn parameter(&self, name: &str) -> Option<usize> {
        usize::from_str_radix(self.parameters.get(name)?.as_str()?, 2).ok()
    }

    /// Such as `src`, which is its place in the source.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name)?.as_str()
    }

    /// Whether it is a flip-flop of any FPGA, or one of Yosys's own.
    pub fn is_register(&self) -> bool {
        let starts = ["SB_DFF", "TRELLIS_FF", "FD", "DFF"];
        self.is_flip_flop() || starts.iter().any(|start| self.kind.starts_with(start))
    }

    pub(super) fn is_flip_flop(&self) -> bool {
        self.kind.starts_with("$_") && self.kind.contains("DFF")
    }

    pub(super) fn is_latch(&self) -> bool {
        self.kind.starts_with("$_DLATCH") || self.kind.starts_with("$_SR_")
    }

    /// The clock of a flip-flop or of a memory's write port.
    pub(super) fn clock(&self) -> Option<LogicBit> {
        match self.is_flip_flop() {
            true => self.on("C").next(),
            false => self.on("CLK").next().filter(|_| self.kind.starts_with("$memwr")),
        }
    }

    /// The nets that reach its outputs with no clock between. Of the primitives, only buffers and pads have any.
    pub(super) fn passes_on(&self) -> Vec<LogicBit> {
        let pad = Vec::from_iter(self.nets("inout"));
        let has_input_register = self.parameter("PIN_TYPE").is_some_and(|it| it % 2 == 0);
        let is_buffer = ["BUF", "SB_GB", "DCC"].iter().any(|part| self.kind.contains(part))
            || self.kind == "IB";
        if self.is_flip_flop() || self.is_latch() || has_input_register {
            Vec::new()
        } else if self.kind.starts_with('$') || is_buffer && pad.is_empty() {
            self.nets("input").collect()
        } else {
            pad
        }
    }

    pub(super) fn place(&self) -> Option<String> {
        place(&self.attributes)
    }
}

/// `FILE:LINE`, from such as `top.v:12.5-14.8|/usr/share/yosys/techmap.v:1.1-2.2`.
fn place(attributes: &BTreeMap<String, Value>) -> Option<String> {
    let places = attributes.get("src")?.as_str()?.split('|').filter_map(|it| it.rsplit_once(':'));
    let mut places =
        places.filter(|(file, span)| !file.contains("share/") && !span.starts_with('0'));
    places
        .next()
        .map(|(file, span)| format!("{file}:{}", span.split(['.', '-']).next().unwrap_or_default()))
}
