//! What registers and memories hold at power-on.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

const VARIABLE: &str = "PINFRAME_SEED";

/// Decides what registers and memories without an initial value hold at power-on.
///
/// Each bench draws a new one, so that a missing reset fails sooner or later, unless
/// `PINFRAME_SEED` replays one. A testbench starts at zero unless it is given a seed.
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

    pub(crate) fn random() -> Self {
        Self(fastrand::i32(1..))
    }

    /// The number that replays it.
    pub fn number(self) -> u32 {
        self.0.unsigned_abs()
    }

    pub(crate) fn replay_hint(self) -> String {
        format!("replay this power-on state with {VARIABLE}={self}")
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
        text.trim().parse().ok().filter(|&number: &i32| number >= 0).map(Self).ok_or_else(|| {
            Error::Input(format!(
                "{text:?} is not a seed; give a whole number from 0 to {}",
                i32::MAX
            ))
        })
    }
}
