//! Values that name a port, a pin or a key, and say what becomes of it.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;
use std::str::FromStr;

use crate::hdl::number;
use crate::{Error, Frequency, Result, Time};

fn usage(text: &str) -> Error {
    Error::Input(text.to_owned())
}

/// With no space in it, so that it can be pasted into a shell.
pub(super) fn tight(value: impl Display) -> String {
    value.to_string().replace(' ', "")
}

/// `NAME=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    /// What comes before the first `=`.
    pub name: String,
    /// The rest, spaces and all.
    pub value: String,
}

impl FromStr for Pair {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let (name, value) =
            text.split_once('=').ok_or_else(|| usage("it needs a name, an = and a value"))?;
        Ok(Self { name: name.trim().to_owned(), value: value.to_owned() })
    }
}

impl Display for Pair {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.value)
    }
}

/// `PIN=SIGNAL`. A path alone, such as `dut.sck`, names the pin by its last part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PinChoice(pub(in crate::run) Pair);

impl FromStr for PinChoice {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Some((_, pin)) = text.rsplit_once('.').filter(|_| !text.contains('=')) else {
            return text.parse().map(Self);
        };
        let colon = text.find([':', '.', '[']).filter(|&at| text[at..].starts_with(':'));
        let (device, path) = text.split_at(colon.map_or(0, |at| at + 1));
        Ok(Self(Pair { name: format!("{device}{pin}"), value: path.to_owned() }))
    }
}

impl Display for PinChoice {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// `PORT=RATE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClockRate {
    /// The clock input.
    pub port: String,
    /// Its rate.
    pub rate: Frequency,
}

impl FromStr for ClockRate {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Pair { name, value } =
            text.parse().map_err(|_| usage("give the port and its rate, such as clk=50MHz"))?;
        Ok(Self { port: name, rate: value.parse()? })
    }
}

impl Display for ClockRate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.port, tight(self.rate))
    }
}

/// `PORT`, or `PORT=0` if the reset is active low.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResetInput {
    /// The input, or a bit of one.
    pub port: String,
    /// Whether it resets at 1.
    pub is_active_high: bool,
}

impl FromStr for ResetInput {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('=').unwrap_or((text, "1")) {
            (port, level @ ("0" | "1")) => {
                Ok(Self { port: port.to_owned(), is_active_high: level == "1" })
            }
            _ => Err(usage("write PORT for an active-high reset, or PORT=0 for an active-low one")),
        }
    }
}

impl Display for ResetInput {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.port, if self.is_active_high { "" } else { "=0" })
    }
}

/// A count from 1 to a million.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ResetCycles(pub(in crate::run) u64);

impl FromStr for ResetCycles {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let count = text.trim().parse().ok().filter(|count| (1..=1_000_000).contains(count));
        count.map(Self).ok_or_else(|| usage("a reset lasts from 1 to 1000000 cycles"))
    }
}

impl Display for ResetCycles {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A whole number of any size: `42`, `0x2A`, `0b101010` or `8'h2A`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    text: String,
    bytes: Vec<u8>,
}

impl Number {
    /// From little-endian bytes. It is written in hex.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let bytes = number::trimmed(bytes).to_vec();
        Self { text: format!("0x{}", number::in_hex(&bytes, 8 * bytes.len().max(1) as u32)), bytes }
    }

    /// How many bits it needs.
    pub fn bits(&self) -> u32 {
        number::bits_needed(&self.bytes)
    }

    /// Little-endian, with no zeros at the top.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl FromStr for Number {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().replace('_', "").to_ascii_lowercase();
        let based = number.split_once('\'').map(|(_, based)| based).or(number.strip_prefix('0'));
        let (radix, digits) = match based.and_then(|based| based.split_at_checked(1)) {
            Some(("x" | "h", digits)) => (16, digits),
            Some(("d", digits)) => (10, digits),
            Some(("o", digits)) => (8, digits),
            Some(("b", digits)) => (2, digits),
            _ => (10, number.as_str()),
        };
        let bytes = number::parse(digits, radix, u32::MAX)
            .filter(|_| !digits.is_empty())
            .ok_or_else(|| usage("write the value as 42, 0x2A, 0b101010 or 8'h2A"))?;
        let value = Self { text: text.trim().to_owned(), bytes };
        match number.split_once('\'').map(|(size, _)| size.trim()).filter(|size| !size.is_empty()) {
            Some(size) if !size.parse().is_ok_and(|size: u32| size >= value.bits().max(1)) => {
                Err(usage(&format!(
                    "{value} does not fit in its own size; it needs {} bits",
                    value.bits().max(1)
                )))
            }
            _ => Ok(value),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// `PORT=VALUE[@TIME]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    /// An input, or bits of one.
    pub port: String,
    /// What it is given.
    pub value: Number,
    /// From when.
    pub at: Time,
}

impl FromStr for Setting {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Pair { name, value } = text.parse()?;
        let (value, at) = value.rsplit_once('@').unwrap_or((&value, "0"));
        Ok(Self { port: name, at: at.parse()?, value: value.parse()? })
    }
}

impl Display for Setting {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.port, self.value)?;
        if self.at == Time::ZERO { Ok(()) } else { write!(f, "@{}", tight(self.at)) }
    }
}

/// `KEY@FROM..TO`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Press {
    /// Its number or its name.
    pub key: String,
    /// When it is down.
    pub span: Range<Time>,
}

impl FromStr for Press {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let parts =
            text.rsplit_once('@').and_then(|(key, span)| Some((key, span.split_once("..")?)));
        let (key, (from, to)) =
            parts.ok_or_else(|| usage("give the key and when it is down, such as 3@10ms..20ms"))?;
        Ok(Self { key: key.trim().to_owned(), span: from.parse()?..to.parse()? })
    }
}

impl Display for Press {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{}..{}", self.key, tight(self.span.start), tight(self.span.end))
    }
}
