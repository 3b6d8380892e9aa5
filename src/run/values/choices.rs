//! Values that choose a device, a start or a look.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use crate::sim::Seed;
use crate::{Error, Result, Time};

/// `[NAME=]DEVICE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeviceChoice {
    /// What the run calls it. It becomes part of the names of files.
    pub(in crate::run) name: Option<String>,
    pub(in crate::run) device: String,
}

impl FromStr for DeviceChoice {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let Some((name, device)) = text.split_once('=') else {
            return Ok(Self { name: None, device: text.trim().to_owned() });
        };
        let name = name.trim();
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
            return Err(Error::Input("a device's name has letters, digits, - and _".to_owned()));
        }
        Ok(Self { name: Some(name.to_owned()), device: device.trim().to_owned() })
    }
}

impl Display for DeviceChoice {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.name.iter().try_for_each(|name| write!(f, "{name}="))?;
        f.write_str(&self.device)
    }
}

/// What registers and memories hold at power-on: a seed's number, or `random`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeedChoice {
    /// The same state in every run.
    Seeded(Seed),
    /// A new state in each run, unless `PINFRAME_SEED` replays one.
    Random,
}

impl FromStr for SeedChoice {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("random") {
            return Ok(Self::Random);
        }
        text.parse().map(Self::Seeded)
    }
}

impl Display for SeedChoice {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Seeded(seed) => seed.fmt(f),
            Self::Random => f.write_str("random"),
        }
    }
}

/// A time from 1 ms to 60 s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnimationLength(pub(in crate::run) Time);

impl FromStr for AnimationLength {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let length = text.parse()?;
        if !(Time::ms(1)..=Time::ms(60_000)).contains(&length) {
            return Err(Error::Input("an animation lasts from 1ms to 60s".to_owned()));
        }
        Ok(Self(length))
    }
}

impl Display for AnimationLength {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// How a display is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// Exact, as fixtures hold it.
    Raw,
    /// Enlarged, and drawn like the real part.
    #[default]
    Panel,
}

/// How far a panel's picture is turned, clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotation {
    /// `0`
    #[default]
    None,
    /// `90`
    Right,
    /// `180`
    Half,
    /// `270`
    Left,
}

/// How much is logged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Each decoded command.
    Commands,
    /// Each byte too.
    Bytes,
}

/// Gives each variant of an enum its word.
macro_rules! spelt {
    ($choice:ident: $($variant:ident $word:literal),*) => {
        impl $choice {
            pub(crate) const WORDS: &[&str] = &[$($word),*];
        }

        impl FromStr for $choice {
            type Err = Error;
            fn from_str(text: &str) -> Result<Self> {
                match text {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(Error::Input(format!("choose among {}", Self::WORDS.join(", ")))),
                }
            }
        }

        impl Display for $choice {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$variant => $word),* })
            }
        }
    };
}

spelt!(Style: Raw "raw", Panel "panel");
spelt!(Rotation: None "0", Right "90", Half "180", Left "270");
spelt!(Detail: Commands "commands", Bytes "bytes");
