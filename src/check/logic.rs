//! A netlist in Yosys's JSON, with what drives and what reads each net.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::Value;

use super::tool::read_json;
use crate::{Error, Result};

pub(super) type NetId = u32;

#[derive(Clone, Copy, Deserialize)]
#[serde(untagged)]
enum NetOrConstant {
    Net(NetId),
    Constant(serde::de::IgnoredAny),
}

/// A port or a named net.
#[derive(Deserialize)]
pub(super) struct NamedBits {
    #[serde(default)]
    pub(super) direction: String,
    bits: Vec<NetOrConstant>,
    #[serde(default)]
    offset: i64,
    #[serde(default)]
    upto: u8,
    #[serde(default)]
    attributes: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
pub(super) struct LogicCell {
    #[serde(rename = "type")]
    pub(super) kind: String,
    connections: BTreeMap<String, Vec<NetOrConstant>>,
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
}

pub(super) struct Logic {
    pub(super) file: PathBuf,
    /// Yosys's log.
    pub(super) printed: String,
    pub(super) ports: BTreeMap<String, NamedBits>,
    pub(super) cells: Vec<LogicCell>,
    pub(super) wires: BTreeMap<String, NamedBits>,
    /// Indices of cells.
    pub(super) drivers: BTreeMap<NetId, Vec<usize>>,
    readers: HashMap<NetId, Vec<usize>>,
    names: HashMap<NetId, String>,
}

impl Logic {
    pub(super) fn read(file: PathBuf, top: &str, printed: String) -> Result<Self> {
        #[derive(Deserialize)]
        struct JsonFile {
            modules: BTreeMap<String, JsonModule>,
        }
        let module = read_json::<JsonFile>(&file)?.modules.remove(top);
        let JsonModule { ports, cells, netnames: wires } = module
            .ok_or_else(|| Error::Build(format!("{} has no module {top}", file.display())))?;
        let cells = Vec::from_iter(cells.into_values());
        let (mut drivers, mut readers) =
            (BTreeMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, cell) in cells.iter().enumerate() {
            cell.nets("output").for_each(|net| drivers.entry(net).or_default().push(index));
            cell.nets("input")
                .chain(cell.nets("inout"))
                .for_each(|net| readers.entry(net).or_default().push(index));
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
        Ok(Self { file, printed, ports, cells, wires, drivers, readers, names })
    }

    pub(super) fn log(&self) -> PathBuf {
        self.file.with_file_name("yosys.log")
    }

    pub(super) fn readers(&self, net: NetId) -> impl Iterator<Item = &LogicCell> {
        self.readers.get(&net).into_iter().flatten().map(|&index| &self.cells[index])
    }

    pub(super) fn driver(&self, net: NetId) -> Option<&LogicCell> {
        self.drivers.get(&net).map(|cells| &self.cells[cells[0]])
    }

    pub(super) fn name(&self, net: NetId) -> Option<&str> {
        self.names.get(&net).map(String::as_str)
    }

    /// The nets of a port, or of a bit of one such as `key[0]`.
    pub(super) fn nets_of(&self, name: &str) -> Vec<NetId> {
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
    pub(super) fn fan_out(&self, start: impl IntoIterator<Item = NetId>) -> HashSet<NetId> {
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

impl NetOrConstant {
    fn net(self) -> Option<NetId> {
        if let Self::Net(net) = self { Some(net) } else { None }
    }
}

impl NamedBits {
    pub(super) fn nets(&self) -> impl Iterator<Item = NetId> {
        self.bits.iter().filter_map(|bit| bit.net())
    }

    /// As constraints name them, from the lowest.
    pub(super) fn bit_names(&self, name: &str) -> Vec<String> {
        let last = self.bits.len() as i64 - 1;
        let index = |place| self.offset + if self.upto == 0 { place } else { last - place };
        if last == 0 {
            vec![name.to_owned()]
        } else {
            (0..=last).map(|place| format!("{name}[{}]", index(place))).collect()
        }
    }

    /// The nets that have an initial value.
    pub(super) fn initialised(&self) -> impl Iterator<Item = NetId> {
        let digits =
            self.attributes.get("init").and_then(Value::as_str).unwrap_or_default().chars().rev();
        self.bits
            .iter()
            .zip(digits)
            .filter(|(_, digit)| *digit != 'x')
            .filter_map(|(bit, _)| bit.net())
    }

    pub(super) fn place(&self) -> Option<String> {
        place(&self.attributes)
    }
}

impl LogicCell {
    pub(super) fn nets(&self, direction: &str) -> impl Iterator<Item = NetId> {
        let pins = self.port_directions.iter().filter(move |(_, it)| *it == direction);
        pins.flat_map(|(pin, _)| self.on(pin))
    }

    pub(super) fn on(&self, pin: &str) -> impl Iterator<Item = NetId> {
        self.connections.get(pin).into_iter().flatten().filter_map(|bit| bit.net())
    }

    pub(super) fn is_flip_flop(&self) -> bool {
        self.kind.starts_with("$_") && self.kind.contains("DFF")
    }

    pub(super) fn is_latch(&self) -> bool {
        self.kind.starts_with("$_DLATCH") || self.kind.starts_with("$_SR_")
    }

    /// The clock of a flip-flop or of a memory's write port.
    pub(super) fn clock(&self) -> Option<NetId> {
        match self.is_flip_flop() {
            true => self.on("C").next(),
            false => self.on("CLK").next().filter(|_| self.kind.starts_with("$memwr")),
        }
    }

    /// The nets that reach its outputs with no clock between. Of the primitives, only buffers and pads have any.
    pub(super) fn passes_on(&self) -> Vec<NetId> {
        let pad = Vec::from_iter(self.nets("inout"));
        let has_input_register = self
            .parameters
            .get("PIN_TYPE")
            .and_then(Value::as_str)
            .is_some_and(|it| it.ends_with('0'));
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
