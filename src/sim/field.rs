//! Some bits of a port, as `KEY[3]` or `sw[7:4]` names them.

use super::Circuit;
use crate::backend::named_port::NamedPort;
use crate::backend::port::Direction;
use crate::hdl::number;
use crate::pins::split_range;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Field {
    /// The port's number in the bridge.
    pub(super) port: usize,
    /// How many of the port's bits lie below it.
    pub(super) offset: u32,
    pub(super) width: u32,
    /// For bits of an `inout`: the hidden input that lets the bench drive them.
    pub(super) enable: Option<usize>,
}

impl Field {
    /// Finds `text`: an input or an `inout`, with or without a bit or a range.
    pub(super) fn input(circuit: &Circuit, text: &str) -> Result<Self> {
        let (name, range) = split(circuit, text);
        let is_inout =
            |named: &NamedPort| named.pad.is_some() && circuit.is_same_name(&named.name, name);
        let is_inout = !circuit.is_testbench() && circuit.built.ports.iter().any(is_inout);
        let named = circuit.port(name, if is_inout { None } else { Some(Direction::Input) })?;
        Ok(Self::within(named, range, text)?.driven_from_outside(named))
    }

    /// Finds `text` among all ports, or a testbench's nets.
    pub(super) fn readable(circuit: &Circuit, text: &str) -> Result<Self> {
        let (name, range) = split(circuit, text);
        Self::within(circuit.port(name, None)?, range, text)
    }

    /// For bits of an `inout`, the same bits of its hidden inputs.
    pub(super) fn driven_from_outside(self, named: &NamedPort) -> Self {
        named.pad.map_or(self, |[enable, level]| Self { port: level, enable: Some(enable), ..self })
    }

    fn within(named: &NamedPort, range: Option<(i64, i64)>, text: &str) -> Result<Self> {
        let name = &named.name;
        let (msb, lsb) = (named.port.msb, named.port.lsb);
        let (left, right) = range.unwrap_or((msb, lsb));
        let declared = msb.min(lsb)..=msb.max(lsb);
        if !declared.contains(&left) || !declared.contains(&right) {
            return Err(Error::Input(format!("{text} is not within {name}[{msb}:{lsb}]")));
        }
        if left.abs_diff(lsb) < right.abs_diff(lsb) {
            return Err(Error::Input(format!(
                "{text} runs against {name}[{msb}:{lsb}]; write {name}[{right}:{left}]"
            )));
        }
        Ok(Self {
            port: named.index,
            offset: right.abs_diff(lsb) as u32,
            width: left.abs_diff(right) as u32 + 1,
            enable: None,
        })
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.port == other.port
            && self.offset < other.offset + other.width
            && other.offset < self.offset + self.width
    }

    /// A value that sets all its bits.
    pub(super) fn ones(self) -> Vec<u8> {
        vec![0xFF; self.width.div_ceil(8) as usize]
    }

    /// Puts the low bits of `value` in its place among the bytes of the `port`. Both are little-endian.
    pub(super) fn insert(self, value: &[u8], port: &mut [u8]) {
        for bit in 0..self.width as usize {
            let level = value.get(bit / 8).map_or(0, |byte| byte >> (bit % 8) & 1);
            let place = bit + self.offset as usize;
            port[place / 8] = port[place / 8] & !(1 << (place % 8)) | level << (place % 8);
        }
    }
}

/// The name in `text`, and any bit or range after it. An escaped name can itself end in brackets.
pub(super) fn split<'a>(circuit: &Circuit, text: &'a str) -> (&'a str, Option<(i64, i64)>) {
    match split_range(text) {
        Some((name, range)) if circuit.built.ports.iter().all(|named| named.name != text) => {
            (name, Some(range))
        }
        _ => (text, None),
    }
}

pub(super) fn check_one_bit(name: &str, width: u32, role: &str) -> Result<()> {
    if width == 1 {
        return Ok(());
    }
    Err(Error::Input(format!(
        "{name} has {width} bits, and a {role} has one; name the bit in square brackets"
    )))
}

pub(super) fn check_fit(name: &str, width: u32, value: &[u8]) -> Result<()> {
    let needed = number::bits_needed(value);
    if needed > width {
        return Err(Error::Input(format!(
            "the value for {name} needs {needed} bits, and the port has {width}"
        )));
    }
    Ok(())
}
