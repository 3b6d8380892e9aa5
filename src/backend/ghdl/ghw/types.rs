//! The table of VHDL types in a GHW file, and the values of the scalar ones.

use std::io;
use std::rc::Rc;

use super::input::{GhwInput, unknown};
use crate::trace::ValueKind;

/// A type whose values are not made of others.
#[derive(Clone)]
pub(super) enum ScalarType {
    /// `bit` or `std_ulogic`, with the letter of each value.
    Logic(&'static [u8]),
    Enumeration(Rc<[String]>),
    /// An integer or a physical type of so many bits.
    Number(u32),
    Real,
}

#[derive(Clone)]
pub(super) enum VhdlType {
    Scalar(ScalarType),
    /// The type of each dimension's index, their ranges if those are known yet, and the element.
    Array(Vec<ScalarType>, Option<Vec<IndexRange>>, Rc<VhdlType>),
    Record(Vec<(String, VhdlType)>),
}

#[derive(Clone, Copy)]
pub(super) struct IndexRange {
    pub(super) left: i64,
    pub(super) right: i64,
    descends: bool,
}

impl IndexRange {
    fn read(input: &mut GhwInput) -> io::Result<Self> {
        let kind = input.byte()?;
        let mut end = || match kind & 0x7F {
            TWO_VALUES | ENUMERATION => input.byte().map(i64::from),
            REAL => input.bytes::<8>().map(|_| 0),
            _ => input.signed(),
        };
        Ok(Self { left: end()?, right: end()?, descends: kind >= 0x80 })
    }

    /// From left to right.
    pub(super) fn indices(self) -> impl Iterator<Item = i64> {
        let step = if self.descends { -1 } else { 1 };
        (0..=(self.right - self.left) * step).map(move |count| self.left + count * step)
    }
}

// The numbers that the file gives the kinds of type.
const TWO_VALUES: u8 = 22;
const ENUMERATION: u8 = 23;
const INTEGER_32: u8 = 25;
const INTEGER_64: u8 = 26;
const REAL: u8 = 27;
const PHYSICAL_32: u8 = 28;
const PHYSICAL_64: u8 = 29;
const ARRAY: u8 = 31;
const RECORD: u8 = 32;
const SCALAR_SUBTYPE: u8 = 34;
const ARRAY_SUBTYPE: u8 = 35;
const UNBOUNDED_ARRAY_SUBTYPE: u8 = 37;
const RECORD_SUBTYPE: u8 = 38;
const UNBOUNDED_RECORD_SUBTYPE: u8 = 39;

impl VhdlType {
    pub(super) fn read_table(input: &mut GhwInput, strings: &[String]) -> io::Result<Vec<Self>> {
        input.expect(b"TYP\0\0\0\0\0")?;
        let mut types = Vec::new();
        for _ in 0..input.word()? {
            types.push(Self::read(input, strings, &types)?);
        }
        // The types that GHDL knows by name follow. Their values have told as much.
        input.expect(b"\0WKT\0\0\0\0\0")?;
        while input.byte()? != 0 {
            input.unsigned()?;
        }
        Ok(types)
    }

    fn read(input: &mut GhwInput, strings: &[String], types: &[Self]) -> io::Result<Self> {
        let (kind, _name) = (input.byte()?, input.name(strings)?);
        Ok(match kind {
            TWO_VALUES | ENUMERATION => {
                let names = (0..input.unsigned()?).map(|_| input.name(strings));
                Self::Scalar(ScalarType::of_values(names.collect::<io::Result<_>>()?))
            }
            INTEGER_32 => Self::Scalar(ScalarType::Number(32)),
            INTEGER_64 => Self::Scalar(ScalarType::Number(64)),
            REAL => Self::Scalar(ScalarType::Real),
            PHYSICAL_32 | PHYSICAL_64 => {
                for _ in 0..input.unsigned()? {
                    let _unit = (input.name(strings)?, input.signed()?);
                }
                Self::Scalar(ScalarType::Number(64))
            }
            ARRAY => {
                let element = Rc::new(input.entry(types)?);
                let indices = (0..input.unsigned()?).map(|_| input.entry(types)?.into_scalar());
                Self::Array(indices.collect::<io::Result<_>>()?, None, element)
            }
            RECORD => {
                let fields =
                    (0..input.unsigned()?).map(|_| Ok((input.name(strings)?, input.entry(types)?)));
                Self::Record(fields.collect::<io::Result<_>>()?)
            }
            SCALAR_SUBTYPE => (input.entry(types)?, IndexRange::read(input)?).0,
            ARRAY_SUBTYPE | RECORD_SUBTYPE => input.entry(types)?.with_bounds(input)?,
            UNBOUNDED_ARRAY_SUBTYPE | UNBOUNDED_RECORD_SUBTYPE => input.entry(types)?,
            _ => return Err(unknown("a kind of type")),
        })
    }

