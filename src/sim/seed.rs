//! What registers and memories hold at power-on.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

const VARIABLE: &str = "PINFRAME_SEED";

/// Decides what registers and memories without an initial value hold at power-on.
///
/// They start at zero, as on an FPGA, unless [`Design::seeded`](super::Design::seeded),
/// [`Design::random_start`](super::Design::random_start) or `PINFRAME_SEED` asks for another state. The word
/// `random` reads as a new seed.
///
/// ```
/// # use pinframe::device::LedAndKey;
/// # use pinframe::sim::{Bench, Source};
/// # use pinframe::Frequency;
/// # let circuit = Source::new("scoreboard").file("examples/scoreboard/rtl/scoreboard.sv").compile()?;
/// # let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
/// use pinframe::sim::{Design, Seed};
///
/// let seed: Seed = "1234".parse()?;
/// let bench = Bench::new(circuit.seeded(seed), LedAndKey::new())?;
/// assert_eq!(bench.seed().number(), 1234);
/// # Ok::<(), pinframe::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed(pub(super) i32);

impl Seed {
    /// Everything starts at zero, as in most FPGAs. Written `0`.
    pub const ZEROS: Self = Self(0);

    /// The seed in `PINFRAME_SEED`, if that is set.
    pub(crate) fn replayed() -> Result<Option<Self>> {
        let Some(text) = std::env::var_os(VARIABLE).filter(|text| !text.is_empty()) else {
            return Ok(None);
        };
        let seed = text.to_string_lossy().parse();
        seed.map(Some).map_err(|why| Error::Input(format!("{VARIABLE}: {why}")))
    }

    /// A new one, drawn at random.
    pub fn random() -> Self {
        Self(fastrand::i32(1..))
    }

    /// The number that replays it.
    pub fn number(self) -> u32 {
        self.0.unsigned_abs()
    }

    /// The end of a failure's message: how to replay it, unless that needs no seed.
    pub(super) fn in_brackets(self) -> String {
        if self == Self::ZEROS { String::new() } else { format!(" ({})", self.replay_hint()) }
    }

    pub(crate) fn replay_hint(self) -> String {
        format!("replay this power-on state with {VARIABLE}={self}")
    }
}

/// Which seed each bench of a circuit gets.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum PowerOn {
    #[default]
    Zeros,
    Random,
    Seeded(Seed),
}

impl PowerOn {
    pub(super) fn seed(self) -> Result<Seed> {
        Ok(match self {
            Self::Zeros => Seed::replayed()?.unwrap_or(Seed::ZEROS),
            Self::Random => Seed::replayed()?.unwrap_or_else(Seed::random),
            Self::Seeded(seed) => seed,
        })
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Seed {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("random") {
            return Ok(Self::random());
        }
        text.trim().parse().ok().filter(|&number: &i32| number >= 0).map(Self).ok_or_else(|| {
            Error::Input(format!(
                "{text:?} is not a seed; give a whole number from 0 to {}",
                i32::MAX
            ))
        })
    }
}