    /// Reads an array's ranges, and those that its element or a record's fields lack.
    fn with_bounds(self, input: &mut GhwInput) -> io::Result<Self> {
        let complete = |part: Self, input: &mut GhwInput| {
            if part.is_bounded() { Ok(part) } else { part.with_bounds(input) }
        };
        Ok(match self {
            Self::Scalar(_) => self,
            Self::Array(indices, _, element) => {
                let ranges =
                    indices.iter().map(|_| IndexRange::read(input)).collect::<io::Result<_>>()?;
                Self::Array(indices, Some(ranges), Rc::new(complete((*element).clone(), input)?))
            }
            Self::Record(fields) => {
                let fields =
                    fields.into_iter().map(|(name, field)| Ok((name, complete(field, input)?)));
                Self::Record(fields.collect::<io::Result<_>>()?)
            }
        })
    }

    fn is_bounded(&self) -> bool {
        match self {
            Self::Scalar(_) => true,
            Self::Array(_, ranges, _) => ranges.is_some(),
            Self::Record(fields) => fields.iter().all(|(_, field)| field.is_bounded()),
        }
    }

    pub(super) fn into_scalar(self) -> io::Result<ScalarType> {
        if let Self::Scalar(scalar) = self { Ok(scalar) } else { Err(unknown("an index")) }
    }
}

impl ScalarType {
    fn of_values(names: Vec<String>) -> Self {
        match names.concat().replace('\'', "").as_str() {
            "01" => Self::Logic(b"01"),
            "UX01ZWLH-" => Self::Logic(b"ux01zwlh-"),
            _ => Self::Enumeration(names.into()),
        }
    }

    pub(super) fn kind(&self) -> ValueKind {
        match self {
            Self::Logic(_) => ValueKind::Bits(1),
            Self::Enumeration(_) => ValueKind::Text,
            Self::Number(bits) => ValueKind::Integer(*bits),
            Self::Real => ValueKind::Real,
        }
    }

    /// A value as a number: a real's bits, or an enumeration's position.
    pub(super) fn read_value(&self, input: &mut GhwInput) -> io::Result<i64> {
        match self {
            Self::Logic(_) | Self::Enumeration(_) => input.byte().map(i64::from),
            Self::Number(_) => input.signed(),
            Self::Real => input.bytes().map(i64::from_ne_bytes),
        }
    }

    /// Adds `value` to `text`, as [`Self::kind`] spells it.
    pub(super) fn spell(&self, value: i64, text: &mut Vec<u8>) {
        match self {
            Self::Logic(letters) => text.push(*letters.get(value as usize).unwrap_or(&b'x')),
            Self::Enumeration(_) => text.extend(self.as_index(value).bytes()),
            Self::Number(bits) => {
                text.extend((0..*bits).rev().map(|bit| b'0' + (value >> bit & 1) as u8))
            }
            Self::Real => text.extend(format!("{:?}", f64::from_bits(value as u64)).bytes()),
        }
    }

    pub(super) fn as_index(&self, value: i64) -> String {
        match self {
            Self::Enumeration(names) => names.get(value as usize).cloned().unwrap_or_default(),
            _ => value.to_string(),
        }
    }
}
